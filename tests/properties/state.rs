//! Programs with attributed variables, `setarg/3`, global variables and caught errors, which are
//! the collector's hardest cases. The reference interpreter has none of these, so each way of
//! setting up the engine is compared with the plainest.

use whylog::{Engine, Layout, Options, Request};

use crate::answers::SETUPS;
use crate::generate::Case;
use crate::{engine_for, for_seeds};

const INFERENCES: u64 = 3_000;

/// All that the query prints, with its answers and their constraints. `None` if it is too long.
fn observe(mut engine: Engine, case: &Case) -> Option<String> {
    let show = format!("nb_getval(g, G), show({}-G)", Case::template());
    let query = format!("catch((forall(limit(8, ({})), ({show}))), E, show(E))", case.query);
    let outcome = engine.query(&query).unwrap().advance();
    let output = engine.take_output();
    (outcome.is_ok() && !output.contains("resource_error")).then_some(output)
}

fn engine(case: &Case, setup: fn(&mut Options)) -> Engine {
    engine_for(case, |options| {
        options.inferences = Some(INFERENCES);
        setup(options);
    })
}

#[test]
fn recording_indexing_and_collecting_change_no_result() {
    for_seeds(150, 60, |rng| {
        let case = Case::with_state(rng);
        let plainest =
            engine(&case, |options| (options.explain, options.indexing) = (false, false));
        let Some(expected) = observe(plainest, &case) else { return false };
        for (name, setup) in SETUPS {
            assert_eq!(
                observe(engine(&case, setup), &case).as_ref(),
                Some(&expected),
                "{name}{case}"
            );
        }
        !expected.is_empty()
    });
}

#[test]
fn the_collector_changes_no_explanation() {
    for_seeds(150, 40, |rng| {
        let case = Case::with_state(rng);
        let explain = |setup| {
            let report = engine(&case, setup).ask(&case.query.to_string(), &Request::default());
            report.has_failed().then(|| report.explanation.text(&Layout::default()))
        };
        let usual = explain(|_| {});
        assert_eq!(explain(|options| options.collect_every = Some(1)), usual, "{case}");
        let pruned =
            explain(|options| (options.collect_every, options.explain_limit) = (Some(1), 512));
        assert_eq!(pruned.is_some(), usual.is_some(), "{case}");
        usual.is_some()
    });
}
