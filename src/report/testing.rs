//! The results of unit tests, as text and as JSON.

use serde_json::{Value, json};

use super::json::{SCHEMA, cause, diagnostic, document_text, list, span};
use super::message::place;
use super::style::{Layout, counted, printable};
use super::text::is_loop;
use crate::syntax::diagnostic::Diagnostic;
use crate::testing::{TestResult, Verdict};

/// What came of running a program's tests.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TestReport {
    pub tests: Vec<TestResult>,
    /// What kept the tests from running.
    pub error: Option<Diagnostic>,
    /// What the program wrote, if output was captured.
    pub output: String,
    /// The warnings and errors that no handler took.
    pub diagnostics: Vec<Diagnostic>,
}

impl TestReport {
    /// Each test that did not pass, with its explanation, and then the counts.
    pub fn text(&self, layout: &Layout) -> String {
        if let Some(error) = &self.error {
            return error.text(layout);
        }
        let mut text = String::new();
        let mut groups: Vec<Vec<&TestResult>> = Vec::new();
        for test in self.tests.iter().filter(|test| test.is_bad()) {
            match groups.iter_mut().find(|group| have_one_cause(group[0], test)) {
                Some(group) => group.push(test),
                None => groups.push(vec![test]),
            }
        }
        for group in groups {
            let why = group[0].explanation.as_ref().map(|explanation| explanation.text(layout));
            let headline = headline(group[0]).text(layout);
            for part in [headline].into_iter().chain(why).chain([sharers(&group[1..])]) {
                text += &if part.is_empty() { part } else { part + "\n" };
            }
        }
        for test in self.tests.iter().filter(|test| test.result == Verdict::Skipped) {
            text += &printable(&format!("skipped {}:{}: {}", test.unit, test.name, test.message));
            text.push('\n');
        }
        text + &TestResult::summary(&self.tests) + "\n"
    }

    /// The document that `whylog test --json` prints.
    pub fn json(&self) -> String {
        let mut document = json!({
            "schema": SCHEMA,
            "tests": list(&self.tests, test),
            "output": self.output,
            "diagnostics": list(&self.diagnostics, diagnostic),
        });
        if let Some(error) = &self.error {
            document["error"] = error.message.as_str().into();
        }
        document_text(&document)
    }
}

/// What stands above a test's explanation. The error that stopped a loop would repeat the marks
/// and notes of its cause, so those are left out.
pub(super) fn headline(test: &TestResult) -> Diagnostic {
    match test.explanation.as_ref().is_some_and(is_loop) {
        true => TestResult { diagnostic: None, ..test.clone() }.headline(),
        false => test.headline(),
    }
}

/// True if two tests have the same repair, or else the same main mark.
fn have_one_cause(one: &TestResult, other: &TestResult) -> bool {
    let edit = |test: &TestResult| {
        let cause = test.explanation.as_ref().and_then(|why| why.causes.first());
        let repairs = cause
            .map(|cause| &cause.repairs)
            .or(test.diagnostic.as_ref().map(|error| &error.repairs));
        let edit = repairs?.first()?.edits.first()?;
        Some((edit.region.file().to_owned(), edit.region.span, edit.text.clone()))
    };
    let mark = |test: &TestResult| {
        test.marks().first().map(|mark| (mark.region.file().to_owned(), mark.region.span))
    };
    // Each test that calls an unknown predicate has its own mark, on its own call.
    let is_same_error = one.result == Verdict::Error
        && one.message == other.message
        && one.message.contains("unknown procedure");
    match (edit(one), edit(other)) {
        (None, None) => {
            is_same_error
                || (one.result == other.result && mark(one).is_some() && mark(one) == mark(other))
        }
        (one, other) => one == other,
    }
}

/// Lists the tests that share the cause which has just been told.
fn sharers(tests: &[&TestResult]) -> String {
    const MOST_LISTED: usize = 12;
    if tests.is_empty() {
        return String::new();
    }
    let verb = if tests.len() == 1 { "has" } else { "have" };
    let mut text = format!("{} {verb} the same cause:\n", counted(tests.len(), "more test"));
    for test in tests.iter().take(MOST_LISTED) {
        text += &format!(
            "  {} ({})\n",
            printable(&format!("{}:{}", test.unit, test.name)),
            place(&test.region)
        );
    }
    text + if tests.len() > MOST_LISTED { "  ...\n" } else { "" }
}

fn test(test: &TestResult) -> Value {
    let result = match test.result {
        Verdict::Passed => "passed",
        Verdict::Failed => "failed",
        Verdict::Error => "error",
        Verdict::Skipped => "skipped",
    };
    let mut object = json!({
        "unit": test.unit,
        "name": test.name,
        "result": result,
        "message": test.message,
        "span": span(&test.region),
        "causes": list(test.explanation.as_ref().map_or(&[], |why| &why.causes[..]), cause),
        "omitted": test.explanation.as_ref().map_or(0, |why| why.omitted),
    });
    if let Some(details) = &test.diagnostic {
        object["error_details"] = diagnostic(details);
    }
    object
}
