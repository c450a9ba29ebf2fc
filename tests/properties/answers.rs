//! The engine gives the reference interpreter's answers, however it is set up.

use whylog::{Engine, Options};

use crate::generate::Case;
use crate::reference::{MOST_ANSWERS, Outcome};
use crate::term::Reader;
use crate::{engine_for, for_seeds};

pub type Setup = (&'static str, fn(&mut Options));

pub const SETUPS: [Setup; 6] = [
    ("recording", |_| {}),
    ("silent", |options| options.explain = false),
    ("no indexing", |options| options.indexing = false),
    ("recording and collecting", |options| options.collect_every = Some(1)),
    ("pruning", |options| (options.explain_limit, options.collect_every) = (512, Some(3))),
    ("collecting", |options| (options.explain, options.collect_every) = (false, Some(2))),
];

fn observe(mut engine: Engine, case: &Case) -> Outcome {
    let text = |value: &whylog::Value| Reader::default().read(&value.to_string()).renumbered();
    let query = format!("{}, Answer = {}", case.query, Case::template());
    let mut outcome = Outcome::default();
    for answer in engine.query(&query).unwrap().take(MOST_ANSWERS) {
        match answer {
            Ok(answer) => outcome.answers.push(text(&answer.get("Answer").unwrap()).to_string()),
            Err(error) if error.term().to_string().starts_with("error(") => {
                outcome.ball = Some("error".into());
            }
            Err(error) => outcome.ball = Some(text(error.term()).to_string()),
        }
    }
    Outcome { output: engine.take_output(), ..outcome }
}

#[test]
fn answers_output_and_errors_are_the_reference_interpreters() {
    for_seeds(800, 200, |rng| {
        let case = Case::random(rng, false);
        let Some(expected) = case.expected() else { return false };
        for (name, setup) in SETUPS {
            assert_eq!(observe(engine_for(&case, setup), &case), expected, "{name}{case}");
        }
        !expected.answers.is_empty()
    });
}
