//! What the workbench refuses, and why.

use std::sync::Arc;

use serde_json::json;

use super::json::{document, finish};
use super::snippet::{Mark, printable, render};
use crate::syntax::diagnostic::{self, Diagnostic, Region, Role, Severity};
use crate::syntax::{Source, Span, quote_atom};

/// Input that is not a list of equations, or a request that cannot be met.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{}", self.one_line())]
pub struct WorkbenchError {
    /// The error as a Prolog term.
    term: String,
    message: String,
    help: Option<String>,
    place: Option<Box<(Source, Span)>>,
}

impl WorkbenchError {
    /// An error of the ISO class `class`, such as `syntax_error`, about `what`.
    pub(super) fn new(class: &str, what: &str, message: impl ToString) -> WorkbenchError {
        let message = printable(&message.to_string());
        let term = format!("error({class}({what}),{})", quote_atom(&message));
        WorkbenchError { term, message, help: None, place: None }
    }

    pub(super) fn with_help(self, help: impl Into<Option<String>>) -> WorkbenchError {
        WorkbenchError { help: help.into(), ..self }
    }

    pub(super) fn at(self, source: &Source, span: Span) -> WorkbenchError {
        WorkbenchError { place: Some(Box::new((source.clone(), span))), ..self }
    }

    fn one_line(&self) -> String {
        let Some((source, span)) = self.place.as_deref() else {
            return self.message.clone();
        };
        let (line, column) = source.position(span.start);
        format!("{}:{line}:{column}: {}", printable(source.name()), self.message)
    }

    /// The error for a person, with the place marked; `styled` adds colours.
    pub fn text(&self, styled: bool) -> String {
        let marks = self.place.as_deref().map(|(source, span)| {
            (source, vec![Mark { span: *span, label: None, is_primary: true }])
        });
        let notes: Vec<_> = self.help.iter().map(|help| ("help", help.clone())).collect();
        render("error", &self.message, marks, &notes, styled)
    }

    pub(crate) fn diagnostic(&self) -> Diagnostic {
        let mark = |(source, span): &(Source, Span)| {
            let region = Region { source: Arc::new(source.clone()), span: *span };
            diagnostic::Mark { region, role: Role::Primary, label: String::new() }
        };
        Diagnostic {
            marks: self.place.as_deref().map(mark).into_iter().collect(),
            hints: self.help.iter().cloned().collect(),
            ..Diagnostic::new(Severity::Error, &self.message)
        }
    }

    /// The error as a JSON document.
    pub fn json(&self) -> String {
        let mut document = document("error");
        document["error"] = json!(self.term);
        document["message"] = json!(self.one_line());
        finish(&document)
    }
}
