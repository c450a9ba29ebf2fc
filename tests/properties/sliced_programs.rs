//! A sliced program has no answer, and still holds the fault.

use std::time::Duration;

use whylog::{Engine, SlicedProgram};

use crate::generate::Case;
use crate::term::{Reader, Term, apply, atom};
use crate::{engine_for, for_seeds};

/// No test comes near this, so none depends on the speed of the machine.
const AMPLE: Duration = Duration::from_secs(600);

/// The clauses of a text, which must load without a warning.
fn clauses_of(text: &str) -> Vec<Term> {
    let mut engine = Engine::default();
    engine.capture_output();
    engine.load_text("sliced.pl", text).unwrap();
    assert!(engine.take_diagnostics().is_empty(), "{text}");
    let list = "member(N, [sliced_query, p0, p1, p2, p3, p4, d, e, n, in]), \
        current_predicate(N/A), functor(H, N, A), clause(H, B), write_canonical((H :- B)), nl, fail";
    assert!(!engine.query(list).unwrap().advance().unwrap());
    engine.take_output().lines().map(|line| Reader::default().read(line)).collect()
}

/// Slices a case that fails, and runs the result in the reference interpreter.
fn checked_slice(case: &Case) -> String {
    let sliced = engine_for(case, |_| {}).slice(&case.query.to_string(), AMPLE).unwrap().unwrap();
    assert!(sliced.checked && sliced.minimal, "{}{case}", sliced.text);
    let smaller = Case { clauses: clauses_of(&sliced.text), query: atom("sliced_query"), ..*case };
    assert!(smaller.expected().is_none_or(|own| own.is_failure()), "{}{case}", sliced.text);
    sliced.text
}

#[test]
fn a_sliced_pure_program_has_no_answer() {
    for_seeds(300, 60, |rng| {
        let case = Case::random(rng, true);
        let fails = case.expected().is_some_and(|outcome| outcome.is_failure());
        fails && checked_slice(&case).contains("sliced_query :-")
    });
}

/// The case with one constant or lone variable of one goal replaced by `slip`.
fn with_slip(case: &Case, clause: usize, place: usize) -> Case {
    let [head, body] = case.clauses[clause].parts().1 else { unreachable!() };
    let (text, mut places) = (case.clauses[clause].to_string(), 0..);
    let body = body.map_leaves(&mut |leaf| {
        let is_data = matches!(leaf, Term::Int(_)) || matches!(leaf.parts().0, "a" | "b");
        let is_lone = *leaf == Term::Hole || text.matches(&leaf.to_string()).count() == 1;
        let is_data = is_data || (is_lone && leaf.parts().0.is_empty());
        if is_data && places.next() == Some(place) { atom("slip") } else { leaf.clone() }
    });
    let mut mutant = case.clone();
    mutant.clauses[clause] = apply(":-", [head.clone(), body]);
    mutant
}

#[test]
fn the_slip_that_made_a_query_fail_is_in_the_sliced_program() {
    for_seeds(800, 20, |rng| {
        let mut case = Case::random(rng, false);
        let Some(answer) = case.expected().and_then(|mut own| own.answers.pop()) else {
            return false;
        };
        // Asking for one answer lets more slips make the query fail.
        let answer = Reader::default().read(&answer.replace('V', "V10"));
        case.query = apply(",", [case.query, apply("=", [Case::template(), answer])]);
        let places =
            (0..case.clauses.len().min(12)).flat_map(|at| (0..8).map(move |own| (at, own)));
        let mut mutants = places.map(|(clause, place)| with_slip(&case, clause, place));
        let fails = |mutant: &Case| {
            mutant.clauses != case.clauses && mutant.expected().is_some_and(|own| own.is_failure())
        };
        let Some(mutant) = mutants.find(fails) else { return false };
        let text = checked_slice(&mutant);
        assert!(text.contains("slip"), "{text}{mutant}");
        true
    });
}

fn slice(program: &str, query: &str, time: Duration) -> SlicedProgram {
    let mut engine = Engine::default();
    engine.capture_output();
    engine.load_text("t.pl", program).unwrap();
    engine.slice(query, time).unwrap().unwrap()
}

/// The text without comments, on one line.
fn code(sliced: &SlicedProgram) -> String {
    let lines = sliced.text.lines().filter(|line| !line.starts_with('%'));
    lines.flat_map(str::split_whitespace).collect::<Vec<_>>().join(" ")
}

#[test]
fn what_a_goal_depends_on_stays() {
    let examples = [
        ("p(1). q. r.", "q, p(X), r, X == 2", "p(1). sliced_query :- p(X), X==2."),
        ("p(_) :- q. q.", "p(X), nonvar(X)", "p(_). sliced_query :- p(X), nonvar(X)."),
        ("p :- q. q. r.", "r, \\+ p", "p :- q. q. sliced_query :- \\+ p."),
        ("p(1). p(2).", "p(X), !, X > 1", "p(1). p(_). sliced_query :- p(X), !, X>1."),
        ("p(1). p(2).", "p(X), !, X > 2, p(X)", "p(1). p(2). sliced_query :- p(X), X>2."),
        ("p(1) :- !. p(2).", "p(X), X > 1", "p(1) :- !. p(_). sliced_query :- p(X), X>1."),
        (
            ":- dynamic d/1. set :- assertz(d(1)).",
            "set, d(2)",
            ":- dynamic(d/1). set :- assertz(d(1)). sliced_query :- set, d(2).",
        ),
        (
            ":- op(700, xfx, likes), op(200, xfx, unused). :- assertz(ann likes tea).",
            "ann likes tee",
            ":- op(700, xfx, (likes)). :- dynamic((likes)/2). _ likes tea. \
             sliced_query :- _ likes tee.",
        ),
        (
            "sliced_query :- a = b.",
            "sliced_query",
            "sliced_query_1 :- a=b. sliced_query :- sliced_query_1.",
        ),
    ];
    for (program, query, expected) in examples {
        let sliced = slice(program, query, AMPLE);
        assert_eq!((code(&sliced).as_str(), sliced.caveat()), (expected, None));
    }
}

#[test]
fn without_time_the_record_does_the_slicing() {
    let sliced = slice("p :- q(1), r. q(2). r. s.", "p", Duration::ZERO);
    assert_eq!(code(&sliced), "p :- q(1). q(2). sliced_query :- p.");
    assert!(!sliced.checked && sliced.text.contains("could not be checked"));
}

#[test]
fn a_cyclic_clause_is_asserted_again() {
    let sliced = slice(":- X = f(X), assertz(c(X)).", "c(g)", AMPLE);
    let mut engine = Engine::default();
    engine.load_text("sliced.pl", &sliced.text).unwrap();
    assert!(engine.query("c(X), X == f(X)").unwrap().advance().unwrap());
}

#[test]
fn candidates_cannot_touch_files() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("log").to_str().unwrap().replace('\\', "/");
    let program = format!("p :- open('{path}', append, S), write(S, x), close(S), fail.");
    assert!(!slice(&program, "p", AMPLE).checked);
    assert_eq!(std::fs::read_to_string(path).unwrap(), "x");
}
