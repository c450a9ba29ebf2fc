//! Wording a suspect as a cause: one sentence, its slice, and the marks.

mod control;
mod refusal;
mod unification;

use super::conflict::Unsolved;
use super::grounds::{Focus, Grounds};
use super::hints::{self, Hint};
use super::marks::Marks;
use super::model::{Cause, CauseKind, Slice};
use super::slicing::Sliced;
use super::suspects::{Fault, Miss, Suspect, Suspects};
use super::trace::Trace;
use crate::diagnose::MINIMAL_EQUATIONS;
use crate::diagnostic::Role;
use crate::machine::{Event, PredicateId, SiteId, SiteKind, Witness};

/// A cause in the making.
pub struct Draft<'a> {
    trace: &'a Trace<'a>,
    suspects: &'a Suspects<'a>,
    suspect: &'a Suspect<'a>,
    witness: &'a Witness,
    /// A later cause leads with what sets it apart: the clause that was ruled out.
    is_first: bool,
    kind: CauseKind,
    pub message: String,
    slice: Slice,
    marks: Marks<'a>,
    notes: Vec<String>,
    hints: Vec<Hint>,
    /// This goal and those told within it.
    foci: Vec<Focus<'a>>,
}

pub fn describe(trace: &Trace, suspects: &Suspects, suspect: &Suspect, is_first: bool) -> Cause {
    let mut draft = Draft::new(trace, suspects, suspect, is_first);
    draft.add_grounds();
    let Draft { kind, message, slice, mut marks, notes, hints, .. } = draft;
    let hints = hints.into_iter().map(|hint| marks.add_hint(hint)).collect();
    let (count, marks) = (suspect.count, marks.into_vec());
    Cause { kind, message, count, slice, marks, notes, hints, is_minor: false }
}

impl<'a> Draft<'a> {
    pub fn new(
        trace: &'a Trace<'a>,
        suspects: &'a Suspects<'a>,
        suspect: &'a Suspect<'a>,
        is_first: bool,
    ) -> Draft<'a> {
        let witness = suspect.witness;
        let mut draft = Draft {
            trace,
            suspects,
            suspect,
            witness,
            is_first,
            kind: CauseKind::Test,
            message: String::new(),
            slice: Slice { equations: Vec::new(), minimal: true },
            marks: Marks::new(trace),
            notes: Vec::new(),
            hints: Vec::new(),
            foci: vec![Focus { witness, cells: Vec::new() }],
        };
        let kind = trace.machine.database[witness.site].kind;
        let unsolved = match (witness.event, kind) {
            (Event::Cycle(Some(clause)), _) => Unsolved::Head(clause),
            (_, SiteKind::Is | SiteKind::Findall) => Unsolved::Result,
            _ => Unsolved::Sides,
        };
        match (&suspect.fault, kind) {
            (&Fault::Head { clause, miss, .. }, _) => {
                draft.unification(Unsolved::Head(clause), miss)
            }
            (Fault::NoClauses, _) => draft.no_clauses(),
            (Fault::Cut { removed, later }, _) => draft.cut(removed, later),
            (Fault::Refusal, _) if witness.site == SiteId::NOWHERE => draft.waking(),
            (Fault::Cycle, _) | (_, SiteKind::Unify | SiteKind::Is | SiteKind::Findall) => {
                draft.unification(unsolved, Miss::Nearest)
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
        draft
    }

    /// Looks for a slip in what the cause rests on. If none shows, whatever chose the branch may
    /// be at fault, and is marked too.
    fn add_grounds(&mut self) {
        let (trace, outcomes) = (self.trace, &self.suspects.outcomes);
        let mut grounds = Grounds::new(trace, self.suspects, &self.foci);
        let direct = grounds.positions.len();
        if self.kind != CauseKind::Cycle {
            grounds.add_choices(&self.foci);
        }
        let clauses = grounds.clauses();
        let failed = self.foci.iter().filter_map(|focus| trace.user_callee(focus.witness.place));
        let owners = clauses.iter().filter_map(|&id| trace.clause(id)?.predicate);
        let callees: Vec<PredicateId> =
            failed.chain(owners).chain(outcomes.called().iter().copied()).take(100).collect();
        if self.is_first && self.hints.iter().all(|hint| hint.places.is_empty()) {
            let slip = hints::stray_clauses(trace, outcomes, &callees)
                .or_else(|| hints::odd_token(trace, outcomes, &clauses, true));
            // A slip in the text accounts for what the other hints could only describe.
            if let Some(slip) = slip {
                self.hints.retain(|_| !slip.is_sure);
                self.hints.push(slip);
            }
        }
        let is_found = self.hints.iter().any(|hint| hint.is_sure && !hint.places.is_empty());
        let kept = if is_found { 0 } else { grounds.positions.len() };
        let _ = direct;
        for &position in &grounds.positions[..kept] {
            self.marks.add(trace.region(position), Role::Background, "");
        }
    }

    /// Takes over what another draft rests on. Returns its message.
    fn absorb(&mut self, inner: &'a Suspect<'a>) -> String {
        let inner = Draft::new(self.trace, self.suspects, inner, true);
        self.marks.absorb(inner.marks.into_vec(), Role::Secondary);
        self.hints.extend(inner.hints);
        self.foci.extend(inner.foci);
        if self.slice.equations.is_empty() {
            self.slice = inner.slice;
        }
        inner.message
    }

    /// Adds why the goal inside this one failed. Returns that cause's message.
    fn show_inner(&mut self) -> Option<String> {
        Some(self.absorb(self.suspects.inner(self.trace, self.suspect)?))
    }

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
}
