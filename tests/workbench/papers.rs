//! The worked examples of the papers that docs/unify.md lists.

use serde_json::{Value, json};
use whylog::unify::{Form, Mode, PathError, Question, Steps};

use crate::oracle::MODES;
use crate::{examine, finite, line, parse};

/// Fig. 1 of "Source-tracking unification": equations a to i are 1 to 9.
const FIGURE_1: &str = "T0 = fn(T1, T2), T2 = T4, T3 = bool, T4 = T5, T3 = T1, T6 = fn(T7, T4), \
                        T5 = T1, T6 = fn(int, int), T7 = T1";

#[test]
fn figure_1_has_exactly_two_minimal_slices() {
    for mode in MODES {
        let report = examine(FIGURE_1, |request| (request.mode, request.all) = (mode, Some(100)));
        let causes = report["causes"].as_array().unwrap();
        assert_eq!(
            causes.iter().map(|cause| line(&cause["equations"])).collect::<Vec<_>>(),
            [
                "3: T3 = bool, 5: T3 = T1, 6: T6 = fn(T7,_), 8: T6 = fn(int,_), 9: T7 = T1",
                "3: T3 = bool, 4: T4 = T5, 5: T3 = T1, 6: T6 = fn(_,T4), 7: T5 = T1, 8: T6 = fn(_,int)",
            ]
        );
        assert_eq!(report["stopped_early"], false);
    }
}

#[test]
fn the_shortest_path_of_figure_1_has_seven_edges() {
    let report = examine(FIGURE_1, |request| request.shortest = true);
    assert_eq!(line(&report["causes"][0]["path"]), "-3 +5 -9 -w3.fn_1 -6 +8 +w4.fn_1");
}

#[test]
fn the_rows_of_figure_5_are_accepted_and_rejected() {
    let equations = parse(FIGURE_1);
    // The paper's branches m, n, p, q, r and s are the arguments of w1, w3 and w4.
    for (path, labels, signature) in [
        ("+1", "e", Ok(vec![])),
        ("-1", "e", Ok(vec![])),
        ("+w3.fn_2 -2", "+fn_2 e", Ok(vec![1])),
        ("-w3.fn_1 -6 +8 +w4.fn_1", "-fn_1 e e +fn_1", Ok(vec![])),
        ("+1 +w1.fn_1 -7 -4 -w3.fn_2 -6 +8 +w4.fn_2", "e +fn_1 e e -fn_2 e e +fn_2", Ok(vec![0])),
        ("-w1.fn_1 +w1.fn_1", "-fn_1 +fn_1", Ok(vec![])),
        ("-w1.fn_1", "-fn_1", Err(PathError::Unmatched(0))),
        ("+w1.fn_1 -w1.fn_1", "+fn_1 -fn_1", Err(PathError::Unmatched(1))),
        ("-w3.fn_1 +w3.fn_2", "-fn_1 +fn_2", Err(PathError::Unmatched(0))),
        ("+w1.fn_2 +2 -w3.fn_2", "+fn_2 e -fn_2", Err(PathError::Unmatched(2))),
    ] {
        let path = equations.parse_path(path).unwrap();
        assert_eq!(equations.write_labels(path.steps()).join(" "), labels);
        let proved = path.check(equations.system());
        let positions = proved.map(|proved| proved.signature.iter().map(|p| p.position).collect());
        assert_eq!(positions, signature, "{labels}");
    }
    let broken = equations.parse_path("+1 +2").unwrap();
    assert_eq!(broken.check(equations.system()), Err(PathError::Gap(1)));
}

fn ask(text: &str, question: Question) -> Value {
    examine(text, |request| request.questions.push(question))["questions"][0].clone()
}

#[test]
fn example_19_normalises_to_the_third_equation() {
    let text = "X = int, Y = Z, Y = int";
    assert_eq!(line(&ask(text, Question::Path("+2 -2 +3".into()))["normal_form"]), "+3");
    assert_eq!(line(&ask(text, Question::Unifies("Y".into(), "w2".into()))["path"]), "+3");
}

/// Section 2 of "Unification diagnosis using simulation slices". It calls `a` w4 and `b` w3, and
/// counts arguments from 0.
const SIMULATION: &str = "f(X, Y) = f(a, b), Z = h(Y)";

#[test]
fn the_simulation_system_has_its_graph_and_closure() {
    let report = examine(SIMULATION, |request| request.graph = true);
    assert_eq!(report["result"], "true");
    let edges = report["graph"]["edges"].as_array().unwrap().iter();
    let edges: Vec<_> = edges.map(|edge| line(&json!([edge["from"], edge["to"]]))).collect();
    assert_eq!(edges, ["w1 w2", "Z w5", "w1 X", "w1 Y", "w2 w3", "w2 w4", "w5 Y"]);
    let classes = json!([["X", "w3"], ["Y", "w4"], ["Z", "w5"], ["w1", "w2"]]);
    assert_eq!(report["graph"]["classes"], classes);
}

#[test]
fn solutions_come_with_their_slices() {
    let solution = |name: &str| {
        let reply = ask(SIMULATION, Question::Solution(name.into()));
        format!("{} by {}", reply["answer"].as_str().unwrap(), line(&reply["equations"]))
    };
    assert_eq!(solution("X"), "a by 1: f(X,_) = f(a,_)");
    assert_eq!(solution("w3"), "a by 1: _ = f(a,_)");
    assert_eq!(solution("Z"), "h(b) by 1: f(_,Y) = f(_,b), 2: Z = h(Y)");

    let equations = parse(SIMULATION);
    let (system, z) = (equations.system(), equations.vertex("Z").unwrap());
    let (terms, value) = system.solve(Mode::Finite).unwrap().term(system, z);
    assert_eq!(terms.label(terms.args(value)[0]), system.label(equations.vertex("b").unwrap()));
}

#[test]
fn paths_come_with_their_labels_segments_and_slices() {
    let unifies = ask(SIMULATION, Question::Unifies("X".into(), "a".into()));
    assert_eq!(line(&unifies["path"]), "-w1.f_1 +1 +w2.f_1");
    assert_eq!(line(&unifies["labels"]), "-f_1 e +f_1");
    assert_eq!(ask(SIMULATION, Question::Unifies("Z".into(), "b".into()))["answer"], false);

    let reaches = ask(SIMULATION, Question::Reaches("Z".into(), "b".into()));
    assert_eq!(line(&reaches["path"]), "+2 +w5.h_1 -w1.f_2 +1 +w2.f_2");
    assert_eq!(line(&reaches["labels"]), "e +h_1 -f_2 e +f_2");
    assert_eq!(line(&reaches["signature"]), "+h_1");
    assert_eq!(reaches["segments"], json!([["+2", "+w5.h_1"], ["-w1.f_2", "+1", "+w2.f_2"]]));
    assert_eq!(line(&reaches["linear_slice"]), "2: Z = h(Y), 1: f(_,Y) = f(_,b)");
}

#[test]
fn a_clash_within_one_equation_has_a_linear_slice_of_two() {
    let cause = &examine("f(V, V) = f(a, b)", |_| {})["causes"][0];
    assert_eq!(cause["message"], "`a` is not `b`");
    assert_eq!(line(&cause["path"]), "-w2.f_1 -1 +w1.f_1 -w1.f_2 +1 +w2.f_2");
    assert_eq!(line(&cause["linear_slice"]), "1: f(V,_) = f(a,_), 1: f(_,V) = f(_,b)");
    assert_eq!(line(&cause["equations"]), "1: f(V,V) = f(a,b)");
}

fn steps(text: &str, solver: Steps, mode: Mode) -> Vec<String> {
    let report = examine(text, |request| (request.mode, request.steps) = (mode, Some(solver)));
    let lines = report["steps"].as_array().unwrap()[1..].iter();
    lines.map(|step| line(&json!([step["rule"], step["state"]]))).collect()
}

#[test]
fn the_rules_derive_both_examples() {
    assert_eq!(
        steps("X = f(a), g(X, X) = g(X, Y)", Steps::Rules, Mode::Finite),
        [
            "eliminate {X = f(a), g(f(a), f(a)) = g(f(a), Y)}",
            "decompose {X = f(a), f(a) = f(a), f(a) = Y}",
            "delete {X = f(a), f(a) = Y}",
            "orient {X = f(a), Y = f(a)}",
        ]
    );
    let failing =
        ["decompose {X = Y, X = g(Y)}", "eliminate {X = Y, Y = g(Y)}", "occurs-check fail"];
    assert_eq!(steps("f(X, X) = f(Y, g(Y))", Steps::Rules, Mode::Finite), failing);
    assert_eq!(steps("f(X, X) = f(Y, g(Y))", Steps::Rules, Mode::Rational), failing[..2]);
    assert_eq!(steps("f(X) = g(Y)", Steps::Rules, Mode::Rational), ["clash fail"]);
}

#[test]
fn the_s_graph_rewrites_to_the_unifier_in_two_transitions() {
    let text = "f(X, g(Y, Z)) = f(h(Z), g(Z, k(W)))";
    let report = examine(text, |request| request.steps = Some(Steps::Graph));
    let steps = report["steps"].as_array().unwrap();
    assert_eq!(steps.len(), 4);
    assert_eq!([&steps[1]["on"], &steps[2]["on"]], ["Z at Z, f at w1", "Z at Z, g at w2"]);
    assert_eq!(steps[3]["state"], "{Y = k(W), Z = Y, X = h(Y)}");
    assert_eq!(report["answers"], json!([{"X": "h(k(W))", "Y": "k(W)", "Z": "k(W)"}]));
}

#[test]
fn the_s_graph_ends_in_two_symbols_at_one_point() {
    let lines = steps("f(X, g(Y, Z)) = f(h(Z), k(W))", Steps::Graph, Mode::Rational);
    assert_eq!(lines.last().unwrap(), "clash g(w2: Y Z) | k(w2: W)");
}

#[test]
fn the_s_graph_of_a_cyclic_term_takes_one_step() {
    let step = "synchronise X(X) | f(X: X)";
    assert_eq!(steps("X = f(X)", Steps::Graph, Mode::Rational), [step, "unifier {X = f(X)}"]);
    assert_eq!(steps("X = f(X)", Steps::Graph, Mode::Finite), [step, "cycle f(X: X)"]);
    assert_eq!(examine("X = f(X)", finite)["causes"][0]["kind"], "cycle");
}

#[test]
fn the_exponential_family_has_a_small_triangular_form() {
    let text = "h(A1, A2, f(B0, B0), f(B1, B1), A2) = h(f(A0, A0), f(A1, A1), B1, B2, B2)";
    assert_eq!(examine(text, finite)["answers"][0]["A2"], "f(f(A0, A0), f(A0, A0))");
    assert_eq!(
        examine(text, |request| request.form = Form::Triangular)["answers"],
        json!([{"B0": "A0", "A1": "f(A0, A0)", "B1": "A1", "A2": "f(A1, A1)", "B2": "A2"}])
    );
}
