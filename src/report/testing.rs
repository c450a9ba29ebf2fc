//! The results of unit tests, as text and as JSON.

use serde_json::{Value, json};

use super::json::{SCHEMA, cause, diagnostic, document_text, list, span};
use super::style::{Layout, printable};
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
        for test in self.tests.iter().filter(|test| test.is_bad()) {
            let why = test.explanation.as_ref().map(|explanation| explanation.text(layout));
            for part in [test.headline().text(layout)].into_iter().chain(why) {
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
