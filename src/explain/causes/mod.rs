//! Wording a suspect as a cause: one sentence, its slice, and the marks.

mod control;
mod refusal;
mod unification;

use super::conflict::Unsolved;
use super::grounds::{Focus, Grounds};
use super::hints::{self, Hint};

use super::marks::Marks;
use super::mismatch::Matcher;
use super::model::{Cause, CauseKind, Slice};
use super::outcomes::Call;
use super::slicing::Sliced;
use super::suspects::{Fault, Miss, Suspect, Suspects};
use super::trace::{Position, Trace};
use super::values::Values;
use crate::diagnostic::Role;
use crate::machine::{Event, Place, SiteId, SiteKind, Witness};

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
        if matches!(suspect.fault, Fault::Refusal) && witness.site.is_shown() {
            draft.show_nearest_rival();
            let owner = trace.clause(trace.goal_position(witness.site).clause);
            if let Some(asserted) =
                owner.filter(|clause| clause.source.is_none() && clause.predicate.is_some())
            {
                draft.notes.push("this goal is in an asserted clause".to_owned());
                draft.marks.add_asserter(asserted);
            }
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
        if self.kind != CauseKind::Cycle {
            grounds.add_choices(&self.foci);
        }
        let is_found =
            |hints: &[Hint]| hints.iter().any(|hint| hint.is_sure && !hint.places.is_empty());
        if self.is_first && !is_found(&self.hints) {
            let clauses = grounds.clauses();
            let failed =
                self.foci.iter().filter_map(|focus| trace.user_callee(focus.witness.place));
            let owners = clauses.iter().filter_map(|&id| trace.clause(id)?.predicate);
            let callees = failed.chain(owners).chain(outcomes.called().iter().copied());
            let slip = hints::stray_clauses(trace, outcomes, callees)
                .or_else(|| hints::odd_token(trace, outcomes, &clauses));
            // A slip in the text accounts for what the other hints could only describe.
            if let Some(slip) = slip.as_ref().filter(|slip| slip.is_sure) {
                self.hints.clear();
                self.marks.lead_with(slip);
            }
            self.hints.extend(slip);
        }
        if !is_found(&self.hints) {
            for &position in &grounds.positions {
                self.marks.add(trace.region(position), Role::Background, "");
            }
        }
    }

    /// Marks the clause that came nearest to taking the call whose chosen clause failed here.
    fn show_nearest_rival(&mut self) -> Option<()> {
        let (trace, database) = (self.trace, &self.trace.machine.database);
        let step = trace.happening(self.witness.step)?;
        let callee = trace
            .clause(step.clause?)?
            .predicate
            .filter(|&id| database[id].clause_count() <= Place::MOST_COUNTED_CLAUSES)?;
        let call = trace.calls_of(callee).find(|&call| Call::from(call) == step.into())?;
        let mut matcher = Matcher::default();
        let rivals = database
            .clauses_at(callee, call.generation)
            .filter_map(|id| Some((id, matcher.mismatch(call, &database[id])?)));
        let near = rivals.filter(|(_, mismatch)| {
            mismatch.clashes == 1 && (mismatch.starts_well || mismatch.is_between_look_alikes())
        });
        let (clause, mismatch) =
            near.max_by(|one, other| one.1.nearness().total_cmp(&other.1.nearness()))?;
        let [given, wanted] = mismatch.texts(&Values::new(trace, call), clause);
        let at =
            if mismatch.sides[1].0 == 1 { mismatch.sides[1].1 } else { database[clause].head() };
        let label = format!("this clause was ruled out: `{given}` is not `{wanted}`");
        self.marks.add(trace.region(Position { clause, at }), Role::Secondary, label);
        Some(())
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
            let note =
                "the value came through thousands of equations, and only the last are followed";
            self.notes.push(note.to_owned());
        }
    }
}
