//! Turns a suspect into a cause. It picks the wording for the kind of failure, and words first
//! any other failure that this one is told through, such as the goal inside a `forall/2`.

use super::advice;
use super::draft::Draft;
use crate::explain::model::{Cause, CauseKind};
use crate::explain::record::run::Run;
use crate::explain::slices::clash::Unsolved;
use crate::explain::suspects::grounds::Grounds;
use crate::explain::suspects::ranking::tells_its_inside;
use crate::explain::suspects::suspect::{Fault, Miss, Suspect, Suspects};
use crate::machine::{Event, SiteId, SiteKind};
use crate::syntax::diagnostic::Role;

/// The whole cause. `is_first` is true for the likeliest one, which is told most fully.
pub fn describe(run: &Run, suspects: &Suspects, suspect: &Suspect, is_first: bool) -> Cause {
    let mut draft = word(run, suspects, suspect, is_first);
    let mut grounds = Grounds::new(run, suspects, &draft.foci);
    if draft.kind != CauseKind::Cycle {
        grounds.add_choices(&draft.foci);
    }
    if !advice::on_clauses(&mut draft, &grounds) {
        for &position in &grounds.positions {
            draft.marks.add(run.region(position), Role::Background, "");
        }
    }
    let Draft { kind, message, slice, mut marks, notes, hints, .. } = draft;
    let hints = hints.into_iter().map(|hint| marks.add_hint(hint)).collect();
    let (count, marks) = (suspect.count, marks.into_vec());
    Cause { count, slice, marks, notes, hints, ..Cause::new(kind, message) }
}

/// Only the cause's sentence.
pub fn message(run: &Run, suspects: &Suspects, suspect: &Suspect) -> String {
    word(run, suspects, suspect, true).message
}

pub(super) fn word<'a>(
    run: &'a Run<'a>,
    suspects: &'a Suspects<'a>,
    suspect: &'a Suspect<'a>,
    is_first: bool,
) -> Draft<'a> {
    let witness = suspect.witness;
    let mut draft = Draft::blank(run, suspects, suspect, is_first);
    let inner = || suspects.inner(run, suspect).map(|inner| word(run, suspects, inner, true));
    let kind = run.machine.database[witness.site].kind;
    let unsolved = match (witness.event, kind) {
        (Event::Cycle(Some(clause)), _) => Unsolved::Head(clause),
        (_, SiteKind::Is | SiteKind::Findall) => Unsolved::Result,
        _ => Unsolved::Sides,
    };
    match (&suspect.fault, kind) {
        (&Fault::Head { clause, miss, .. }, _) => draft.unification(Unsolved::Head(clause), miss),
        (Fault::NoClauses, _) => draft.no_clauses(),
        (Fault::Cut { removed, later }, _) => draft.cut(removed, word(run, suspects, later, true)),
        (Fault::Refusal, _) if witness.site == SiteId::NOWHERE => draft.waking(inner()),
        (Fault::Cycle, _) | (_, SiteKind::Unify | SiteKind::Is | SiteKind::Findall) => {
            draft.unification(unsolved, Miss::Nearest)
        }
        (_, SiteKind::Negation) => draft.negation(),
        (_, SiteKind::Forall) => draft.forall(inner()),
        (_, SiteKind::MissingElse) => draft.missing_else(inner()),
        (_, SiteKind::Fail) => draft.explicit_failure(),
        (_, SiteKind::Test | SiteKind::Call(_) | SiteKind::Cut) => {}
    }
    // Any goal that has no wording of its own is told as a test that said no.
    if draft.message.is_empty() {
        let expects_failures =
            run.is_collector(witness.counted_site) && !tells_its_inside(run, suspect);
        draft.test(if kind == SiteKind::Test || expects_failures { None } else { inner() });
    }
    if matches!(suspect.fault, Fault::Refusal) && witness.site.is_shown() {
        draft.show_nearest_rival();
        draft.show_asserter();
    }
    if draft.marks.is_empty() {
        draft.mark_goal("");
    }
    advice::on_goal(&mut draft);
    draft
}

/// Kept for callers that have not moved to [`message`].
impl<'a> Draft<'a> {
    pub fn new(
        run: &'a Run<'a>,
        suspects: &'a Suspects<'a>,
        suspect: &'a Suspect<'a>,
        is_first: bool,
    ) -> Draft<'a> {
        word(run, suspects, suspect, is_first)
    }
}
