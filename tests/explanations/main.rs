//! What explanations say and mark.

mod cases;
mod errors;
mod failures;
mod hints;
mod limits;

use std::collections::BTreeSet;

use whylog::{Cause, Diagnostic, Engine, Mark, Options, Report, Request};

const FILE: &str = "program.pl";

fn ask_with(options: Options, request: &Request, program: &str, query: &str) -> Report {
    let mut engine = Engine::new(options);
    engine.capture_output();
    engine.load_text(FILE, program).unwrap();
    engine.ask(query, request)
}

fn ask(program: &str, query: &str) -> Report {
    let mut options = Options::default();
    options.inferences = Some(500_000);
    ask_with(options, &Request::default(), program, query)
}

#[track_caller]
fn first_cause(program: &str, query: &str) -> Cause {
    let report = ask(program, query);
    assert!(report.has_failed(), "`{query}` should fail: {:?}", report.ending);
    report.explanation.causes[0].clone()
}

#[track_caller]
fn error(program: &str, query: &str) -> Diagnostic {
    ask(program, query).error().expect("the query should raise an error").clone()
}

/// The lines of the program that have a mark.
fn marked_lines(marks: &[Mark]) -> BTreeSet<usize> {
    let regions = marks.iter().map(|mark| &mark.region).filter(|region| region.file() == FILE);
    regions.flat_map(|region| region.start().0..=region.end().0).collect()
}

/// The text of the mark with this label.
#[track_caller]
fn labelled<'a>(marks: &'a [Mark], label: &str) -> &'a str {
    let labels: Vec<&str> = marks.iter().map(|mark| mark.label.as_str()).collect();
    let mark = marks.iter().find(|mark| mark.label.contains(label));
    mark.unwrap_or_else(|| panic!("no label says {label:?}: {labels:?}")).region.text()
}
