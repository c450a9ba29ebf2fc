//! A cause while it is being worded. The files beside this one each add the wording for some kinds
//! of failure, and `describe` chooses among them.

pub use super::describe::describe;
use crate::explain::causes::hints::Hint;
use crate::explain::causes::marks::MarkList;
use crate::explain::model::{CauseKind, SliceText};
use crate::explain::record::outcomes::Call;
use crate::explain::record::position::Position;
use crate::explain::record::run::Run;
use crate::explain::record::values::Values;
use crate::explain::slices::clash::End;
use crate::explain::slices::sliced::Sliced;
use crate::explain::suspects::grounds::Focus;
use crate::explain::suspects::mismatch::Matcher;
use crate::explain::suspects::suspect::{Suspect, Suspects};
use crate::machine::{SiteRecord, Witness};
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
    /// The two symbols that clashed, if any did: what the goal had, then what was wanted.
    pub(super) ends: Option<[End; 2]>,
    /// The failed goal, and then the other failures that the cause is told through.
    pub(super) foci: Vec<Focus<'a>>,
}

impl<'a> Draft<'a> {
    pub(super) fn blank(
        run: &'a Run<'a>,
        suspects: &'a Suspects<'a>,
        suspect: &'a Suspect<'a>,
        is_first: bool,
    ) -> Draft<'a> {
        let witness = suspect.witness;
        Draft {
            run,
            suspects,
            suspect,
            witness,
            is_first,
            kind: CauseKind::Test,
            message: String::new(),
            slice: SliceText { minimal: true, ..SliceText::default() },
            marks: MarkList::new(run),
            notes: Vec::new(),
            hints: Vec::new(),
            ends: None,
            foci: vec![Focus { witness, cells: Vec::new() }],
        }
    }

    /// If the failed goal is in an asserted clause, which has no text, marks what asserted it.
    pub(super) fn show_asserter(&mut self) {
        let owner = self.run.clause(self.run.goal_position(self.witness.site).clause);
        if let Some(asserted) =
            owner.filter(|clause| clause.source.is_none() && clause.predicate.is_some())
        {
            self.notes.push("this goal is in an asserted clause".to_owned());
            self.marks.add_asserter(asserted);
        }
    }

    /// Marks the clause that came nearest to taking the call whose chosen clause failed here.
    pub(super) fn show_nearest_rival(&mut self) -> Option<()> {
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
    pub(super) fn absorb(&mut self, inner: Draft<'a>) -> String {
        self.marks.absorb(inner.marks.into_vec(), Role::Secondary);
        self.hints.extend(inner.hints);
        self.foci.extend(inner.foci);
        if self.slice.equations.is_empty() {
            self.slice = inner.slice;
        }
        inner.message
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
