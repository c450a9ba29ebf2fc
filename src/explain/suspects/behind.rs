//! Finds the failure behind a failure.
//!
//! A goal often fails only because an earlier failure was absorbed: `findall/3` turned it into
//! `[]`, a negation turned it into success, or it sent an if-then-else into a branch that fails.

use super::suspect::{Suspect, Suspects};
use crate::explain::record::clause_text::{conjuncts, is_fail, is_idle};
use crate::explain::record::links::{Links, Reach};
use crate::explain::record::outcomes::Call;
use crate::explain::record::position::{Goal, Position};
use crate::explain::record::run::{Happening, LONGEST_WALK, Run};
use crate::explain::record::scope::Scope;
use crate::explain::record::vocabulary::NIL;
use crate::machine::{ClauseId, SiteKind, SiteRecord, Witness};
use crate::term::{Cell, MadeValue, PathNode, Tag, Terms, atom};

/// So many negations in a proof are searched for the failure that made them succeed.
const NEGATIONS_EXAMINED: usize = 4;

/// A goal that absorbed a failure, and that failure.
pub struct Absorbed<'a> {
    pub by: Position,
    pub failure: Suspect<'a>,
}

/// The search without answers that made the `[]` or the 0 in one of a witness's `cells`.
pub fn empty_search<'a>(
    run: &Run<'a>,
    suspects: &Suspects<'a>,
    witness: &Witness,
    cells: &[usize],
) -> Option<Absorbed<'a>> {
    let is_nothing = |&&at: &&usize| {
        let cell = witness.terms.cells[at];
        cell == NIL || (cell.is(Tag::Int) && cell.as_int() == 0)
    };
    let is_findall = |goal: Goal| run.machine.database[goal.site].kind == SiteKind::Findall;
    let is_own =
        is_findall(witness.into()) && witness.terms.cells[witness.roots.checked_sub(1)?] == NIL;
    let paths = cells.iter().filter(is_nothing).map(|&at| witness.paths[at]);
    let links = Links::follow(&Run::new(run.machine, None), paths, Reach::Inputs);
    let made_nil = |maker: &&Happening| {
        matches!(
            run.node(maker.id),
            PathNode::Made { value: MadeValue::Atom { value: atom::NIL, .. }, .. }
        )
    };
    let makers = links.makers.iter().rev().filter(made_nil).map(|maker| maker.goal);
    let search =
        is_own.then(|| witness.into()).into_iter().chain(makers).find(|&goal| is_findall(goal))?;
    let written = run.user_goal(search)?;
    let by = run.goal_position(written.site);
    let mut scope = Scope::of(run, written);
    if written == search {
        scope.goal.at = run.clause(by.clause)?.term.arg(by.at, 1);
    }
    let failure =
        suspects.likeliest_in(run, scope).filter(|found| found.witness.serial < witness.serial)?;
    Some(Absorbed { by, failure })
}

/// The first negation that a proof got past, and the failure that made it succeed. The proof is
/// that of the goal `proved`, and is given newest first.
pub fn passed_negation<'a>(
    run: &Run<'a>,
    suspects: &Suspects<'a>,
    proved: Scope,
    proof: &[Happening],
) -> Option<Absorbed<'a>> {
    let bodies = proof.iter().rev().filter_map(|event| {
        let clause = event.clause.filter(|&id| !run.is_library(id))?;
        Some(Scope { step: event.id, goal: Position { clause, at: run.clause(clause)?.body()? } })
    });
    let negations = std::iter::once(proved).chain(bodies).flat_map(|Scope { step, goal }| {
        let term = &run.machine.database[goal.clause].term;
        let is_negation = move |&at: &usize| {
            term.arguments(at).len() == 1
                && matches!(term.symbol(at).name().as_str(), "\\+" | "not")
        };
        let negations = conjuncts(term, goal.at).into_iter().filter(is_negation);
        negations.map(move |at| {
            (
                Position { at, ..goal },
                Scope { step, goal: Position { at: term.arg(at, 0), ..goal } },
            )
        })
    });
    negations.take(NEGATIONS_EXAMINED).find_map(|(by, negated)| {
        Some(Absorbed { by, failure: suspects.likeliest_in(run, negated)? })
    })
}

/// A clause that is written to refuse a call, but did not keep a later clause from proving it.
pub struct Refuser<'a> {
    pub clause: ClauseId,
    /// Its `fail`, if that was reached. No cut had run by then, or the call would have failed.
    pub reached_fail: Option<Position>,
    /// Otherwise, the failure that stopped the clause before its `fail`.
    pub stopped_by: Option<Suspect<'a>>,
}

/// The clauses with a `fail` that come before the clauses of a proof, outermost first.
pub fn refusers<'a>(
    run: &Run<'a>,
    suspects: &Suspects<'a>,
    proof: &[Happening],
) -> Vec<Refuser<'a>> {
    const MOST_REFUSERS: usize = 4;
    let database = &run.machine.database;
    let mut found: Vec<Refuser> = Vec::new();
    for &step in proof.iter().rev() {
        let owner =
            step.clause.filter(|&id| !run.is_library(id)).and_then(|id| run.clause(id)?.predicate);
        let Some(owner) = owner else { continue };
        let earlier = database.clauses_of(owner).take(SiteRecord::MOST_COUNTED_CLAUSES);
        for id in earlier.take_while(|&id| Some(id) != step.clause) {
            if found.len() < MOST_REFUSERS && found.iter().all(|known| known.clause != id) {
                found.extend(refuser(run, suspects, step, id));
            }
        }
    }
    found
}

fn refuser<'a>(
    run: &Run<'a>,
    suspects: &Suspects<'a>,
    taken: Happening,
    id: ClauseId,
) -> Option<Refuser<'a>> {
    let clause = run.clause(id).filter(|clause| clause.source.is_some())?;
    let body = Position { clause: id, at: clause.body()? };
    let goals = conjuncts(&clause.term, body.at);
    let fail = Position { clause: id, at: *goals.iter().find(|&&at| is_fail(&clause.term, at))? };
    // A clause that asserts or writes, and then fails, is a loop and is meant to be passed.
    let has_cut = goals.iter().any(|&at| clause.term.cells[at] == Cell::atom(atom::CUT));
    if !has_cut && goals.iter().any(|&at| is_idle(&clause.term, at)) {
        return None;
    }
    // The clause's instance for this very call is known only through the failures within it.
    let is_instance =
        |step: &Happening| step.clause == Some(id) && Call::from(*step) == taken.into();
    let failures = run.machine.record.sites().flat_map(|(_, visits)| &visits.failed.witnesses);
    let within = |failure: &'a Witness| {
        let steps = run.ancestors(failure.step).take(LONGEST_WALK / 10);
        Some((failure, steps.take_while(|step| step.id > taken.goal.step).find(is_instance)?))
    };
    let failures: Vec<(&Witness, Happening)> = failures.filter_map(within).collect();
    let is_reached = failures.iter().any(|(failure, _)| run.goal_position(failure.site) == fail);
    let stopped_by = (failures.first().filter(|_| !is_reached))
        .and_then(|(_, step)| suspects.likeliest_in(run, Scope { step: step.id, goal: body }));
    Some(Refuser { clause: id, reached_fail: is_reached.then_some(fail), stopped_by })
}

/// If a call found no clause for `[]` at the end of a search through a list, the call that began
/// the search. A search is a recursion that some clause could have ended before the list did.
pub fn start_of_search(run: &Run, dead_end: &Witness) -> Option<Happening> {
    let (database, callee) = (&run.machine.database, run.user_callee(dead_end.counted_site)?);
    let is_own =
        |step: &Happening| step.clause.and_then(|id| run.clause(id)?.predicate) == Some(callee);
    let start = run.ancestors(dead_end.step).take(100 * LONGEST_WALK).take_while(is_own).last()?;
    database.clauses_of(callee).any(|id| !run.always_calls(id, callee)).then_some(start)
}
