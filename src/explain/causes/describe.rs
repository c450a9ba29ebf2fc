//! Turns a suspect into a cause. It picks the wording for the kind of failure, and words first
//! any other failure that this one is told through, such as the goal inside a `forall/2`.

use super::draft::Draft;
use super::procedures::mark_lost_clause;
use crate::explain::model::{Cause, CauseKind};
use crate::explain::record::run::Run;
use crate::explain::slices::clash::Unsolved;
use crate::explain::suspects::grounds::Grounds;
use crate::explain::suspects::ranking::tells_its_inside;
use crate::explain::suspects::suspect::{Fault, Miss, Suspect, Suspects};
use crate::explain::suspects::{behind, blame};
use crate::machine::{Event, SiteId, SiteKind};
use crate::syntax::diagnostic::Role;

/// The likeliest cause goes on to the failure behind it, and to the one behind that, so many times.
const FAILURES_FOLLOWED: usize = 3;

/// The whole cause. `is_first` is true for the likeliest one, which is told most fully.
pub fn describe(run: &Run, suspects: &Suspects, suspect: &Suspect, is_first: bool) -> Cause {
    let mut draft =
        word(run, suspects, suspect, is_first, if is_first { FAILURES_FOLLOWED } else { 0 });
    if is_first {
        draft.show_furthest_token();
        draft.note_table();
    }
    let mut grounds = Grounds::new(run, &suspects.outcomes, &draft.foci);
    grounds.add_proof(&draft.proof);
    if draft.kind != CauseKind::Cycle {
        grounds.add_choices(&draft.foci);
    }
    if is_first && draft.kind != CauseKind::Cycle {
        let leads = [&draft.leads[..], &grounds.leads].concat();
        draft.marks.follow(&blame::rank(run, &suspects.outcomes, &leads));
        let mut names = leads.iter().filter_map(|lead| {
            Some(run.machine.database[run.clause(lead.position.clause)?.predicate?].name)
        });
        draft.facts.extend(names.find_map(|name| mark_lost_clause(run, name, &mut draft.marks)));
    } else {
        for lead in grounds.leads.iter().filter(|lead| !lead.clue.label().is_empty()) {
            draft.marks.add(run.region(lead.position), Role::Background, "");
        }
    }
    let Draft { kind, message, slice, marks, mut notes, facts, failed_call, .. } = draft;
    notes.extend(facts.into_iter().filter(|_| is_first));
    Cause {
        count: suspect.count,
        slice,
        marks: marks.into_vec(),
        notes,
        failed_call,
        ..Cause::new(kind, message)
    }
}

/// Only the cause's sentence.
pub fn message(run: &Run, suspects: &Suspects, suspect: &Suspect) -> String {
    word(run, suspects, suspect, true, 0).message
}

/// `depth` is how many more times a failure may be followed to the one behind it.
fn word<'a>(
    run: &'a Run<'a>,
    suspects: &'a Suspects<'a>,
    suspect: &Suspect<'a>,
    is_first: bool,
    depth: usize,
) -> Draft<'a> {
    let witness = suspect.witness;
    let mut draft = Draft::blank(run, suspects, suspect.clone(), is_first);
    let inner =
        || suspects.inner(run, suspect).map(|inner| word(run, suspects, inner, true, depth));
    let follow =
        |behind: &Suspect<'a>| Some(word(run, suspects, behind, true, depth.checked_sub(1)?));
    let kind = run.machine.database[witness.site].kind;
    let (name, arity) = run.goal_functor(witness.counted_site);
    let is_called_fail = matches!((name.as_str(), arity), ("fail" | "false", 0));
    let unsolved = match (witness.event, kind) {
        (Event::Cycle(Some(clause)), _) => Unsolved::Head(clause),
        (_, SiteKind::Is | SiteKind::Findall) => Unsolved::Result,
        _ => Unsolved::Sides,
    };
    match (&suspect.fault, kind) {
        (&Fault::Head { clause, miss, .. }, _) => draft.unification(Unsolved::Head(clause), miss),
        (Fault::NoClauses, _) => draft.no_clauses(),
        (Fault::Cut { removed, later }, _) => {
            draft.cut(removed, word(run, suspects, later, true, depth))
        }
        (Fault::Refusal, _) if witness.site == SiteId::NOWHERE => draft.waking(inner()),
        (Fault::Cycle, _) | (_, SiteKind::Unify | SiteKind::Is | SiteKind::Findall) => {
            draft.unification(unsolved, Miss::Nearest)
        }
        (_, SiteKind::Negation) => draft.negation(&follow),
        (_, SiteKind::Forall) => draft.forall(inner()),
        (_, SiteKind::MissingElse) => draft.missing_else(inner()),
        (_, SiteKind::Fail) => draft.explicit_failure(&follow),
        (_, SiteKind::Call(_)) if is_called_fail => draft.explicit_failure(&follow),
        (_, SiteKind::Test | SiteKind::Call(_) | SiteKind::Cut) => {}
    }
    // Any goal that has no wording of its own is told as a test that said no.
    if draft.message.is_empty() {
        let expects_failures = run.has_other_answer_in_table(witness)
            || (run.is_collector(witness.counted_site) && !tells_its_inside(run, suspect));
        draft.test(if kind == SiteKind::Test || expects_failures { None } else { inner() });
    }
    if matches!(suspect.fault, Fault::Refusal) && witness.site.is_shown() {
        draft.show_nearest_rival();
        draft.show_asserter();
    }
    if depth > 0
        && !matches!(suspect.fault, Fault::Cut { .. })
        && let Some(empty) = behind::empty_search(run, suspects, witness, &draft.foci[0].cells)
        && let Some(failure) = follow(&empty.failure)
    {
        draft.go_behind(empty.by, "finds nothing", failure);
    }
    if draft.marks.is_empty() {
        draft.mark_goal("");
    }
    draft
}
