//! Everything in the record that could be a cause, one suspect for each place and clause.

use super::cuts::{self, RemovedChoice};
use super::mismatch::{Matcher, Mismatch};
use super::trace::{Goal, LONGEST_WALK, Trace};
use crate::machine::{ClauseId, Event, Place, PredicateId, SiteId, SiteKind, Witness};

/// Of a predicate with more clauses than this, only the nearest become suspects.
const MOST_CLAUSES_LISTED: usize = 200;
/// Matching stops after about this many heads per place, once each clause has been tried.
const MATCHING_BUDGET: usize = 2_000;

#[derive(Clone)]
pub enum Fault<'a> {
    /// This clause's head did not match. At a dead end, no other did either.
    Head {
        clause: ClauseId,
        mismatch: Mismatch,
        is_dead_end: bool,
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
}

impl Suspect<'_> {
    /// Whether the branch ended here, rather than going on with another clause.
    pub fn ends_goal(&self) -> bool {
        !matches!(self.fault, Fault::Head { is_dead_end: false, .. })
    }
}

#[derive(Default)]
pub struct Suspects<'a> {
    pub listed: Vec<Suspect<'a>>,
    /// Failures within woken goals, which are told as part of the waking.
    woken: Vec<Suspect<'a>>,
    /// How many more there are, among the clauses of large predicates.
    pub unlisted: usize,
}

impl<'a> Suspects<'a> {
    pub fn gather(trace: &Trace<'a>, most_causes: usize) -> Suspects<'a> {
        let mut suspects = Suspects::default();
        for (site, place) in trace.machine.record.places() {
            if let Some(witness) = furthest(&place.cycles.witnesses) {
                suspects.listed.push(Suspect {
                    witness,
                    fault: Fault::Cycle,
                    count: place.cycles.count,
                });
            }
            match trace.callee(site).filter(|&callee| has_clauses(trace, callee, place)) {
                Some(callee) => suspects.add_call(trace, place, callee, most_causes),
                None => suspects.listed.extend(furthest(&place.failed.witnesses).map(|witness| {
                    Suspect { witness, fault: Fault::Refusal, count: place.failed.count }
                })),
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
        suspects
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
        let mut positions = rustc_hash::FxHashMap::default();
        let mut calls: Vec<&Witness> =
            place.failed.witnesses.iter().chain(&place.reached.witnesses).collect();
        calls.sort_by_key(|call| (call.event == Event::Called, std::cmp::Reverse(call.progress)));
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
                self.listed.push(Suspect { witness, fault, count: place.failed.count });
                return;
            }
            for (ordinal, clause, mismatch) in found {
                let count = if is_dead_end {
                    place.failed.count
                } else {
                    times_passed(trace, place, callee, ordinal)
                };
                let suspect = Suspect {
                    witness,
                    fault: Fault::Head { clause, mismatch, is_dead_end },
                    count,
                };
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
    pub fn inner(&self, trace: &Trace, outer: &Witness) -> Option<&Suspect<'a>> {
        let is_call = trace.callee(outer.place).is_some();
        let is_inner = |suspect: &&Suspect| {
            let inner = suspect.witness;
            let is_same_call = |step: super::trace::Happening| {
                step.goal == outer.into() && step.previous == outer.history
            };
            let is_part =
                |goal: Goal| goal.step == outer.step && trace.is_within(goal.site, outer.site);
            inner.serial < outer.serial
                && suspect.ends_goal()
                && !matches!(suspect.fault, Fault::Cut { .. })
                && match is_call {
                    true => trace.ancestors(inner.step).take(LONGEST_WALK).any(is_same_call),
                    false => trace.callers(inner.into()).take(LONGEST_WALK).any(is_part),
                }
        };
        let candidates = self.listed.iter().chain(&self.woken).filter(is_inner);
        let is_forall = trace.machine.database[outer.site].kind == SiteKind::Forall;
        candidates.rev().max_by(|one, other| {
            let key = |suspect: &Suspect| {
                (
                    if is_forall { suspect.witness.serial } else { 0 },
                    suspect.witness.progress,
                    merit(suspect),
                )
            };
            key(one).partial_cmp(&key(other)).unwrap_or(std::cmp::Ordering::Equal)
        })
    }
}

/// Whether failures at a call are told by the callee's clauses.
fn has_clauses(trace: &Trace, callee: PredicateId, place: &Place) -> bool {
    trace.machine.database[callee].is_defined()
        || place.failed.witnesses.first().is_some_and(|witness| witness.event == Event::NoMatch)
}

/// The earliest of the witnesses that got furthest.
fn furthest(witnesses: &[Witness]) -> Option<&Witness> {
    witnesses.iter().rev().max_by_key(|witness| witness.progress)
}

fn keep_nearest(found: &mut Vec<(usize, ClauseId, Mismatch)>, room: usize) {
    found.sort_by(|one, other| other.2.nearness().total_cmp(&one.2.nearness()));
    found.truncate(room);
}

/// Which of two witnesses to show for one clause. Ties go to the one that got further.
fn merit(suspect: &Suspect) -> (bool, f64) {
    match &suspect.fault {
        Fault::Head { mismatch, is_dead_end, .. } => {
            (*is_dead_end, mismatch.likeness.max(0.5) / mismatch.clashes as f64)
        }
        _ => (true, 0.0),
    }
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
