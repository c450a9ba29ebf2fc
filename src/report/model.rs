//! Everything that came of asking a query, ready to be printed.

use super::Layout;
use crate::explain::{Branch, CauseKind, Completeness, Explanation, Origin};
use crate::syntax::diagnostic::Diagnostic;

/// One answer as the toplevel prints it, and why it holds.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Reply {
    /// Each name with the text of its value. A cycle without a name gets one, such as `_S1`.
    pub values: Vec<(String, String)>,
    /// The same for people: variables with equal values are chained, as in `X = Y`, `Y = 1`.
    pub equations: Vec<String>,
    /// The constraints that still hold, such as `dif(X, a)`.
    pub residual_goals: Vec<String>,
    /// The size in bytes at which values were cut short, if any was.
    pub cut_short_at: Option<usize>,
    /// Whether the search has choices left.
    pub may_have_more: bool,
    pub proof: Option<Vec<Branch>>,
    pub origin: Option<Origin>,
}

/// Why no further answer was listed.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Ending {
    /// There is none.
    Exhausted,
    /// As many were listed as were asked for.
    Enough,
    /// An error, a limit or an interrupt.
    #[non_exhaustive]
    Error { term: String, diagnostic: Diagnostic },
    /// The program called `halt/1`.
    Halted(i32),
}

/// The answers to a query, or why it has none.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    pub replies: Vec<Reply>,
    pub ending: Ending,
    /// What the program wrote, if output was captured.
    pub output: String,
    /// Has no causes unless the query failed, or was stopped in a loop.
    pub explanation: Explanation,
    pub failure_tree: Option<Vec<Branch>>,
    /// The warnings and errors that no handler took.
    pub diagnostics: Vec<Diagnostic>,
}

impl Report {
    pub(crate) fn new(ending: Ending, is_recording: bool) -> Report {
        let recording = if is_recording { Completeness::Complete } else { Completeness::Off };
        Report {
            replies: Vec::new(),
            ending,
            output: String::new(),
            explanation: Explanation { causes: Vec::new(), omitted: 0, recording },
            failure_tree: None,
            diagnostics: Vec::new(),
        }
    }

    /// Whether a limit, an interrupt or the proof of a loop ended the query.
    pub fn was_stopped(&self) -> bool {
        self.has_ball("error(resource_error(") || self.was_interrupted()
    }

    pub(crate) fn was_interrupted(&self) -> bool {
        self.has_ball("'$aborted'")
    }

    fn has_ball(&self, start: &str) -> bool {
        matches!(&self.ending, Ending::Error { term, .. } if term.starts_with(start))
    }

    /// Whether the query ran to its end without an answer.
    pub fn has_failed(&self) -> bool {
        self.replies.is_empty() && matches!(self.ending, Ending::Exhausted)
    }
}

impl Diagnostic {
    /// Like [`Diagnostic::text`]. If `explanation` tells of the loop that this error has stopped,
    /// it is shown in place of the marks and the notes, which say the same.
    pub fn text_with(&self, explanation: Option<&Explanation>, layout: &Layout) -> String {
        let is_loop =
            |it: &&Explanation| it.causes.first().is_some_and(|it| it.kind == CauseKind::Loop);
        match explanation.filter(is_loop) {
            Some(explanation) => {
                let headline = Diagnostic::new(self.severity, self.message.clone());
                format!("{}\n{}", headline.text(layout), explanation.text(layout))
            }
            None => self.text(layout),
        }
    }
}
