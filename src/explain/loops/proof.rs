//! Finds the loop on the branch of a rehearsal that did not end, and proves what it can of it.
//!
//! There are two arguments.
//!
//! 1. Make a pattern of two calls of a recursion, with holes where they differ, and rehearse it. If
//!    it leads to a call that the pattern covers, then so does that call, and so on for ever. The
//!    pattern never finishes, so the search ends only if one of its answers leads to a cut or an
//!    error. If it has no answers, nothing more can happen at all.
//! 2. Suppose that a call is running a copy of itself, and that both have had equally many answers.
//!    The outer call can go on only after the inner one has. But they behave alike, so the inner
//!    one would need as long as the outer one, which includes it. Neither ever answers again. This
//!    is how a left recursion is known to have given its last answer.

use std::cmp::Reverse;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::hazards::Hazards;
use super::patterns::Grain;
use super::rehearsal::{CallId, Halt, Rehearsal, Task};

/// So many recursions of a branch are examined.
const MOST_CHAINS: usize = 5;
/// A lap has at most so many calls of its predicate.
const LONGEST_PERIOD: usize = 2_000;
/// A lap of up to so many calls is tried even if its arguments change as in a shorter one.
const SHORT_PERIOD: usize = 6;
/// A loop has usually set in after so many calls.
const EARLY_ANCHOR: usize = 6;
/// A recursion without a proof must be this deep to be taken for a loop.
const LEAST_SUSPICIOUS_DEPTH: usize = 16;
/// The arguments of so many calls are measured, to see whether a recursion is shrinking.
const MEASURED_CALLS: usize = 40;

#[derive(Clone)]
pub struct Loop {
    /// Calls of one predicate, each within the one before.
    pub chain: Rc<[CallId]>,
    /// The index of a call at which the loop is in full swing.
    pub anchor: usize,
    /// How many calls of the chain make one lap.
    pub period: usize,
    /// How many arguments differ after a lap.
    changes: usize,
    /// The recursion is proved to go on for ever if it is left to itself.
    pub recurs: bool,
    /// What the rehearsed call may still do.
    pub future: Hazards,
    /// The proof takes it that no unification wakes a goal.
    pub needs_plain_variables: bool,
    /// The rehearsal was still going round this loop, and getting deeper, when it stopped.
    pub is_recent: bool,
}

impl Loop {
    fn strength(&self) -> u8 {
        match self.future {
            Hazards::FAILS => 3,
            Hazards { may_end: false, .. } => 2,
            _ => self.recurs.into(),
        }
    }

    /// Of two accounts of one recursion, the better proves more or has less to explain.
    fn merit(&self) -> impl Ord + use<> {
        // With a proof, a longer lap would only show arguments that do not matter going round.
        let changes = if self.recurs { self.changes.min(1) } else { self.changes };
        (self.strength(), Reverse(changes), Reverse(self.period), self.anchor)
    }
}

impl Rehearsal<'_> {
    /// The loop of which most can be proved. With `may_guess`, it may have no proof at all.
    pub fn find_loop(&self, fuel: usize, may_guess: bool) -> Option<Loop> {
        let chains = self.chains();
        let (share, mut best) = (fuel / chains.len().clamp(1, 2), None::<Loop>);
        self.heap.fuel.refill(fuel);
        for chain in chains {
            let spare = self.heap.fuel.left().saturating_sub(share);
            self.heap.fuel.refill(self.heap.fuel.left() - spare);
            let mut found = self.prove(chain.into());
            if self.has_assumed {
                found.future = Hazards::UNKNOWN;
            }
            self.heap.fuel.refill(self.heap.fuel.left() + spare);
            let is_better = best.as_ref().is_none_or(|best| found.strength() > best.strength());
            if is_better && (!found.future.may_end || self.is_suspicious(&found, may_guess)) {
                best = Some(found);
            }
            if best.as_ref().is_some_and(|best| best.future == Hazards::FAILS) {
                break;
            }
        }
        best
    }

    /// The deepest chain of each recursion on the branch, the likeliest loop first.
    fn chains(&self) -> Vec<Vec<CallId>> {
        // For each call: the nearest call of its predicate around it, the outermost, and how many.
        let mut links: Vec<(Option<CallId>, CallId, usize)> = Vec::with_capacity(self.calls.len());
        let (mut open, mut nearest) = (Vec::<CallId>::new(), FxHashMap::default());
        let mut deepest = FxHashMap::<CallId, CallId>::default();
        for (id, call) in self.calls.iter().enumerate() {
            while let Some(closed) = open.pop_if(|last| Some(*last) != call.parent) {
                nearest.insert(self.calls[closed].predicate, links[closed].0);
            }
            let around = nearest.insert(call.predicate, Some(id)).flatten();
            let (root, depth) = around.map_or((id, 0), |it| (links[it].1, links[it].2 + 1));
            links.push((around, root, depth));
            open.push(id);
            if depth > 0 || self.is_counting(id) {
                let known = deepest.entry(root).or_insert(id);
                if depth >= links[*known].2 {
                    *known = id;
                }
            }
        }
        let database = &self.program.machine.database;
        let mut ends: Vec<[CallId; 2]> = deepest.into_iter().map(<[CallId; 2]>::from).collect();
        ends.sort_unstable_by_key(|ends| {
            let is_library =
                self.calls[ends[0]].predicate.map(|id| database[id].module.is_library());
            (!self.is_recent(ends), is_library, ends[0])
        });
        let chain = |&[_, last]: &[CallId; 2]| {
            let mut chain: Vec<CallId> =
                std::iter::successors(Some(last), |&it| links[it].0).collect();
            chain.reverse();
            chain
        };
        ends.iter().take(MOST_CHAINS).map(chain).collect()
    }

    /// Whether a call is of a built-in with endlessly many answers.
    pub fn is_counting(&self, call: CallId) -> bool {
        self.calls[call].predicate.is_some_and(|id| self.program.machine.database.is_builtin(id))
    }

    /// Whether a chain began in the first half of the rehearsal, and was still growing when half
    /// of the time since then had passed.
    fn is_recent(&self, chain: &[CallId]) -> bool {
        let (first, last) = (&self.calls[chain[0]], chain[chain.len() - 1]);
        let call = &self.calls[last];
        let latest = if self.is_counting(last) { call.last_answer } else { call.began };
        2 * first.began <= self.tasks_done && 2 * latest >= first.began + self.tasks_done
    }

    fn prove(&self, chain: Rc<[CallId]>) -> Loop {
        let last = chain.len() - 1;
        let unproved = Loop {
            anchor: last,
            period: 1,
            changes: usize::MAX,
            recurs: false,
            future: Hazards::UNKNOWN,
            needs_plain_variables: true,
            is_recent: self.is_recent(&chain)
                && (self.is_counting(chain[last]) || self.has_deepened_since(self.tasks_done / 2)),
            chain: chain.clone(),
        };
        if self.is_counting(chain[last]) {
            let future = self.hazards_from(self.calls[chain[last]].next);
            return Loop { recurs: true, future, ..unproved };
        }
        let (mut best, mut kinds_of_lap) = (unproved.clone(), FxHashSet::default());
        for period in 1..=last.min(LONGEST_PERIOD) {
            // The terms of an early call are still small. The deepest calls may belong to a finite
            // part of one lap.
            let anchors = [(EARLY_ANCHOR + period).min(last / 2), last / 2, last];
            for anchor in anchors.into_iter().filter(|&anchor| anchor >= period) {
                let [earlier, later] =
                    [anchor - period, anchor].map(|at| self.calls[chain[at]].goal);
                let unchanged = self.heap.unchanged_arguments(earlier, later);
                if self.heap.fuel.left() == 0 {
                    return best;
                }
                let changes = unchanged.iter().filter(|&&same| !same).count();
                let mut lap = Loop { anchor, period, changes, ..unproved.clone() };
                let grains: &[Grain] =
                    match kinds_of_lap.insert((anchor == last, anchor == last / 2, unchanged)) {
                        _ if best.future == Hazards::FAILS
                            && changes > 0
                            && period > best.period =>
                        {
                            &[]
                        }
                        true if changes > 0 => &[Grain::Fine, Grain::Coarse, Grain::Coarsest],
                        is_new if is_new || period <= SHORT_PERIOD && !best.recurs => {
                            &[Grain::Fine]
                        }
                        _ => &[],
                    };
                if grains.iter().any(|&grain| self.try_pattern(&mut lap, grain))
                    && lap.future != Hazards::FAILS
                    && self.has_given_last_answer(&lap)
                {
                    (lap.future, lap.needs_plain_variables) = (Hazards::FAILS, false);
                }
                if lap.merit() > best.merit() {
                    best = lap;
                }
            }
            if best.recurs && best.changes == 0 {
                break;
            }
        }
        best
    }

    /// The first argument. Returns whether the pattern recurs.
    fn try_pattern(&self, found: &mut Loop, grain: Grain) -> bool {
        let [earlier, call] =
            [found.anchor - found.period, found.anchor].map(|at| &self.calls[found.chain[at]]);
        let pattern = self.heap.pattern(earlier.goal, call.goal, grain);
        let Some((heap, predicate)) = pattern.zip(call.predicate) else { return false };
        let share = self.heap.fuel.left() / 2;
        heap.fuel.refill(share);
        let module = self.program.machine.database[predicate].module;
        let mut lap = Rehearsal::of_call(self.program, heap, 0, module, None);
        (lap.is_of_pattern, lap.has_asserted) = (true, self.has_asserted);
        lap.may_assume = self.has_assumed;
        let halt = lap.run();
        self.heap.fuel.spend(share - lap.heap.fuel.left());
        let Halt::Recurred(inner) = halt else { return false };
        // A lap that asserts may have read what the next lap would find changed.
        if lap.has_asserted && !self.has_asserted {
            return false;
        }
        let mut future =
            Hazards { may_end: false, may_write: lap.effects > 0, may_succeed: lap.answers > 0 };
        future = lap.passed_over.map_or(future, |passed_over| future.or(passed_over));
        found.needs_plain_variables = future.may_succeed || lap.passed_over.is_some();
        lap.heap.fuel.refill(self.heap.fuel.left());
        if future.may_succeed {
            let within = lap.hazards_from(lap.calls[inner].next);
            future = future.or(within).then(|| self.hazards_from(call.next));
        }
        (found.recurs, found.future) = (true, future);
        true
    }

    /// The second argument.
    fn has_given_last_answer(&self, found: &Loop) -> bool {
        let running = |task| if let Task::Exit(call) = task { Some(call) } else { None };
        let running: FxHashSet<CallId> =
            self.continuation(self.current).filter_map(running).collect();
        let pairs = found.chain.iter().zip(&found.chain[found.period..]);
        pairs.take_while(|(_, inner)| running.contains(inner)).any(|(&outer, &inner)| {
            let (outer, inner) = (&self.calls[outer], &self.calls[inner]);
            outer.answers == inner.answers
                && !outer.has_effects
                && self.heap.covers(outer.goal, inner.goal)
        })
    }

    /// Whether a recursion that might yet end looks as if it will not.
    fn is_suspicious(&self, found: &Loop, may_guess: bool) -> bool {
        let (chain, half) = (&found.chain, self.tasks_done / 2);
        let (first, last) = (chain[0], chain[chain.len() - 1]);
        match found.recurs {
            _ if !may_guess || self.gauges.is_closing_after(half) => false,
            true if found.is_recent => true,
            true => {
                self.laps(found) >= 3
                    && self.has_choice_between(first, last)
                    && (self.is_counting(last) || !self.is_shrinking(chain))
            }
            false => {
                found.is_recent
                    && chain.len() >= LEAST_SUSPICIOUS_DEPTH
                    && self.is_growing(chain)
                    && !self.is_shrinking(chain)
            }
        }
    }

    pub fn laps(&self, found: &Loop) -> usize {
        match found.chain[..] {
            [only] => self.calls[only].answers as usize,
            _ => found.chain.len() / found.period,
        }
    }

    /// The size of each argument of some calls. That of a number is its distance from zero.
    fn sizes(&self, calls: &[CallId]) -> Vec<Vec<f64>> {
        let size = |it| self.heap.number(it).map_or_else(|| self.heap.size(it) as f64, f64::abs);
        let sizes =
            |&call: &CallId| self.heap.dated_arguments(self.calls[call].goal).map(size).collect();
        calls.iter().take(MEASURED_CALLS).map(sizes).collect()
    }

    /// Whether the last calls have an argument that is larger than any of the first calls had. A
    /// recursion among values of a bounded size ends, unless it repeats itself.
    fn is_growing(&self, chain: &[CallId]) -> bool {
        let count = MEASURED_CALLS.min(chain.len() / 2);
        let [first, last] =
            [0, chain.len() - count].map(|start| self.sizes(&chain[start..start + count]));
        let largest =
            |calls: &[Vec<f64>], at: usize| calls.iter().map(|it| it[at]).fold(0.0, f64::max);
        (0..first[0].len()).any(|at| largest(&last, at) > largest(&first, at))
    }

    /// Whether the arguments get smaller from call to call, in some lexicographic order.
    fn is_shrinking(&self, chain: &[CallId]) -> bool {
        let calls = self.sizes(&chain[(chain.len() / 2).min(5 * MEASURED_CALLS)..]);
        let mut steps: Vec<&[Vec<f64>]> = calls.windows(2).collect();
        while let Some(argument) = (0..calls[0].len()).find(|&at| {
            steps.iter().all(|step| step[1][at] <= step[0][at])
                && steps.iter().any(|step| step[1][at] < step[0][at])
        }) {
            steps.retain(|step| step[1][argument] == step[0][argument]);
        }
        steps.is_empty()
    }
}
