//! The promises of the design, tested on random programs against a naive unifier and a naive
//! interpreter that share no code with the engine.
//!
//! `WHYLOG_CASES=100` runs a hundred times as many cases, and `WHYLOG_SEED=7` only that one.

mod answers;
mod branches;
mod builtins;
mod explanations;
mod generate;
mod reference;
mod sliced_programs;
mod slices;
mod state;
mod term;
mod unifier;
mod woken;

use std::panic::{AssertUnwindSafe, catch_unwind};

use fastrand::Rng;
use whylog::{Engine, OccursCheck, Options};

use generate::Case;

/// The reference interpreter recurses.
const STACK: usize = 256 << 20;
const MOST_REPORTED: usize = 5;

/// Checks a property for `count` seeds. It says whether the case told anything, as at least
/// `least` of them must.
fn for_seeds(count: u64, least: u64, property: impl Fn(&mut Rng) -> bool + Send) {
    let setting = |name| std::env::var(name).ok().map(|value| value.parse::<u64>().unwrap());
    let (seeds, least) = match setting("WHYLOG_SEED") {
        Some(seed) => (seed..seed + 1, 0),
        None => (0..count * setting("WHYLOG_CASES").unwrap_or(1), least),
    };
    let run = move || {
        let (mut telling, mut failed) = (0, Vec::new());
        for seed in seeds {
            match catch_unwind(AssertUnwindSafe(|| property(&mut Rng::with_seed(seed)))) {
                Ok(told) => telling += u64::from(told),
                Err(_) => failed.push(seed),
            }
            if failed.len() == MOST_REPORTED {
                break;
            }
        }
        assert!(failed.is_empty(), "the property fails for the seeds {failed:?}");
        assert!(telling >= least, "only {telling} cases told anything");
    };
    std::thread::scope(|scope| {
        std::thread::Builder::new().stack_size(STACK).spawn_scoped(scope, run).unwrap();
    });
}

fn options(finite: bool) -> Options {
    let mut options = Options::default();
    options.occurs_check = if finite { OccursCheck::True } else { OccursCheck::False };
    options.inferences = Some(100_000);
    options.collect_every = None;
    // Looking for repairs would take nearly all of the time, and these tests do not read them.
    options.effort = 0;
    options
}

fn engine_for(case: &Case, adjust: impl Fn(&mut Options)) -> Engine {
    let mut options = options(case.finite);
    adjust(&mut options);
    let mut engine = Engine::new(options);
    engine.capture_output();
    engine.load_text("random.pl", &case.text()).unwrap();
    assert_eq!(engine.load_errors(), 0, "{case}");
    engine.take_diagnostics();
    engine
}
