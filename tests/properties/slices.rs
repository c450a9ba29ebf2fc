//! The slice of a clash or a cycle has no solution, and is minimal.

use fastrand::Rng;
use whylog::{Cause, CauseKind, Engine, Request};

use crate::generate::Case;
use crate::term::{Reader, Term, apply, atom, conjunction};
use crate::unifier::{Equation, is_minimal, is_solvable, weakens};
use crate::{engine_for, for_seeds, options};

fn checked_slice(cause: &Cause, input: &str) -> Vec<Equation> {
    let mut reader = Reader::default();
    let sides =
        cause.slice.equations.iter().map(|own| (reader.read(&own.left), reader.read(&own.right)));
    let (equations, finite) = (sides.collect::<Vec<_>>(), cause.kind == CauseKind::Cycle);
    let texts: Vec<&str> = cause.slice.equations.iter().map(|own| own.text.as_str()).collect();
    assert!(!is_solvable(&equations, finite), "{texts:?} has a solution: {input}");
    assert!(cause.slice.minimal && is_minimal(&equations, finite), "{texts:?} may shrink: {input}");
    equations
}

fn random_term(rng: &mut Rng, depth: u32) -> Term {
    match rng.u8(..if depth == 0 { 12 } else { 27 }) {
        number @ 0..=9 => Term::Variable(number.into()),
        10 => atom("a"),
        11 => atom("b"),
        12..=14 => apply("g", [random_term(rng, depth - 1)]),
        _ => apply("f", [random_term(rng, depth - 1), random_term(rng, depth - 1)]),
    }
}

/// Grows until it has no solution or is large. Each equation has one by itself.
fn random_system(rng: &mut Rng, finite: bool) -> Vec<Equation> {
    let mut system = Vec::new();
    while system.len() < 8 && is_solvable(&system, finite) {
        let equation = [(random_term(rng, 2), random_term(rng, 3))];
        if is_solvable(&equation, finite) {
            system.extend(equation);
        }
    }
    system
}

#[test]
fn a_systems_slice_is_sound_and_minimal() {
    for_seeds(1000, 500, |rng| {
        let finite = rng.bool();
        let system = random_system(rng, finite);
        let goals = system.iter().cloned().map(|(left, right)| apply("=", [left, right]));
        let query = conjunction(goals.collect()).to_string();
        let report = Engine::new(options(finite)).ask(&query, &Request::default());
        assert_eq!(report.has_failed(), !is_solvable(&system, finite), "{query}");
        assert_eq!(report.explanation.causes.len(), usize::from(report.has_failed()), "{query}");
        for cause in &report.explanation.causes {
            let is_cycle = finite && cause.kind == CauseKind::Cycle;
            assert!(is_cycle || cause.kind == CauseKind::Clash, "{query}");
            for (left, right) in checked_slice(cause, &query) {
                let is_from =
                    |input: &Equation| weakens(&left, &input.0) && weakens(&right, &input.1);
                assert!(system.iter().any(is_from), "{left} = {right} is not from {query}");
            }
        }
        report.has_failed()
    });
}

fn check_programs(is_pure: bool) {
    for_seeds(1000, 150, |rng| {
        let case = Case::random(rng, is_pure);
        if !case.expected().is_some_and(|outcome| outcome.is_failure()) {
            return false;
        }
        let mut request = Request::default();
        request.causes = usize::MAX;
        let report = engine_for(&case, |_| {}).ask(&case.query.to_string(), &request);
        let causes = report.explanation.causes.iter();
        let sliced = causes.filter(|own| matches!(own.kind, CauseKind::Clash | CauseKind::Cycle));
        sliced.map(|cause| checked_slice(cause, &case.to_string()).len()).sum::<usize>() > 0
    });
}

#[test]
fn a_pure_programs_slices_are_sound_and_minimal() {
    check_programs(true);
}

#[test]
fn any_programs_slices_are_sound_and_minimal() {
    check_programs(false);
}
