//! Finds the suspects in the record: one for each goal that failed and each head that did not match.

use super::suspect::{Fault, Miss, Suspect, Suspects};
use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use crate::explain::record::outcomes::Outcomes;
use crate::explain::record::run::Run;
use crate::explain::suspects::cuts::{self};
use crate::explain::suspects::mismatch::{Matcher, Mismatch};
use crate::explain::suspects::ranking;
use crate::machine::{ClauseId, Event, PredicateId, SiteId, SiteRecord, Witness};

/// Of a predicate with more clauses than this, only the nearest become suspects.
const MOST_CLAUSES_LISTED: usize = 200;
/// Matching stops after about this many heads per place, once each clause has been tried.
const MATCHING_BUDGET: usize = 2_000;

impl<'a> Suspects<'a> {
    /// Finds the suspects and scores them.
    pub fn gather(run: &Run<'a>, most_causes: usize) -> Suspects<'a> {
        let mut suspects = Suspects { outcomes: Outcomes::read(run), ..Suspects::default() };
        for (site, counts) in run.machine.record.sites() {
            suspects.add_best(run, &counts.cycles.witnesses, Fault::Cycle, counts.cycles.count);
            match run.callee(site).filter(|&callee| has_clauses(run, callee, counts)) {
                Some(callee) => suspects.add_call(run, counts, callee, most_causes),
                None => suspects.add_best(
                    run,
                    &counts.failed.witnesses,
                    Fault::Refusal,
                    counts.failed.count,
                ),
            }
        }
        let is_woken = |suspect: &mut Suspect| {
            let mut callers =
                run.callers(suspect.witness.into()).take_while(|goal| !goal.site.is_shown());
            suspect.witness.site != SiteId::NOWHERE
                && callers.any(|goal| goal.site == SiteId::NOWHERE)
        };
        suspects.woken = suspects.listed.extract_if(.., is_woken).collect();
        let cuts = cuts::suspects(run, &suspects.listed);
        suspects.listed.extend(cuts);
        ranking::score_all(run, &mut suspects);
        suspects
    }

    fn suspect(
        &self,
        run: &Run,
        witness: &'a Witness,
        fault: Fault<'a>,
        count: u64,
    ) -> Suspect<'a> {
        let is_recovered = self.outcomes.is_recovered(run, witness);
        Suspect { is_recovered, ..Suspect::new(witness, fault, count) }
    }

    /// Adds the earliest of the witnesses that got furthest, if possible of one never got past.
    fn add_best(&mut self, run: &Run, witnesses: &'a [Witness], fault: Fault<'a>, count: u64) {
        let all =
            witnesses.iter().rev().map(|witness| self.suspect(run, witness, fault.clone(), count));
        let best = all.max_by_key(|suspect| (!suspect.is_recovered, suspect.witness.progress));
        self.listed.extend(best);
    }

    fn add_call(
        &mut self,
        run: &Run<'a>,
        counts: &'a SiteRecord,
        callee: PredicateId,
        most_causes: usize,
    ) {
        let database = &run.machine.database;
        let mut matcher = Matcher::default();
        let mut best: Vec<(usize, Suspect)> = Vec::new();
        let mut positions = FxHashMap::default();
        let mut calls: Vec<&Witness> =
            counts.failed.witnesses.iter().chain(&counts.reached.witnesses).collect();
        calls.sort_by_key(|call| (call.event == Event::Called, Reverse(call.progress)));
        let (mut tried, mut mismatching) = (0, 0);
        let room = most_causes.clamp(SiteRecord::MOST_COUNTED_CLAUSES, MOST_CLAUSES_LISTED);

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
            if is_dead_end && best.is_empty() && found.is_empty() && counts.cycles.count == 0 {
                // Clauses erased since may be gone, and then all that is known is that none matched.
                let fault = if tried == tried_before { Fault::NoClauses } else { Fault::Refusal };
                self.listed.push(self.suspect(run, witness, fault, counts.failed.count));
                return;
            }
            for (rank, (ordinal, clause, mismatch)) in found.into_iter().enumerate() {
                let count = if is_dead_end {
                    counts.failed.count
                } else {
                    times_passed(run, counts, callee, ordinal)
                };
                let miss = match (is_dead_end, rank) {
                    (false, _) => Miss::PassedBy,
                    (true, 0) => Miss::Nearest,
                    (true, _) => Miss::DeadEnd,
                };
                let suspect =
                    self.suspect(run, witness, Fault::Head { clause, mismatch, miss }, count);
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
}

/// Whether failures at a call are told by the callee's clauses.
fn has_clauses(run: &Run, callee: PredicateId, counts: &SiteRecord) -> bool {
    run.machine.database[callee].is_defined()
        || counts.failed.witnesses.first().is_some_and(|witness| witness.event == Event::NoMatch)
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
pub fn times_passed(run: &Run, counts: &SiteRecord, callee: PredicateId, ordinal: usize) -> u64 {
    let entered = counts.entered.get(ordinal).copied().unwrap_or(0);
    counts
        .reached
        .count
        .saturating_sub(entered + cuts::times_cut_off(run, counts, callee, ordinal))
        .max(1)
}
