//! What came of `whylog fix`, as text and as JSON.

use serde_json::json;

use super::json::{SCHEMA, diagnostic, document_text, list, repair};
use super::style::{Ink, Layout, printable};
use crate::syntax::diagnostic::{Diagnostic, Repair};

/// A list of checks names so many of them.
const MOST_NAMES: usize = 5;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum FixResult {
    /// Every check passes with each of the repairs.
    Repaired,
    /// Every check passes already.
    Passing,
    /// Some check fails, and no repair was found.
    None,
    /// The search could not be made.
    Error,
}

/// What came of [`Engine::fix`](crate::Engine::fix).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FixReport {
    pub result: FixResult,
    /// Best first.
    pub repairs: Vec<Repair>,
    /// The goals and tests that do not pass in the program as it is.
    pub failing: Vec<String>,
    /// The tests that are skipped or that a scratch engine cannot run. No repair was held to them.
    pub untried: Vec<String>,
    pub error: Option<Diagnostic>,
    /// What the program wrote while it was loaded, if output was captured.
    pub output: String,
    /// The warnings and errors that no handler took.
    pub diagnostics: Vec<Diagnostic>,
}

impl FixReport {
    pub(crate) fn new(result: FixResult) -> FixReport {
        let (repairs, failing, untried, output, diagnostics) = Default::default();
        FixReport { result, repairs, failing, untried, error: None, output, diagnostics }
    }

    pub(crate) fn of_error(error: Diagnostic) -> FixReport {
        FixReport { error: Some(error), ..FixReport::new(FixResult::Error) }
    }

    /// The repairs as diffs, or why there is none.
    pub fn text(&self, layout: &Layout) -> String {
        if let Some(error) = &self.error {
            return error.text(layout);
        }
        let mut paragraphs = Vec::new();
        for (rank, repair) in self.repairs.iter().enumerate() {
            let heading = layout.paint(Ink::Bold, if rank == 0 { "repair" } else { "or else" });
            paragraphs.push(format!(
                "{heading}: {}\n{}",
                printable(&repair.message),
                repair.diff(layout)
            ));
        }
        match self.result {
            FixResult::Passing => paragraphs.push("Nothing to repair: every check passes.\n".to_owned()),
            FixResult::None => paragraphs.push(format!(
                "No repair of one or two small edits was found; a higher --effort searches further.\nNot passing: {}.\n",
                names(&self.failing)
            )),
            _ => {}
        }
        if !self.untried.is_empty() {
            paragraphs.push(format!("Not tried, being skipped or in need of files, input, the clock or random numbers: {}.\n", names(&self.untried)));
        }
        paragraphs.join("\n")
    }

    /// The document that `whylog fix --json` prints.
    pub fn json(&self) -> String {
        let result = match self.result {
            FixResult::Repaired => "repaired",
            FixResult::Passing => "passing",
            FixResult::None => "none",
            FixResult::Error => "error",
        };
        let mut document = json!({
            "schema": SCHEMA,
            "result": result,
            "repairs": list(&self.repairs, repair),
            "failing": self.failing,
            "untried": self.untried,
            "output": self.output,
            "diagnostics": list(&self.diagnostics, diagnostic),
        });
        if let Some(error) = &self.error {
            document["error"] = error.message.as_str().into();
            document["error_details"] = diagnostic(error);
        }
        document_text(&document)
    }
}

fn names(all: &[String]) -> String {
    let listed = printable(&all[..all.len().min(MOST_NAMES)].join(", "));
    match all.len().saturating_sub(MOST_NAMES) {
        0 => listed,
        more => format!("{listed} and {more} more"),
    }
}
