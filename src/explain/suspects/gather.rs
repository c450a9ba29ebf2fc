//! Finds the suspects in the record: one for each goal that failed and each head that did not
//! match.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::mismatch::{Matcher, Mismatch};
use super::suspect::{Fault, Miss, Suspect, Suspects};
use super::{cuts, ranking};
use crate::explain::record::outcomes::Outcomes;
use crate::explain::record::position::Goal;
use crate::explain::record::run::Run;
use crate::explain::record::scope::Scope;
use crate::machine::{ClauseId, Event, PredicateId, SiteId, SiteRecord, Witness};

/// Of a predicate with more clauses than this, only the nearest become suspects.
const MOST_CLAUSES_LISTED: usize = 200;
/// Once this many heads have been matched for one site, its remaining witnesses are skipped.
const MATCHING_BUDGET: usize = 2_000;

impl<'a> Suspects<'a> {
    /// Finds the suspects and scores them.
    pub fn gather(run: &Run<'a>, most_causes: usize) -> Suspects<'a> {
        let outcomes = Outcomes::read(run);
        let mut suspects = Gatherer::gather(run, &outcomes, None, most_causes);
        let cuts = cuts::suspects(run, &suspects.listed);
        suspects.listed.extend(cuts);
        ranking::score_all(run, &outcomes, None, &mut suspects);
        Suspects { outcomes, ..suspects }
    }

    /// The likeliest reason why one run of a goal had no answer.
    pub fn likeliest_in(&self, run: &Run<'a>, scope: Scope) -> Option<Suspect<'a>> {
        let mut within = Gatherer::gather(run, &self.outcomes, Some(scope), 1);
        ranking::score_all(run, &self.outcomes, Some(scope), &mut within);
        ranking::rank(run, &within).0.first().copied().cloned()
    }
}

struct Gatherer<'g, 'a> {
    run: &'g Run<'a>,
    outcomes: &'g Outcomes,
    /// If there is one, only the failures within it are gathered.
    scope: Option<Scope>,
    is_member: Option<Box<dyn FnMut(Goal) -> bool + 'g>>,
    listed: Vec<Suspect<'a>>,
    unlisted: usize,
}

impl<'g, 'a> Gatherer<'g, 'a> {
    fn gather(
        run: &'g Run<'a>,
        outcomes: &'g Outcomes,
        scope: Option<Scope>,
        most_causes: usize,
    ) -> Suspects<'a> {
        let is_member = scope.map(|scope| Box::new(scope.members(run)) as Box<_>);
        let mut gatherer =
            Gatherer { run, outcomes, scope, is_member, listed: Vec::new(), unlisted: 0 };
        for (site, visits) in run.machine.record.sites() {
            gatherer.add_best(visits.cycles.witnesses.iter(), Fault::Cycle, visits.cycles.count);
            match run.callee(site).filter(|&callee| has_clauses(run, callee, visits)) {
                Some(callee) => {
                    // A tabled call is answered from its table, which refuses like a built-in.
                    let by_table =
                        visits.failed.witnesses.iter().filter(|call| call.event == Event::Refused);
                    gatherer.add_best(by_table, Fault::Refusal, visits.failed.count);
                    gatherer.add_call(visits, callee, most_causes);
                }
                None => gatherer.add_best(
                    visits.failed.witnesses.iter(),
                    Fault::Refusal,
                    visits.failed.count,
                ),
            }
        }
        let Gatherer { mut listed, unlisted, .. } = gatherer;
        let is_woken = |suspect: &mut Suspect| {
            let mut callers =
                run.callers(suspect.witness.into()).take_while(|goal| !goal.site.is_shown());
            suspect.witness.site != SiteId::NOWHERE
                && callers.any(|goal| goal.site == SiteId::NOWHERE)
        };
        let woken = listed.extract_if(.., is_woken).collect();
        Suspects { listed, woken, unlisted, outcomes: Outcomes::default() }
    }

    fn in_scope(&mut self, witnesses: impl Iterator<Item = &'a Witness>) -> Vec<&'a Witness> {
        let is_in_scope =
            |&witness: &&Witness| self.is_member.as_mut().is_none_or(|test| test(witness.into()));
        witnesses.filter(is_in_scope).collect()
    }

    fn suspect(&self, witness: &'a Witness, fault: Fault<'a>, count: u64) -> Suspect<'a> {
        let is_recovered = match self.scope {
            Some(scope) => self.outcomes.is_recovered_in(self.run, scope, witness),
            None => self.outcomes.is_recovered(self.run, witness),
        };
        Suspect { is_recovered, ..Suspect::new(witness, fault, count) }
    }

    /// Makes a suspect of one of a site's witnesses. It prefers a failure that the search never got
    /// past, then the branch that got furthest, and then the earliest.
    fn add_best(
        &mut self,
        witnesses: impl DoubleEndedIterator<Item = &'a Witness>,
        fault: Fault<'a>,
        count: u64,
    ) {
        let witnesses = self.in_scope(witnesses.rev()).into_iter();
        let all = witnesses.map(|witness| self.suspect(witness, fault.clone(), count));
        let best = all.max_by_key(|suspect| (!suspect.is_recovered, suspect.witness.progress));
        self.listed.extend(best);
    }

    /// Makes a suspect of each clause that some call at a site did not match.
    fn add_call(&mut self, visits: &'a SiteRecord, callee: PredicateId, most_causes: usize) {
        let (run, database) = (self.run, &self.run.machine.database);
        let mut matcher = Matcher::default();
        let mut best: Vec<(usize, Suspect)> = Vec::new();
        let mut positions = FxHashMap::default();
        let mut calls =
            self.in_scope(visits.failed.witnesses.iter().chain(&visits.reached.witnesses));
        calls.retain(|call| call.event != Event::Refused);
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
            found
                .iter_mut()
                .for_each(|(_, id, mismatch)| mismatch.note_selection(run, witness, *id));
            keep_nearest(&mut found, room);
            mismatching = mismatching.max(mismatches);
            if is_dead_end && best.is_empty() && found.is_empty() && visits.cycles.count == 0 {
                // Clauses erased since may be gone, and then all that is known is that none
                // matched.
                let fault = if tried == tried_before { Fault::NoClauses } else { Fault::Refusal };
                self.listed.push(self.suspect(witness, fault, visits.failed.count));
                return;
            }
            for (rank, (ordinal, clause, mismatch)) in found.into_iter().enumerate() {
                let count = if is_dead_end {
                    visits.failed.count
                } else {
                    times_passed(run, visits, callee, ordinal)
                };
                let miss = match (is_dead_end, rank) {
                    (false, _) => Miss::PassedBy,
                    (true, 0) => Miss::Nearest,
                    (true, _) => Miss::DeadEnd,
                };
                let suspect = self.suspect(witness, Fault::Head { clause, mismatch, miss }, count);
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

/// True if the callee has clauses of its own to blame, and is not a built-in or a library's.
fn has_clauses(run: &Run, callee: PredicateId, visits: &SiteRecord) -> bool {
    run.machine.database[callee].is_defined()
        || visits.failed.witnesses.first().is_some_and(|witness| witness.event == Event::NoMatch)
}

fn keep_nearest(found: &mut Vec<(usize, ClauseId, Mismatch)>, room: usize) {
    found.sort_by(|one, other| other.2.nearness().total_cmp(&one.2.nearness()));
    found.truncate(room);
}

/// Of several calls that missed one clause, the one with the greatest merit is shown.
fn merit(suspect: &Suspect) -> Option<(bool, bool, Miss, Reverse<usize>)> {
    let Fault::Head { mismatch, miss, .. } = &suspect.fault else { return None };
    Some((
        !suspect.is_recovered,
        mismatch.is_between_look_alikes(),
        *miss,
        Reverse(mismatch.clashes),
    ))
}

/// How many of the calls at a site did not match a clause. Those are the calls that neither entered
/// it, nor were committed to an earlier clause by a cut.
fn times_passed(run: &Run, visits: &SiteRecord, callee: PredicateId, ordinal: usize) -> u64 {
    let entered = visits.entered.get(ordinal).copied().unwrap_or(0);
    visits
        .reached
        .count
        .saturating_sub(entered + cuts::times_cut_off(run, visits, callee, ordinal))
        .max(1)
}
