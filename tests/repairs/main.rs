//! The repairs that explanations offer, and `whylog fix`.

mod fix;
mod kinds;
mod property;
mod restraint;
mod suites;

use whylog::{Engine, Mark, Options, Repair, Report, Request};

const FILE: &str = "program.pl";

fn engine(program: &str) -> Engine {
    let mut options = Options::default();
    options.inferences = Some(100_000);
    let mut engine = Engine::new(options);
    engine.capture_output();
    engine.load_text(FILE, program).unwrap();
    engine
}

fn ask(program: &str, query: &str) -> Report {
    engine(program).ask(query, &Request::default())
}

/// The marks and repairs of the first cause, or else of the error.
fn complaint(report: &Report) -> (&[Mark], &[Repair]) {
    match (report.explanation.causes.first(), report.error()) {
        (Some(cause), _) => (&cause.marks, &cause.repairs),
        (None, Some(error)) => (&error.marks, &error.repairs),
        (None, None) => (&[], &[]),
    }
}

/// The text of the file `name` after a repair, worked out from lines and columns as an editor would.
fn applied(repair: &Repair, name: &str, text: &str) -> String {
    let offset = |(line, column): (usize, usize)| {
        let start: usize = text.split_inclusive('\n').take(line - 1).map(str::len).sum();
        start + text[start..].chars().take(column - 1).map(char::len_utf8).sum::<usize>()
    };
    let mut edits: Vec<_> = repair.edits.iter().filter(|edit| edit.region.file() == name).collect();
    edits.sort_by_key(|edit| std::cmp::Reverse((edit.region.start(), edit.region.end())));
    let mut edited = text.to_owned();
    for edit in edits {
        edited.replace_range(offset(edit.region.start())..offset(edit.region.end()), &edit.text);
    }
    edited
}
