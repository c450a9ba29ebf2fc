//! What the workbench refuses, and why.

use crate::syntax::diagnostic::{Diagnostic, Mark, Region, Role, Severity};
use crate::syntax::quote_atom;

/// Input that is not a list of equations, or a request that cannot be met.
#[derive(Clone, Debug, thiserror::Error)]
pub struct WorkbenchError {
    /// The error as a Prolog term.
    pub(crate) term: String,
    pub(crate) diagnostic: Box<Diagnostic>,
}

impl WorkbenchError {
    /// An error of the ISO class `class`, such as `syntax_error`, about `what`.
    pub(super) fn new(class: &str, what: &str, message: impl ToString) -> WorkbenchError {
        let message = message.to_string();
        let term = format!("error({class}({what}),{})", quote_atom(&message));
        WorkbenchError { term, diagnostic: Box::new(Diagnostic::new(Severity::Error, message)) }
    }

    pub(super) fn with_help(mut self, help: impl Into<Option<String>>) -> WorkbenchError {
        self.diagnostic.hints.extend(help.into());
        self
    }

    pub(super) fn at(mut self, region: Region) -> WorkbenchError {
        self.diagnostic.marks.push(Mark { region, role: Role::Primary, label: String::new() });
        self
    }
}
