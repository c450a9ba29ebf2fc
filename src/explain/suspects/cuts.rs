//! The choices that cuts removed.

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::explain::record::links::{Links, Reach};
use crate::explain::record::outcomes::Call;
use crate::explain::record::run::{Happening, LONGEST_WALK, Run, Setting};
use crate::explain::suspects::mismatch::Matcher;
use crate::explain::suspects::suspect::{Fault, RemovedChoice, Suspect};
use crate::machine::{ClauseId, PredicateId, SiteId, SiteKind, SiteRecord, Witness};
use crate::term::{PathId, PathNode};

/// Only the branches of this many failures are searched for cuts, those that got furthest.
const FAILURES_EXAMINED: usize = 8;

/// Library predicates that are called for their several answers.
const GENERATORS: &[&str] = &[
    "member",
    "between",
    "select",
    "nth0",
    "nth1",
    "append",
    "permutation",
    "sub_atom",
    "clause",
    "retract",
];

/// One suspect for each cut that removed a choice which one of `failures` could have used.
pub fn suspects<'a>(run: &Run<'a>, failures: &[Suspect<'a>]) -> Vec<Suspect<'a>> {
    let database = &run.machine.database;
    if !run.machine.record.sites().any(|(site, _)| database[site].kind == SiteKind::Cut) {
        return Vec::new();
    }
    let mut failures: Vec<&Suspect> =
        failures.iter().filter(|suspect| suspect.ends_goal()).collect();
    failures.sort_by(|one, other| {
        let nearness = |suspect: &Suspect| match &suspect.fault {
            Fault::Head { mismatch, .. } => mismatch.nearness(),
            _ => 0.0,
        };
        (one.is_recovered.cmp(&other.is_recovered))
            .then(other.witness.progress.cmp(&one.witness.progress))
            .then(nearness(other).total_cmp(&nearness(one)))
    });
    let mut seen = FxHashSet::default();
    failures.retain(|suspect| seen.insert(suspect.witness.counted_site));

    let mut found: Vec<Suspect> = Vec::new();
    let mut sites = FxHashSet::default();
    for later in failures.into_iter().take(FAILURES_EXAMINED) {
        for removed in removed_choices(run, later.witness) {
            if sites.insert(removed.cut.goal.site) {
                let fault = Fault::Cut { removed, later: Box::new(later.clone()) };
                found.push(Suspect { fault, ..later.clone() });
            }
        }
    }
    found
}

/// The choices that cuts removed on the way to a failure. A choice counts only if the failed goal
/// used a value that it gave, or ran inside the clause that it picked.
fn removed_choices(run: &Run, failure: &Witness) -> Vec<RemovedChoice> {
    let history: Vec<Happening> = run.history(failure.history).take(LONGEST_WALK).collect();
    let is_cut = |event: &Happening| matches!(run.node(event.id), PathNode::Cut { .. });
    if !history.iter().any(is_cut) {
        return Vec::new();
    }
    let links =
        Links::follow(&Run::new(run.machine, None), failure.paths.iter().copied(), Reach::Inputs);
    let events = links.equations.iter().chain(&links.makers);
    let mut relevant: FxHashSet<PathId> = events.map(|event| event.id).collect();
    relevant.extend(run.ancestors(failure.step).take(LONGEST_WALK).map(|step| step.id));

    let mut removed: FxHashMap<SiteId, RemovedChoice> = FxHashMap::default();
    let mut budget = LONGEST_WALK / 10;
    for (index, &cut) in history.iter().enumerate().filter(|(_, event)| is_cut(event)) {
        if removed.contains_key(&cut.goal.site) {
            continue;
        }
        // The cut removes the choices made since its clause was entered, that call's included.
        let since = history[index + 1..].iter().take_while(|event| event.id >= cut.goal.step);
        for &chooser in
            since.filter(|event| event.goal.site.is_shown() && relevant.contains(&event.id))
        {
            let Some(rest) = budget.checked_sub(1) else { break };
            budget = rest;
            if let Some(clause) = other_way(run, chooser) {
                let is_premature = chooser.id != cut.goal.step && failure.step == cut.goal.step;
                removed.insert(cut.goal.site, RemovedChoice { cut, chooser, clause, is_premature });
                break;
            }
        }
    }
    let mut removed: Vec<RemovedChoice> = removed.into_values().collect();
    removed.sort_by_key(|choice| Reverse(choice.cut.id));
    removed
}

/// `Some` if a goal could have succeeded in another way. It holds the next matching clause, unless
/// the goal is a library call or the left side of a disjunction.
fn other_way(run: &Run, chooser: Happening) -> Option<Option<ClauseId>> {
    let (database, site) = (&run.machine.database, chooser.goal.site);
    let Some(callee) = run.callee(site).filter(|&callee| database[callee].is_defined()) else {
        let is_generator = GENERATORS.contains(&run.goal_functor(site).0.as_str());
        return (is_generator || run.settings(site).contains(&Setting::Alternative))
            .then_some(None);
    };
    let calls = &run.machine.record.site(site)?.reached.witnesses;
    let call = calls.iter().find(|&call| Call::from(call) == chooser.into())?;
    let mut matcher = Matcher::default();
    let clauses = database.clauses_at(callee, call.generation);
    let matching = clauses.filter(|&clause| matcher.mismatch(call, &database[clause]).is_none());
    let is_taken = |&clause: &ClauseId| {
        chooser.clause.is_some_and(|taken| taken == clause || taken == ClauseId::ASSERTED_FACT)
    };
    matching.skip_while(|clause| !is_taken(clause)).nth(1).map(Some)
}

/// The cut in a clause that ran most often, and how often.
pub fn busiest_cut(run: &Run, clause: ClauseId) -> Option<(SiteId, u64)> {
    let sites = run.clause(clause)?.sites().iter().copied();
    let cuts = sites.filter(|&site| run.machine.database[site].kind == SiteKind::Cut);
    let runs = cuts.filter_map(|site| Some((site, run.machine.record.site(site)?.reached.count)));
    runs.max_by_key(|&(_, count)| count)
}

/// How many of the calls at a site were committed by a cut in a clause before the one at `ordinal`.
/// Cuts are counted for all of a predicate's callers together, so this is an upper bound.
pub fn times_cut_off(run: &Run, visits: &SiteRecord, callee: PredicateId, ordinal: usize) -> u64 {
    if visits.entered.is_empty() {
        return 0;
    }
    let earlier = run.machine.database.clauses_of(callee).zip(&visits.entered).take(ordinal);
    earlier
        .map(|(clause, &entered)| busiest_cut(run, clause).map_or(0, |(_, runs)| runs.min(entered)))
        .sum()
}
