//! Asks `hints` what it has to say of a failed goal, of the clauses behind it, or of an error.

use super::draft::Draft;
use super::hints::{self, Hint};
use crate::explain::model::CauseKind;
use crate::explain::record::position::Position;
use crate::explain::record::run::Run;
use crate::explain::record::values::{Part, Values};
use crate::explain::slices::clash::{End, exact_position};
use crate::explain::suspects::grounds::Grounds;
use crate::explain::suspects::suspect::{Fault, Miss};
use crate::machine::{ClauseId, SiteId, SiteKind};
use crate::term::{Atom, Terms};

/// So many elements of a list are compared with one that is not in it.
const ELEMENTS_COMPARED: usize = 100;

/// Adds the hints about the failed goal itself.
pub fn on_goal(draft: &mut Draft) {
    let (run, witness) = (draft.run, draft.witness);
    let values = Values::new(run, witness);
    let mut found = vec![draft.ends.as_ref().and_then(|ends| on_clash(draft, &values, ends))];
    let (name, arity) = run.goal_functor(witness.counted_site);
    let is_comparison = !name.as_str().starts_with(char::is_alphabetic);
    match (&draft.suspect.fault, run.machine.database[witness.site].kind) {
        (Fault::Head { miss: Miss::Nearest | Miss::DeadEnd, .. }, _) => {
            found.push(hints::missing_base_case(run, witness))
        }
        (Fault::Refusal | Fault::Cycle, SiteKind::Unify | SiteKind::Is) => {
            found.push(hints::assigned_twice(run, witness))
        }
        (Fault::Refusal, SiteKind::Negation) => found.push(hints::too_early(run, witness)),
        (Fault::Refusal, kind @ (SiteKind::Test | SiteKind::Call(_)))
            if kind == SiteKind::Test || is_comparison =>
        {
            found.extend([hints::too_early(run, witness), hints::missing_base_case(run, witness)])
        }
        (Fault::Refusal, _) if matches!((name.as_str(), arity), ("member" | "memberchk", 2)) => {
            let [sought, list] = [0, 1].map(|index| values.arg(values.goal(), index));
            let confusion =
                |element| hints::confusion(run, &values, (sought, None), (element, None));
            found.push(values.elements(list, ELEMENTS_COMPARED).0.into_iter().find_map(confusion));
        }
        _ => {}
    }
    draft.hints.extend(found.into_iter().flatten());
}

fn on_clash(draft: &Draft, values: &Values, ends: &[End; 2]) -> Option<Hint> {
    // A clause that was passed by for a good reason needs no advice.
    if let Fault::Head { mismatch, miss, .. } = &draft.suspect.fault
        && mismatch.clashes > 1
        && *miss != Miss::Nearest
    {
        return None;
    }
    let [given, wanted] =
        ends.each_ref().map(|end| Some((Part::at(end.met)?, exact_position(end.origin))));
    let mut origins = ends.iter().filter_map(|end| exact_position(end.origin));
    (given
        .zip(wanted)
        .and_then(|(given, wanted)| hints::confusion(draft.run, values, given, wanted)))
    .or_else(|| origins.find_map(|origin| hints::atom_for_variable(draft.run, origin)))
    .filter(|_| draft.kind != CauseKind::Cycle)
}

/// Looks for a slip in the clauses that a cause rests on. Returns true if one is surely found.
pub fn on_clauses(draft: &mut Draft, grounds: &Grounds) -> bool {
    let (run, outcomes) = (draft.run, &draft.suspects.outcomes);
    let is_found =
        |hints: &[Hint]| hints.iter().any(|hint| hint.is_sure && !hint.positions.is_empty());
    if draft.is_first && !is_found(&draft.hints) {
        let clauses = grounds.clauses();
        let failed =
            draft.foci.iter().filter_map(|focus| run.user_callee(focus.witness.counted_site));
        let owners = clauses.iter().filter_map(|&id| run.clause(id)?.predicate);
        let callees = failed.chain(owners).chain(outcomes.called().iter().copied());
        let slip = hints::stray_clauses(run, outcomes, callees)
            .or_else(|| hints::odd_token(run, outcomes, &clauses));
        // A slip in the text accounts for what the other hints could only describe.
        if let Some(slip) = slip.as_ref().filter(|slip| slip.is_sure) {
            draft.hints.clear();
            draft.marks.lead_with(slip);
        }
        draft.hints.extend(slip);
    }
    is_found(&draft.hints)
}

/// What an error is about, as far as hints care.
pub enum Trouble {
    UnknownProcedure(Atom, usize),
    /// This call is its own caller, many times over.
    Recursion(SiteId),
    /// The variable at this position was unbound in the goal at this cell of its clause.
    Unbound(Position, usize),
    /// A goal of this clause was given a value that it cannot use.
    BadValue(ClauseId),
}

pub fn on_error(run: &Run, trouble: Trouble) -> Option<Hint> {
    match trouble {
        Trouble::UnknownProcedure(name, arity) => hints::unknown_procedure(run, name, arity),
        Trouble::Recursion(site) => hints::endless_recursion(run, site),
        Trouble::Unbound(variable, goal) => hints::never_bound(run, variable, goal),
        Trouble::BadValue(clause) => hints::slip_in(run, clause),
    }
}
