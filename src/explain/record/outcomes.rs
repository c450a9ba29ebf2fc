//! What became of the run's calls: which were answered, and which clauses were ever entered.
//!
//! The record notes no exits. A call was answered if some witness's history goes on after it.

use std::cell::RefCell;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::explain::record::position::Position;
use crate::explain::record::run::{Happening, LONGEST_WALK, Run};
use crate::explain::record::scope::Scope;
use crate::machine::{ClauseId, PredicateId, SiteId, SiteRecord, Witness};
use crate::term::PathId;

/// At most this many events are read, starting with the branches that got furthest.
const MOST_EVENTS: usize = 200_000;

/// Identifies one call. The steps into each clause that it tries all convert to the same value.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Call {
    step: PathId,
    site: SiteId,
    history: PathId,
}

impl From<Happening> for Call {
    fn from(event: Happening) -> Call {
        Call { step: event.goal.step, site: event.goal.site, history: event.previous }
    }
}

impl From<&Witness> for Call {
    fn from(witness: &Witness) -> Call {
        Call { step: witness.step, site: witness.site, history: witness.history }
    }
}

#[derive(Default)]
pub struct Outcomes {
    answered: FxHashSet<Call>,
    /// A cache: for a step, whether its call or any call above it was answered.
    within_answered: RefCell<FxHashMap<PathId, bool>>,
    /// The clauses that ran to their end, and the goals that called them.
    worked: FxHashSet<ClauseId>,
    passed: FxHashSet<Position>,
    entered: FxHashSet<ClauseId>,
    /// The user's predicates that were called, in the order of their first call.
    called: Vec<PredicateId>,
}

impl Outcomes {
    pub fn read(run: &Run) -> Outcomes {
        let (database, mut outcomes) = (&run.machine.database, Outcomes::default());
        let mut witnesses: Vec<&Witness> = run.machine.record.error().into_iter().collect();
        let mut called = FxHashSet::default();
        for (site, visits) in run.machine.record.sites() {
            let SiteRecord { reached, failed, cycles, entered, .. } = visits;
            witnesses.extend([reached, failed, cycles].into_iter().flat_map(|t| &t.witnesses));
            outcomes.entered.insert(database[site].clause);
            let Some(callee) = run.user_callee(site) else {
                if failed.count < reached.count {
                    outcomes.passed.insert(run.goal_position(site));
                }
                continue;
            };
            if called.insert(callee) {
                outcomes.called.push(callee);
            }
            let entries = entered.iter().zip(database.clauses_of(callee));
            outcomes.entered.extend(entries.filter(|(count, _)| **count > 0).map(|(_, id)| id));
        }
        witnesses.sort_by_key(|witness| std::cmp::Reverse(witness.progress));
        let (mut visited, mut budget) = (FxHashSet::default(), MOST_EVENTS);
        for witness in witnesses {
            let mut step = witness.step;
            for event in run.history(witness.history) {
                // Control went from `event` back up to `step`, so the calls between have exited.
                let innermost = if event.clause.is_some() { event.id } else { event.goal.step };
                for exited in run.ancestors(innermost).take_while(|call| call.id > step) {
                    outcomes.answered.insert(exited.into());
                    outcomes.worked.extend(exited.clause);
                    outcomes.passed.insert(run.goal_position(exited.goal.site));
                    budget = budget.saturating_sub(1);
                }
                budget = budget.saturating_sub(1);
                if budget == 0 || !visited.insert(event.id) {
                    break;
                }
                step = event.goal.step;
            }
        }
        outcomes
    }

    /// Whether the search got past a witnessed goal after all: it or a caller has an answer.
    pub fn is_recovered(&self, run: &Run, witness: &Witness) -> bool {
        let mut known = self.within_answered.borrow_mut();
        let (mut walked, mut verdict) = (Vec::new(), false);
        for step in run.ancestors(witness.step).take(MOST_EVENTS) {
            if let Some(&earlier) = known.get(&step.id) {
                verdict = earlier;
                break;
            }
            walked.push(step.id);
            // The query itself has answers when it is asked why there are no more.
            if step.clause != run.query && self.answered.contains(&step.into()) {
                verdict = true;
                break;
            }
        }
        known.extend(walked.into_iter().map(|step| (step, verdict)));
        verdict || self.answered.contains(&witness.into())
    }

    /// Like [`Outcomes::is_recovered`], but only the callers within `scope` count.
    pub fn is_recovered_in(&self, run: &Run, scope: Scope, witness: &Witness) -> bool {
        let mut callers =
            run.ancestors(witness.step).take(LONGEST_WALK).take_while(|step| step.id > scope.step);
        self.answered.contains(&witness.into())
            || callers.any(|step| self.answered.contains(&step.into()))
    }

    /// True if some instance of the clause is known to have run to its end.
    pub fn has_worked(&self, clause: ClauseId) -> bool {
        self.worked.contains(&clause)
    }

    /// True if the goal at a position was reached, and is not known to have ever succeeded.
    pub fn never_passed(&self, run: &Run, goal: Position) -> bool {
        let sites = run.clause(goal.clause).map_or(&[][..], |clause| clause.sites());
        let is_reached = |&site: &SiteId| {
            run.goal_position(site) == goal && run.machine.record.site(site).is_some()
        };
        !self.passed.contains(&goal) && sites.iter().any(is_reached)
    }

    /// Whether a clause's head ever matched. The record only tells this for rules, and for the
    /// facts of small static predicates.
    pub fn was_entered(&self, clause: ClauseId) -> bool {
        self.entered.contains(&clause)
    }

    pub fn called(&self) -> &[PredicateId] {
        &self.called
    }
}
