//! Each goal in `differential/` gives the answers, residual goals and errors that SWI-Prolog gave.

use std::fs;
use std::path::Path;

use whylog::{Engine, Options, Request};

use crate::options;

fn check(topic: &str, options: Options) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/clpfd/differential");
    let goals = folder.join(format!("{topic}.pl"));
    let expected = fs::read_to_string(goals.with_extension("txt")).unwrap();
    let mut engine = Engine::new(options);
    engine.capture_output();
    engine.load_file(folder.join("driver.pl").to_str().unwrap()).unwrap();
    let found = engine.ask(&format!("run({goals:?})"), &Request::default()).output;
    let texts = fs::read_to_string(&goals).unwrap();
    for ((goal, expected), found) in texts.lines().zip(expected.lines()).zip(found.lines()) {
        assert_eq!(found, expected, "{goal}");
    }
    assert_eq!([found.lines().count(), expected.lines().count()], [texts.lines().count(); 2]);
}

#[test]
fn residual_goals() {
    check("residuals", options());
}

#[test]
fn errors() {
    check("errors", options());
}

#[test]
fn order_of_answers() {
    check("order", options());
}

#[test]
fn nothing_changes_without_the_record_or_with_frequent_collections() {
    let (mut silent, mut collecting) = (options(), options());
    (silent.explain, collecting.collect_every) = (false, Some(7));
    check("residuals", silent.clone());
    check("order", silent);
    check("residuals", collecting);
}
