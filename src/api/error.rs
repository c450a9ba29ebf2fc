//! Why a query or a load ended early.

use std::sync::Arc;

use super::Value;
use crate::explain::{self, Explanation};
use crate::machine::{Exception, Machine};
use crate::prolog::builtins::error_message;
use crate::report::{Ending, Layout, Report};
use crate::syntax::diagnostic::{Diagnostic, Mark, Region, Role, Severity};
use crate::syntax::{Source, SyntaxError};
use crate::term::{Attributes, Stored};

/// A long ball is cut short in a report.
const LONGEST_TERM: usize = 10_000;

/// An uncaught error, a limit, an interrupt or a halt.
///
/// ```
/// let mut engine = whylog::Engine::default();
/// let error = engine.query("X is foo + 1")?.next().unwrap().unwrap_err();
/// assert_eq!(error.kind(), whylog::ErrorKind::Raised);
/// assert_eq!(error.term().argument(0).unwrap().to_string(), "type_error(evaluable,foo/0)");
/// # Ok::<(), whylog::Error>(())
/// ```
#[derive(Clone, Debug, thiserror::Error)]
#[error("{}", diagnostic.message)]
pub struct Error {
    kind: ErrorKind,
    term: Value,
    pub(super) diagnostic: Box<Diagnostic>,
    pub(super) explanation: Option<Box<Explanation>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The query is not Prolog text.
    Syntax,
    /// Nothing caught an exception. A limit raises a `resource_error`.
    Raised,
    /// By an interrupt, or because the program caught a limit's error and went on.
    Stopped,
    /// The program called `halt/1` with this status.
    Halted(i32),
}

impl Error {
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The ball, as `catch/3` would see it.
    pub fn term(&self) -> &Value {
        &self.term
    }

    /// The error in the program's source: the goal, its callers and where the value came from.
    pub fn diagnostic(&self) -> &Diagnostic {
        &self.diagnostic
    }

    /// The loop that the query was in, if a proof, a limit or an interrupt has stopped it in one.
    ///
    /// ```
    /// let mut engine = whylog::Engine::default();
    /// engine.load_text("pairs.pl", "married(X, Y) :- married(Y, X).")?;
    /// let error = engine.query("married(ann, Who)")?.advance().unwrap_err();
    /// let cause = &error.explanation().unwrap().causes[0];
    /// assert!(cause.kind == whylog::CauseKind::Loop && cause.proved);
    /// # Ok::<(), whylog::Error>(())
    /// ```
    pub fn explanation(&self) -> Option<&Explanation> {
        self.explanation.as_deref()
    }

    /// The error for a person to read, with its explanation if it has one.
    pub fn text(&self, layout: &Layout) -> String {
        self.diagnostic.text_with(self.explanation(), layout)
    }

    fn new(kind: ErrorKind, term: Value, diagnostic: Diagnostic) -> Error {
        Error { kind, term, diagnostic: Box::new(diagnostic), explanation: None }
    }

    pub(super) fn syntax(error: SyntaxError, source: Arc<Source>) -> Error {
        let mut diagnostic = Diagnostic::new(Severity::Error, error.message);
        let region = Region { source, span: error.span };
        diagnostic.marks.push(Mark { region, role: Role::Primary, label: String::new() });
        diagnostic.hints.extend(error.help);
        let formal = Value::compound("syntax_error", &[Value::atom(error.code)]);
        Error::of_request(ErrorKind::Syntax, formal, diagnostic)
    }

    /// An error in what was asked, before anything ran.
    pub(super) fn of_request(kind: ErrorKind, formal: Value, diagnostic: Diagnostic) -> Error {
        let term = Value::compound("error", &[formal, Value::variable()]);
        Error::new(kind, term, diagnostic)
    }

    /// An exception that the record knows of.
    pub(super) fn uncaught(machine: &Machine, kind: ErrorKind, ball: Stored) -> Error {
        let mut diagnostic =
            explain::error(machine, error_message(&ball, &machine.operators), &ball);
        let explanation = explain::loops::stopped(machine, &ball, &mut diagnostic).map(Box::new);
        let term = Value::new(ball).with_operators(&machine.operators);
        Error { explanation, ..Error::new(kind, term, diagnostic) }
    }

    /// Makes this the ending of a report.
    pub(super) fn end(mut self, report: &mut Report) {
        if let Some(explanation) = self.explanation.take() {
            report.explanation = *explanation;
        }
        report.ending = self.into();
    }

    pub(super) fn halted(status: i32) -> Error {
        let message = format!("the program halted with status {status}");
        let diagnostic = Diagnostic::new(Severity::Error, message);
        let term = Value::compound("halt", &[i64::from(status).into()]);
        Error::new(ErrorKind::Halted(status), term, diagnostic)
    }

    /// An exception from outside any query.
    pub(super) fn from_exception(machine: &mut Machine, exception: Exception) -> Error {
        match exception {
            Exception::Halt(status) => Error::halted(status),
            Exception::Abort(ball) => Error::uncaught(machine, ErrorKind::Stopped, *ball),
            exception => {
                let ball = machine.ball_of(exception, None);
                let ball = machine.store.save(ball, Attributes::Drop);
                let message = error_message(&ball, &machine.operators);
                let diagnostic = Diagnostic::new(Severity::Error, message);
                Error::new(ErrorKind::Raised, Value::new(ball), diagnostic)
            }
        }
    }
}

impl From<Error> for Ending {
    fn from(error: Error) -> Ending {
        match error.kind {
            ErrorKind::Halted(status) => Ending::Halted(status),
            _ => {
                Ending::Error { term: error.term.text(LONGEST_TERM), diagnostic: *error.diagnostic }
            }
        }
    }
}
