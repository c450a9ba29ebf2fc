//! Wording a suspect as a cause: one sentence, its slice, and the marks.

use crate::explain::causes::hints::{self, Hint};
use crate::explain::slices::clash::Unsolved;
use crate::explain::suspects::grounds::{Focus, Grounds};

use crate::explain::causes::marks::MarkList;
use crate::explain::model::{Cause, CauseKind, SliceText};
use crate::explain::record::outcomes::Call;
use crate::explain::record::position::Position;
use crate::explain::record::run::Run;
use crate::explain::record::values::Values;
use crate::explain::slices::sliced::Sliced;
use crate::explain::suspects::mismatch::Matcher;
use crate::explain::suspects::suspect::{Fault, Miss, Suspect, Suspects};
use crate::machine::{Event, SiteId, SiteKind, SiteRecord, Witness};
use crate::syntax::diagnostic::Role;

/// A cause in the making.
pub struct Draft<'a> {
    pub(super) run: &'a Run<'a>,
    pub(super) suspects: &'a Suspects<'a>,
    pub(super) suspect: &'a Suspect<'a>,
    pub(super) witness: &'a Witness,
    /// A later cause leads with what sets it apart: the clause that was ruled out.
    pub(super) is_first: bool,
    pub(super) kind: CauseKind,
    pub message: String,
    pub(super) slice: SliceText,
    pub(super) marks: MarkList<'a>,
    pub(super) notes: Vec<String>,
    pub(super) hints: Vec<Hint>,
    /// This goal and those told within it.
    pub(super) foci: Vec<Focus<'a>>,
}

pub fn describe(run: &Run, suspects: &Suspects, suspect: &Suspect, is_first: bool) -> Cause {
    let mut draft = Draft::new(run, suspects, suspect, is_first);
    draft.add_grounds();
    let Draft { kind, message, slice, mut marks, notes, hints, .. } = draft;
    let hints = hints.into_iter().map(|hint| marks.add_hint(hint)).collect();
    let (count, marks) = (suspect.count, marks.into_vec());
    Cause { count, slice, marks, notes, hints, ..Cause::new(kind, message) }
}

impl<'a> Draft<'a> {
    pub fn new(
        run: &'a Run<'a>,
        suspects: &'a Suspects<'a>,
        suspect: &'a Suspect<'a>,
        is_first: bool,
    ) -> Draft<'a> {
        let witness = suspect.witness;
        let mut draft = Draft {
            run,
            suspects,
            suspect,
            witness,
            is_first,
            kind: CauseKind::Test,
            message: String::new(),
            slice: SliceText { equations: Vec::new(), minimal: true },
            marks: MarkList::new(run),
            notes: Vec::new(),
            hints: Vec::new(),
            foci: vec![Focus { witness, cells: Vec::new() }],
        };
        let kind = run.machine.database[witness.site].kind;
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
            let owner = run.clause(run.goal_position(witness.site).clause);
            if let Some(asserted) =
                owner.filter(|clause| clause.source.is_none() && clause.predicate.is_some())
            {
                draft.notes.push("this goal is in an asserted clause".to_owned());
                draft.marks.add_asserter(asserted);
            }
        }
        if draft.marks.is_empty() {
            draft.marks.add(run.witness_region(witness), Role::Primary, "");
        }
        draft
    }

    /// Looks for a slip in what the cause rests on. If none shows, whatever chose the branch may
    /// be at fault, and is marked too.
    fn add_grounds(&mut self) {
        let (run, outcomes) = (self.run, &self.suspects.outcomes);
        let mut grounds = Grounds::new(run, self.suspects, &self.foci);
        if self.kind != CauseKind::Cycle {
            grounds.add_choices(&self.foci);
        }
        let is_found =
            |hints: &[Hint]| hints.iter().any(|hint| hint.is_sure && !hint.positions.is_empty());
        if self.is_first && !is_found(&self.hints) {
            let clauses = grounds.clauses();
            let failed =
                self.foci.iter().filter_map(|focus| run.user_callee(focus.witness.counted_site));
            let owners = clauses.iter().filter_map(|&id| run.clause(id)?.predicate);
            let callees = failed.chain(owners).chain(outcomes.called().iter().copied());
            let slip = hints::stray_clauses(run, outcomes, callees)
                .or_else(|| hints::odd_token(run, outcomes, &clauses));
            // A slip in the text accounts for what the other hints could only describe.
            if let Some(slip) = slip.as_ref().filter(|slip| slip.is_sure) {
                self.hints.clear();
                self.marks.lead_with(slip);
            }
            self.hints.extend(slip);
        }
        if !is_found(&self.hints) {
            for &position in &grounds.positions {
                self.marks.add(run.region(position), Role::Background, "");
            }
        }
    }

    /// Marks the clause that came nearest to taking the call whose chosen clause failed here.
    fn show_nearest_rival(&mut self) -> Option<()> {
        let (run, database) = (self.run, &self.run.machine.database);
        let step = run.happening(self.witness.step)?;
        let callee = run
            .clause(step.clause?)?
            .predicate
            .filter(|&id| database[id].clause_count() <= SiteRecord::MOST_COUNTED_CLAUSES)?;
        let call = run.calls_of(callee).find(|&call| Call::from(call) == step.into())?;
        let mut matcher = Matcher::default();
        let rivals = database
            .clauses_at(callee, call.generation)
            .filter_map(|id| Some((id, matcher.mismatch(call, &database[id])?)));
        let near = rivals.filter(|(_, mismatch)| {
            mismatch.clashes == 1 && (mismatch.starts_well || mismatch.is_between_look_alikes())
        });
        let (clause, mismatch) =
            near.max_by(|one, other| one.1.nearness().total_cmp(&other.1.nearness()))?;
        let [given, wanted] = mismatch.texts(&Values::new(run, call), clause);
        let at =
            if mismatch.sides[1].0 == 1 { mismatch.sides[1].1 } else { database[clause].head() };
        let label = format!("this clause was ruled out: `{given}` is not `{wanted}`");
        self.marks.add(run.region(Position { clause, at }), Role::Secondary, label);
        Some(())
    }

    /// Takes over what another draft rests on. Returns its message.
    pub(super) fn absorb(&mut self, inner: &'a Suspect<'a>) -> String {
        let inner = Draft::new(self.run, self.suspects, inner, true);
        self.marks.absorb(inner.marks.into_vec(), Role::Secondary);
        self.hints.extend(inner.hints);
        self.foci.extend(inner.foci);
        if self.slice.equations.is_empty() {
            self.slice = inner.slice;
        }
        inner.message
    }

    /// Adds why the goal inside this one failed. Returns that cause's message.
    pub(super) fn show_inner(&mut self) -> Option<String> {
        Some(self.absorb(self.suspects.inner(self.run, self.suspect)?))
    }

    pub(super) fn say(&mut self, kind: CauseKind, message: String) {
        (self.kind, self.message) = (kind, message);
    }

    pub(super) fn mark_goal(&mut self, label: impl Into<String>) {
        self.marks.add(self.run.witness_region(self.witness), Role::Primary, label);
    }

    pub(super) fn show_slice(&mut self, sliced: &Sliced) {
        self.slice = sliced.to_slice(self.run);
        self.marks.add_slice(sliced, self.witness.into(), Role::Secondary);
        if sliced.is_cut_short {
            let note =
                "the value came through thousands of equations, and only the last are followed";
            self.notes.push(note.to_owned());
        }
    }
}
