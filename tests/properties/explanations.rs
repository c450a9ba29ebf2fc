//! Indexing and the collector never change an explanation.

use whylog::{CauseKind, Engine, Layout, Options, Request};

use crate::generate::Case;
use crate::{engine_for, for_seeds};

/// All that `ask` can tell, as JSON and as text.
fn everything(case: &Case, setup: impl Fn(&mut Options)) -> String {
    let mut request = Request::default();
    (request.answers, request.causes) = (3, usize::MAX);
    (request.failure_tree, request.proof_tree) = (true, true);
    let query = case.query.to_string();
    request.origin_of = query.contains("V0").then(|| "V0".into());
    let report = engine_for(case, setup).ask(&query, &request);
    let first_kind = report.explanation.causes.first().map(|cause| cause.kind);
    let explains_failure = first_kind.is_some_and(|kind| kind != whylog::CauseKind::Loop);
    assert_eq!(report.has_failed(), explains_failure, "{case}");
    // Only whether choices are left may depend on indexing.
    let json = report.json();
    let lines = json.lines().filter(|line| !line.contains("\"more\""));
    lines.collect::<Vec<_>>().join("\n") + &report.explanation.text(&Layout::default())
}

fn assert_same(one: &str, other: &str, what: &str, case: &Case) {
    let same = one.lines().zip(other.lines()).take_while(|(one, other)| one == other).count();
    let around = |text: &str| {
        text.lines().skip(same.saturating_sub(4)).take(8).collect::<Vec<_>>().join("\n")
    };
    assert!(one == other, "{what} changes\n{}\nto\n{}{case}", around(one), around(other));
}

#[test]
fn optimisations_are_invisible() {
    for_seeds(600, 150, |rng| {
        let is_pure = rng.u8(..4) == 0;
        let case = Case::random(rng, is_pure);
        let Some(expected) = case.expected() else { return false };
        let usual = everything(&case, |_| {});
        let unindexed = everything(&case, |options| options.indexing = false);
        assert_same(&usual, &unindexed, "indexing", &case);
        let every = rng.u64(1..4);
        let collected = everything(&case, |options| options.collect_every = Some(every));
        assert_same(&usual, &collected, "the collector", &case);
        expected.is_failure()
    });
}

#[test]
fn a_head_that_clashes_is_not_blamed_for_a_cycle() {
    for indexing in [true, false] {
        let mut options = crate::options(true);
        options.indexing = indexing;
        let mut engine = Engine::new(options);
        engine.load_text("t.pl", "p(X, f(X), a). p(_, _, b) :- fail. p(_, _, c).").unwrap();
        let causes = engine.ask("p(Y, Y, b)", &Request::default()).explanation.causes;
        assert!(causes.iter().any(|cause| cause.kind == CauseKind::Fail));
        assert!(causes.iter().all(|cause| cause.kind != CauseKind::Cycle));
    }
}

#[test]
fn runs_with_cycles_or_without_end_can_be_explained() {
    for_seeds(600, 20, |rng| {
        let case = Case::random(rng, false);
        let is_wild = case.expected().is_none();
        if is_wild {
            let told = everything(&case, |options| options.inferences = Some(500));
            assert!(told.contains("\"recording\": \"complete\""), "{case}");
        }
        is_wild
    });
}
