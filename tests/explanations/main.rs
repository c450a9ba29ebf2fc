//! What explanations say and mark.

mod cases;
mod errors;
mod failures;
mod limits;
mod main_marks;
mod modules;
mod notes;
mod reasons;

use std::collections::BTreeSet;

use whylog::{Cause, Diagnostic, Engine, Mark, Options, Report, Request};

const FILE: &str = "program.pl";

/// Asks without a search for repairs, which would move the main mark.
fn ask_with(mut options: Options, request: &Request, program: &str, query: &str) -> Report {
    options.effort = 0;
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

/// The line and the text of the main mark, which must be in the program.
#[track_caller]
fn main_mark(marks: &[Mark]) -> (usize, &str) {
    let region = &marks[0].region;
    assert_eq!(region.file(), FILE, "the main mark is on `{}`", region.text());
    (region.start().0, region.text())
}

#[track_caller]
fn assert_noted(notes: &[String], words: &str) {
    assert!(notes.iter().any(|note| note.contains(words)), "no {words:?} in {notes:?}");
}
