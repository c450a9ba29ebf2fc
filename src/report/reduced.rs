//! What came of slicing a program, as JSON.

use serde_json::json;

use super::Ending;
use super::json::{SCHEMA, diagnostic, document_text, list, span};
use crate::syntax::diagnostic::Diagnostic;
use crate::trial::reduce::SlicedProgram;

/// A sliced program, or why there is none.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SliceReport {
    /// `None` if the query has an answer, or ended in an error.
    pub program: Option<SlicedProgram>,
    pub ending: Ending,
    /// What the program wrote, if output was captured.
    pub output: String,
    /// The warnings and errors that no handler took.
    pub diagnostics: Vec<Diagnostic>,
}

impl SliceReport {
    /// The document that `whylog slice --json` prints.
    pub fn json(&self) -> String {
        let mut document = json!({"schema": SCHEMA, "result": "error"});
        match (&self.program, &self.ending) {
            (Some(program), _) => {
                document["result"] = if program.loops { "loop" } else { "false" }.into();
                document["program"] = program.text.as_str().into();
                document["checked"] = program.checked.into();
                document["minimal"] = program.minimal.into();
                document["spans"] = list(&program.clauses, span);
            }
            (None, Ending::Error { term, diagnostic: details }) => {
                document["error"] = term.as_str().into();
                document["error_details"] = diagnostic(details);
            }
            (None, Ending::Halted(status)) => {
                document["error"] = format!("halt({status})").into();
                document["halted"] = (*status).into();
            }
            (None, _) => document["result"] = "true".into(),
        }
        document["output"] = self.output.as_str().into();
        document["diagnostics"] = list(&self.diagnostics, diagnostic);
        document_text(&document)
    }
}
