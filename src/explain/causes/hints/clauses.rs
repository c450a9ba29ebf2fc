//! A clause that a predicate lacks: it was never written, or it has the wrong name or arity.

use rustc_hash::FxHashSet;

use super::names::is_provided;
use super::{Hint, MOST_CLAUSES};
use crate::explain::record::outcomes::Outcomes;
use crate::explain::record::run::Run;
use crate::explain::record::values::{Part, Values};
use crate::explain::record::vocabulary::is_slip;
use crate::explain::suspects::mismatch::Matcher;
use crate::machine::{ClauseId, PredicateId, SiteId, SiteRecord, Witness};
use crate::term::{Constant, Shape, Terms, atom};

/// Strays are looked for near so many predicates.
const MOST_CALLEES: usize = 50;

/// A clause that was surely meant for one of `callees`, which are given nearest first.
pub fn stray_clauses(
    run: &Run,
    outcomes: &Outcomes,
    callees: impl Iterator<Item = PredicateId>,
) -> Option<Hint> {
    let mut seen = FxHashSet::default();
    let callees: Vec<PredicateId> =
        callees.filter(|&id| seen.insert(id)).take(MOST_CALLEES).collect();
    let (database, vocabulary) = (&run.machine.database, run.vocabulary());
    let owner = |index: usize| database[*vocabulary.clauses.get(index)?].predicate;
    let (mut strays, mut examined) = (Vec::new(), 0);
    for (index, &id) in vocabulary.clauses.iter().enumerate() {
        let Some(own) = database[id].predicate else { continue };
        let neighbours = [index.checked_sub(1).and_then(owner), owner(index + 1)];
        if database[own].dynamic || neighbours.contains(&Some(own)) {
            continue;
        }
        // `length/2` may well stand before its helper `length/3`.
        let is_namesake = |other: &PredicateId| database[*other].name == database[own].name;
        if is_wrapper(run, id) && neighbours.iter().flatten().any(is_namesake) {
            continue;
        }
        let stray = |(rank, &callee): (usize, &PredicateId)| {
            let beside = neighbours.iter().filter(|&&other| other == Some(callee)).count();
            Some((rank, stray_for(run, outcomes, id, callee, beside)?))
        };
        let is_candidate = |(_, callee): &(usize, &PredicateId)| {
            neighbours.contains(&Some(**callee)) || database[**callee].name == database[own].name
        };
        let mut candidates =
            callees.iter().enumerate().filter(is_candidate).inspect(|_| examined += 1);
        strays.extend(candidates.find_map(stray));
        if examined > MOST_CLAUSES {
            break;
        }
    }
    strays.into_iter().min_by_key(|(rank, _)| *rank).map(|(_, hint)| hint)
}

/// `beside` says how many of the clause's two neighbours in the text belong to `callee`.
fn stray_for(
    run: &Run,
    outcomes: &Outcomes,
    id: ClauseId,
    callee: PredicateId,
    beside: usize,
) -> Option<Hint> {
    let (database, vocabulary) = (&run.machine.database, run.vocabulary());
    let own = database[id].predicate?;
    let ((name, arity), (wanted, wanted_arity)) =
        (database[own].indicator(), database[callee].indicator());
    let is_unused = database[own].clause_count() == 1
        && !vocabulary.is_mentioned(name, arity)
        && !outcomes.called().contains(&own);
    let head = run.head_position(id)?;
    let (place, [has, needs]) =
        (run.line_phrase(head), [own, callee].map(|id| run.predicate_name(id)));
    let (text, label) = if own == callee {
        return None;
    } else if name == wanted && is_unused && !is_wrapper(run, id) {
        let plural = if arity == 1 { "" } else { "s" };
        (
            format!("the clause {place} defines {has}, which nothing calls; did you mean {needs}?"),
            format!("this has {arity} argument{plural}, not {wanted_arity}"),
        )
    } else if arity == wanted_arity && is_unused && is_slip(name.as_str(), wanted.as_str()) {
        (
            format!("the clause {place} defines {has}, which nothing calls; did you mean {needs}?"),
            "appears only here".to_owned(),
        )
    } else if arity == wanted_arity
        && is_misplaced(run, own, beside, is_unused)
        && would_match(run, id, callee)
    {
        (
            format!(
                "the clause {place} stands with those of {needs}, but defines {has}; is its name right?"
            ),
            format!("this is no clause of {needs}"),
        )
    } else {
        return None;
    };
    Some(Hint::new(text).at(head, label))
}

/// A rule with only variables in its head, which is how `length/2` would start `length/3`.
fn is_wrapper(run: &Run, id: ClauseId) -> bool {
    let clause = &run.machine.database[id];
    clause.body().is_some()
        && clause.term.arguments(clause.head()).all(|at| clause.term.cells[at].is_variable())
}

/// It bears the name of a predicate that is written elsewhere, and programs keep those together.
fn is_misplaced(run: &Run, own: PredicateId, beside: usize, is_unused: bool) -> bool {
    let (database, vocabulary) = (&run.machine.database, run.vocabulary());
    let name = database[own].name;
    let is_own = |id: &ClauseId| database[*id].predicate == Some(own);
    let runs = vocabulary.clauses.chunk_by(|one, other| is_own(one) == is_own(other));
    let runs: Vec<&[ClauseId]> = runs.filter(|chunk| is_own(&chunk[0])).collect();
    match runs[..] {
        [_] => {
            let is_borrowed = vocabulary.uses(name).is_some_and(|uses| uses.is_widespread)
                || is_provided(run, name, 0);
            is_unused && (beside == 2 || is_borrowed)
        }
        // Unless they are only parted by one stranger, which is then the stray.
        [one, other] => {
            let index = |id: ClauseId| vocabulary.clauses.iter().position(|&other| other == id);
            index(one[one.len() - 1]).map(|last| last + 2) != index(other[0])
        }
        // A file of records interleaves its predicates throughout.
        _ => false,
    }
}

/// Whether a clause's head, but for its name, matches a call of `callee` that the run made.
fn would_match(run: &Run, id: ClauseId, callee: PredicateId) -> bool {
    let mut matcher = Matcher::default();
    run.calls_of(callee).any(|call| matcher.mismatch(call, &run.machine.database[id]).is_none())
}

/// A recursion ran down to `[]` or 0, and every clause that could stop it is absent.
pub fn missing_base_case(run: &Run, witness: &Witness) -> Option<Hint> {
    let database = &run.machine.database;
    let is_dead_end = run.user_callee(witness.counted_site).is_some();
    let (callee, call) = match is_dead_end {
        true => (run.user_callee(witness.counted_site)?, Some(witness)),
        false => (database.clause(database[witness.site].clause)?.predicate?, None),
    };
    let caller = run.happening(if is_dead_end {
        witness.step
    } else {
        run.happening(witness.step)?.goal.step
    })?;
    if run.clause(caller.clause?)?.predicate != Some(callee)
        || database[callee].clause_count() > SiteRecord::MOST_COUNTED_CLAUSES
    {
        return None;
    }
    if !database.clauses_of(callee).all(|id| always_calls(run, id, callee)) {
        return None;
    }
    let name = run.predicate_name(callee);
    let Some(call) = call.filter(|_| !run.is_nonterminal(callee)) else {
        return Some(Hint::new(format!(
            "every clause of {name} calls it again; it needs a base case"
        )));
    };
    let values = Values::new(run, call);
    let argument = |index: usize| match values.shape(Part::Cell(index)) {
        Shape::Constant(Constant::Atom(atom::NIL)) => "[]",
        _ => "...",
    };
    let arguments: Vec<&str> = (0..call.roots).map(argument).collect();
    let example = match arguments.contains(&"[]") {
        true => format!(", such as `{}({}).`", database[callee].name, arguments.join(", ")),
        false => String::new(),
    };
    Some(Hint::new(format!("every clause of {name} calls it again; it needs a base case{example}")))
}

/// A call that recurses before anything else in its clause could stop it.
pub fn endless_recursion(run: &Run, site: SiteId) -> Option<Hint> {
    let database = &run.machine.database;
    let (clause, callee) = (run.clause(database[site].clause)?, run.user_callee(site)?);
    if clause.predicate != Some(callee) {
        return None;
    }
    let name = run.predicate_name(callee);
    let head = &clause.term.arguments(clause.head());
    let takes_nothing_apart = head.clone().all(|at| clause.term.cells[at].is_variable());
    if database.clauses_of(callee).all(|id| always_calls(run, id, callee)) {
        Some(Hint::new(format!("every clause of {name} calls it again; it needs a base case")))
    } else if clause.sites().first() == Some(&site)
        && clause.sites().len() > 1
        && (takes_nothing_apart || run.is_nonterminal(callee))
    {
        Some(Hint::new(format!(
            "{name} calls itself before doing anything else; put a goal that makes progress first"
        )))
    } else {
        None
    }
}

fn always_calls(run: &Run, clause: ClauseId, callee: PredicateId) -> bool {
    let mut sites = run.machine.database[clause].sites().iter();
    sites.any(|&site| run.callee(site) == Some(callee) && run.is_unconditional(site))
}
