//! Wording a suspect as a cause: one sentence, its slice, and the marks.

mod control;
mod refusal;
mod unification;

use super::conflict::Unsolved;
use super::marks::Marks;
use super::model::{Cause, CauseKind, Slice};
use super::slicing::Sliced;
use super::suspects::{Fault, Suspect, Suspects};
use super::trace::Trace;
use crate::diagnose::MINIMAL_EQUATIONS;
use crate::diagnostic::Role;
use crate::machine::{Event, SiteId, SiteKind, Witness};

/// A cause in the making.
pub struct Draft<'a> {
    pub trace: &'a Trace<'a>,
    pub suspects: &'a Suspects<'a>,
    pub witness: &'a Witness,
    pub kind: CauseKind,
    pub message: String,
    pub slice: Slice,
    pub marks: Marks<'a>,
    pub notes: Vec<String>,
    pub hints: Vec<String>,
}

pub fn describe(trace: &Trace, suspects: &Suspects, suspect: &Suspect) -> Cause {
    let witness = suspect.witness;
    let mut draft = Draft {
        trace,
        suspects,
        witness,
        kind: CauseKind::Test,
        message: String::new(),
        slice: Slice { equations: Vec::new(), minimal: true },
        marks: Marks::new(trace),
        notes: Vec::new(),
        hints: Vec::new(),
    };
    let kind = trace.machine.database[witness.site].kind;
    let unsolved = match (witness.event, kind) {
        (Event::Cycle(Some(clause)), _) => Unsolved::Head(clause),
        (_, SiteKind::Is | SiteKind::Findall) => Unsolved::Result,
        _ => Unsolved::Sides,
    };
    match (&suspect.fault, kind) {
        _ if witness.event == Event::Raised => draft.raising(),
        (&Fault::Head { clause, is_dead_end, .. }, _) => {
            draft.unification(Unsolved::Head(clause), is_dead_end)
        }
        (Fault::NoClauses, _) => draft.no_clauses(),
        (Fault::Cut { removed, later }, _) => draft.cut(removed, later),
        (Fault::Refusal, _) if witness.site == SiteId::NOWHERE => draft.waking(),
        (Fault::Cycle, _) | (_, SiteKind::Unify | SiteKind::Is | SiteKind::Findall) => {
            draft.unification(unsolved, true)
        }
        (_, SiteKind::Negation) => draft.negation(),
        (_, SiteKind::Forall) => draft.forall(),
        (_, SiteKind::MissingElse) => draft.missing_else(),
        (_, SiteKind::Fail) => draft.explicit_failure(),
        (_, SiteKind::Test | SiteKind::Call(_) | SiteKind::Cut) => draft.test(),
    }
    if draft.marks.is_empty() {
        draft.marks.add(trace.witness_region(witness), Role::Primary, "");
    }
    let Draft { kind, message, slice, marks, notes, hints, .. } = draft;
    Cause { kind, message, count: suspect.count, slice, marks: marks.into_vec(), notes, hints }
}

impl Draft<'_> {
    fn say(&mut self, kind: CauseKind, message: String) {
        (self.kind, self.message) = (kind, message);
    }

    fn mark_goal(&mut self, label: impl Into<String>) {
        self.marks.add(self.trace.witness_region(self.witness), Role::Primary, label);
    }

    fn show_slice(&mut self, sliced: &Sliced) {
        self.slice = sliced.to_slice(self.trace);
        self.marks.add_slice(sliced, self.witness.into(), Role::Secondary);
        if sliced.is_cut_short {
            self.notes.push(format!(
                "the value came through more than {MINIMAL_EQUATIONS} equations, and only the last are followed"
            ));
        }
    }

    /// Adds why the goal inside this one failed. Returns that cause's message.
    fn show_inner(&mut self) -> Option<String> {
        let inner =
            describe(self.trace, self.suspects, self.suspects.inner(self.trace, self.witness)?);
        self.marks.absorb(inner.marks, Role::Secondary);
        self.hints.extend(inner.hints);
        if self.slice.equations.is_empty() {
            self.slice = inner.slice;
        }
        Some(inner.message)
    }
}
