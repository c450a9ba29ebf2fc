//! Everything in the record that could be a cause, one suspect for each place and clause.

use std::cmp::{Ordering, Reverse};

use rustc_hash::FxHashMap;

use super::cuts::{self, RemovedChoice};
use super::mismatch::{Matcher, Mismatch};
use super::outcomes::{Call, Outcomes};
use super::ranking;
use super::trace::{Goal, LONGEST_WALK, Trace};
use crate::machine::{ClauseId, Event, Place, PredicateId, SiteId, SiteKind, Witness};

/// Of a predicate with more clauses than this, only the nearest become suspects.
const MOST_CLAUSES_LISTED: usize = 200;
/// Matching stops after about this many heads per place, once each clause has been tried.
const MATCHING_BUDGET: usize = 2_000;

/// What became of a call that one head did not match.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Miss {
    /// Another head matched.
    PassedBy,
    /// None matched.
    DeadEnd,
    /// None matched, and this one came nearest.
    Nearest,
}

#[derive(Clone)]
pub enum Fault<'a> {
    /// This clause's head did not match.
    Head {
        clause: ClauseId,
        mismatch: Mismatch,
        miss: Miss,
    },
    NoClauses,
    /// The witnessed goal said no; its site says what kind of goal it is.
    Refusal,
    Cycle,
    /// A cut removed a choice before this later failure.
    Cut {
        removed: RemovedChoice,
        later: Box<Suspect<'a>>,
    },
}

#[derive(Clone)]
pub struct Suspect<'a> {
    pub witness: &'a Witness,
    pub fault: Fault<'a>,
    /// The failed branches that it stands for.
    pub count: u64,
    /// The search got past this failure, because the goal or a caller found an answer.
    pub is_recovered: bool,
    pub score: f64,
}

impl<'a> Suspect<'a> {
    pub fn new(witness: &'a Witness, fault: Fault<'a>, count: u64) -> Suspect<'a> {
        Suspect { witness, fault, count, is_recovered: false, score: 0.0 }
    }

    /// Whether the branch ended here, rather than going on with another clause.
    pub fn ends_goal(&self) -> bool {
        !matches!(self.fault, Fault::Head { miss: Miss::PassedBy, .. })
    }

    /// Whether another failure happened within this very run of a construct or library call.
    pub fn encloses(&self, trace: &Trace, inner: &Suspect) -> bool {
        let (outer, inner) = (self.witness, inner.witness);
        if inner.serial >= outer.serial {
            return false;
        }
        if trace.callee(outer.place).is_some() {
            let steps = trace.ancestors(inner.step).take(LONGEST_WALK);
            return steps
                .take_while(|step| step.id > outer.step)
                .any(|step| Call::from(step) == outer.into());
        }
        let is_part =
            |goal: Goal| goal.step == outer.step && trace.is_within(goal.site, outer.site);
        let callers = trace.callers(inner.into()).take(LONGEST_WALK);
        callers.take_while(|goal| goal.step >= outer.step).any(is_part)
    }
}

#[derive(Default)]
pub struct Suspects<'a> {
    pub listed: Vec<Suspect<'a>>,
    /// Failures within woken goals, which are told as part of the waking.
    pub woken: Vec<Suspect<'a>>,
    /// How many more there are, among the clauses of large predicates.
    pub unlisted: usize,
    pub outcomes: Outcomes,
}

impl<'a> Suspects<'a> {
    /// Finds the suspects and scores them.
    pub fn gather(trace: &Trace<'a>, most_causes: usize) -> Suspects<'a> {
        let mut suspects = Suspects { outcomes: Outcomes::read(trace), ..Suspects::default() };
        for (site, place) in trace.machine.record.places() {
            suspects.add_best(trace, &place.cycles.witnesses, Fault::Cycle, place.cycles.count);
            match trace.callee(site).filter(|&callee| has_clauses(trace, callee, place)) {
                Some(callee) => suspects.add_call(trace, place, callee, most_causes),
                None => suspects.add_best(
                    trace,
                    &place.failed.witnesses,
                    Fault::Refusal,
                    place.failed.count,
                ),
            }
        }
        let is_woken = |suspect: &mut Suspect| {
            let mut callers =
                trace.callers(suspect.witness.into()).take_while(|goal| !goal.site.is_shown());
            suspect.witness.site != SiteId::NOWHERE
                && callers.any(|goal| goal.site == SiteId::NOWHERE)
        };
        suspects.woken = suspects.listed.extract_if(.., is_woken).collect();
        let cuts = cuts::suspects(trace, &suspects.listed);
        suspects.listed.extend(cuts);
        ranking::score_all(trace, &mut suspects);
        suspects
    }

    fn suspect(
        &self,
        trace: &Trace,
        witness: &'a Witness,
        fault: Fault<'a>,
        count: u64,
    ) -> Suspect<'a> {
        let is_recovered = self.outcomes.is_recovered(trace, witness);
        Suspect { is_recovered, ..Suspect::new(witness, fault, count) }
    }

    /// Adds the earliest of the witnesses that got furthest, if possible of one never got past.
    fn add_best(&mut self, trace: &Trace, witnesses: &'a [Witness], fault: Fault<'a>, count: u64) {
        let all = witnesses
            .iter()
            .rev()
            .map(|witness| self.suspect(trace, witness, fault.clone(), count));
        let best = all.max_by_key(|suspect| (!suspect.is_recovered, suspect.witness.progress));
        self.listed.extend(best);
    }

    fn add_call(
        &mut self,
        trace: &Trace<'a>,
        place: &'a Place,
        callee: PredicateId,
        most_causes: usize,
    ) {
        let database = &trace.machine.database;
        let mut matcher = Matcher::default();
        let mut best: Vec<(usize, Suspect)> = Vec::new();
        let mut positions = FxHashMap::default();
        let mut calls: Vec<&Witness> =
            place.failed.witnesses.iter().chain(&place.reached.witnesses).collect();
        calls.sort_by_key(|call| (call.event == Event::Called, Reverse(call.progress)));
        let (mut tried, mut mismatching) = (0, 0);
        let room = most_causes.clamp(Place::MOST_COUNTED_CLAUSES, MOST_CLAUSES_LISTED);

        for witness in calls {
            if tried > MATCHING_BUDGET {
                break;
            }
            let is_dead_end = witness.event == Event::NoMatch;
            let mut found: Vec<(usize, ClauseId, Mismatch)> = Vec::new();
            let (tried_before, mut mismatches) = (tried, 0);
            for (ordinal, id) in database.clauses_at(callee, witness.generation).enumerate() {
                tried += 1;
                let Some(mismatch) = matcher.mismatch(witness, &database[id]) else { continue };
                mismatches += 1;
                found.push((ordinal, id, mismatch));
                if found.len() >= 16 * room {
                    keep_nearest(&mut found, room);
                }
            }
            keep_nearest(&mut found, room);
            mismatching = mismatching.max(mismatches);
            if is_dead_end && best.is_empty() && found.is_empty() && place.cycles.count == 0 {
                // Clauses erased since may be gone, and then all that is known is that none matched.
                let fault = if tried == tried_before { Fault::NoClauses } else { Fault::Refusal };
                self.listed.push(self.suspect(trace, witness, fault, place.failed.count));
                return;
            }
            for (rank, (ordinal, clause, mismatch)) in found.into_iter().enumerate() {
                let count = if is_dead_end {
                    place.failed.count
                } else {
                    times_passed(trace, place, callee, ordinal)
                };
                let miss = match (is_dead_end, rank) {
                    (false, _) => Miss::PassedBy,
                    (true, 0) => Miss::Nearest,
                    (true, _) => Miss::DeadEnd,
                };
                let suspect =
                    self.suspect(trace, witness, Fault::Head { clause, mismatch, miss }, count);
                let position = *positions.entry(clause).or_insert(best.len());
                match best.get_mut(position) {
                    None => best.push((ordinal, suspect)),
                    Some((_, known)) if merit(&suspect) > merit(known) => *known = suspect,
                    Some(_) => {}
                }
            }
        }
        self.unlisted += mismatching.max(best.len()) - best.len();
        best.sort_by_key(|&(ordinal, _)| ordinal);
        self.listed.extend(best.into_iter().map(|(_, suspect)| suspect));
    }

    /// The failure within a control construct, a library call or a woken goal that made it fail.
    pub fn inner(&self, trace: &Trace, outer: &Suspect) -> Option<&Suspect<'a>> {
        let is_inner = |suspect: &&Suspect| {
            suspect.ends_goal()
                && !matches!(suspect.fault, Fault::Cut { .. })
                && outer.encloses(trace, suspect)
        };
        let candidates = self.listed.iter().chain(&self.woken).filter(is_inner);
        let is_forall = trace.machine.database[outer.witness.site].kind == SiteKind::Forall;
        // The counterexample is the last answer tried.
        let key =
            |suspect: &Suspect| (if is_forall { suspect.witness.serial } else { 0 }, suspect.score);
        candidates
            .rev()
            .max_by(|one, other| key(one).partial_cmp(&key(other)).unwrap_or(Ordering::Equal))
    }
}

/// Whether failures at a call are told by the callee's clauses.
fn has_clauses(trace: &Trace, callee: PredicateId, place: &Place) -> bool {
    trace.machine.database[callee].is_defined()
        || place.failed.witnesses.first().is_some_and(|witness| witness.event == Event::NoMatch)
}

fn keep_nearest(found: &mut Vec<(usize, ClauseId, Mismatch)>, room: usize) {
    found.sort_by(|one, other| other.2.nearness().total_cmp(&one.2.nearness()));
    found.truncate(room);
}

/// Which of two witnesses to show for one clause. Ties go to the one that got further.
fn merit(suspect: &Suspect) -> Option<(bool, bool, Miss, Reverse<usize>)> {
    let Fault::Head { mismatch, miss, .. } = &suspect.fault else { return None };
    Some((
        !suspect.is_recovered,
        mismatch.is_between_look_alikes(),
        *miss,
        Reverse(mismatch.clashes),
    ))
}

/// How many of a place's calls passed over a clause: those that neither entered nor cut it off.
pub fn times_passed(trace: &Trace, place: &Place, callee: PredicateId, ordinal: usize) -> u64 {
    let entered = place.entered.get(ordinal).copied().unwrap_or(0);
    place
        .reached
        .count
        .saturating_sub(entered + cuts::times_cut_off(trace, place, callee, ordinal))
        .max(1)
}
