//! Inputs that are deep, long, or exponential when unfolded.

use whylog::unify::{Form, MINIMAL_EQUATIONS, Mode, Question, Request, Steps};

use crate::oracle::{MODES, assert_proves};
use crate::{examine, finite, parse};

fn joined(range: impl Iterator<Item = usize>, item: impl Fn(usize) -> String) -> String {
    range.map(item).collect::<Vec<_>>().join(", ")
}

fn exponential_family(n: usize) -> String {
    let variables = |name| joined(1..=n, |i| format!("{name}{i}"));
    let pairs = |name| joined(0..n, |i| format!("f({name}{i}, {name}{i})"));
    format!(
        "h({}, {}, A{n}) = h({}, {}, B{n})",
        variables('A'),
        pairs('B'),
        pairs('A'),
        variables('B')
    )
}

#[test]
fn a_huge_solved_form_is_given_as_triangular() {
    for mode in MODES {
        let report = examine(&exponential_family(5000), |request| {
            (request.mode, request.questions) = (mode, vec![Question::Solution("A5000".into())]);
        });
        assert_eq!(report["form"], "triangular");
        assert_eq!(report["questions"][0]["answer"], "f(A4999, A4999)");
        assert_eq!(report["questions"][0]["minimal"], true);
    }
    let equations = parse(&exponential_family(100));
    let solution = equations.system().solve(Mode::Finite).unwrap();
    assert_eq!(solution.unifier(equations.system(), Form::Solved).size(), usize::MAX);
}

#[test]
fn a_clash_under_the_exponential_family_has_a_path_of_linear_length() {
    let equations = parse(&format!("A0 = a, B0 = b, {}", exponential_family(5000)));
    let failure = equations.system().solve(Mode::Finite).unwrap_err();
    let found = failure.minimal_slice(equations.system(), Mode::Finite);
    let path = found.path.unwrap();
    assert_proves(equations.system(), &path, found.symptom);
    assert!(found.minimal && path.steps().len() < 10 * 5000);
}

#[test]
fn terms_may_be_very_deep() {
    let nest = |leaf| format!("{}{leaf}{}", "f(".repeat(100_000), ")".repeat(100_000));
    let clash = examine(&format!("{} = {}", nest("a"), nest("b")), |_| {});
    assert_eq!(clash["causes"][0]["path"].as_array().unwrap().len(), 200_001);
    assert_eq!(clash["causes"][0]["minimal"], true);
    let cyclic = format!("X = {}", nest("X"));
    assert_eq!(examine(&cyclic, finite)["causes"][0]["equations"][0]["right"], nest("X"));
    assert_eq!(examine(&cyclic, |_| {})["answers"][0]["X"], nest("X"));
}

#[test]
fn long_chains_keep_every_link_and_nothing_else() {
    let n = MINIMAL_EQUATIONS;
    let links =
        |link: &str| joined(0..n, |i| format!("U{i} = X{i}, f(X{i}, a) = f({link}X{}, a)", i + 1));
    for (text, kind, needed) in [
        (format!("{}, X0 = a, X{n} = b", links("")), "clash", n + 2),
        (format!("{}, X0 = X{n}", links("\\")), "cycle", n + 1),
    ] {
        let cause = &examine(&text, finite)["causes"][0];
        assert_eq!((&cause["kind"], &cause["minimal"]), (&kind.into(), &true.into()));
        assert_eq!(cause["equations"].as_array().unwrap().len(), needed);
        assert_eq!(cause["equations"][0]["left"], "f(X0,_)");
    }
}

#[test]
fn a_long_cycle_closed_by_a_variable_at_two_depths_is_minimised() {
    let chain = format!("{}Y{}", "k(".repeat(60_000), ")".repeat(60_000));
    let text = format!("X = {chain}, p(U, q(U)) = p(g(Y, _), q(g(_, X))), U = g(V, V)");
    assert_eq!(examine(&text, finite)["causes"][0]["minimal"], true);
}

/// `Ai` meets `Bi` only by crossing twice from `Ai-1` to `Bi-1`.
fn doubling(n: usize) -> String {
    let level = |i| format!("A{} = f(A{i}, B{i}), B{} = f(C{i}, C{i})", i - 1, i - 1);
    format!("A0 = B0, {}, A{n} = a, B{n} = b", joined(1..=n, level))
}

#[test]
fn an_exponentially_long_path_still_gives_a_minimal_slice() {
    let short = examine(&doubling(4), |request| request.shortest = true);
    assert_eq!(short["causes"][0]["path"].as_array().unwrap().len(), 138);
    for shortest in [false, true] {
        let cause = &examine(&doubling(100), |request| request.shortest = shortest)["causes"][0];
        assert_eq!([&cause["path_too_long"], &cause["minimal"]], [true, true]);
        assert_eq!(cause["equations"].as_array().unwrap().len(), 203);
    }
}

#[test]
fn the_search_for_all_slices_says_when_it_stops_early() {
    let diamonds = joined(0..30, |i| format!("X{i} = X{0}, X{i} = X{0}", i + 1));
    let report = examine(&format!("X0 = a, {diamonds}, X30 = b"), |request| request.all = Some(20));
    assert_eq!(report["causes"].as_array().unwrap().len(), 20);
    assert_eq!(report["stopped_early"], true);

    let apart = examine(&joined(0..40, |i| format!("X{i} = a, X{i} = b")), |r| r.all = Some(100));
    assert_eq!(apart["causes"].as_array().unwrap().len(), 40);
    assert_eq!(apart["stopped_early"], false);
}

#[test]
fn slow_algorithms_refuse_large_input() {
    let equations = parse(&exponential_family(400));
    let refusal = |adjust: fn(&mut Request)| {
        let mut request = Request::default();
        adjust(&mut request);
        equations.examine(&request).unwrap_err().to_string()
    };
    assert_eq!(
        refusal(|request| request.shortest = true),
        "the shortest-path search takes up to 1000 vertices, and these equations have 1604"
    );
    assert!(refusal(|request| request.steps = Some(Steps::Rules)).ends_with("have 3204"));
}

#[test]
fn steps_on_exponential_terms_stay_short() {
    let report = examine(&exponential_family(40), |request| request.steps = Some(Steps::Rules));
    let last = report["steps"].as_array().unwrap().last().unwrap()["state"].as_str().unwrap();
    assert!(last.starts_with("{A1 = f(B0, B0), ") && last.len() < 100_000, "{last:.100}");
}
