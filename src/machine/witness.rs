//! Witnesses: a goal's values and their paths, copied out at the moment that it ran or failed.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::frame::Reason;
use super::raw::Recording;
use super::{ClauseId, Machine, SiteId};
use crate::term::room::Allowance;
use crate::term::{Attributes, Cell, PathId, Store, Stored};

/// A witness keeps this many cells, and beyond them whatever the failed unification looked at.
const CELLS_OF_A_CALL: usize = 96;
const CELLS_OF_A_FAILURE: usize = 400;
/// If the unification looked at very many compounds, only this many of the first and of the last
/// are kept.
const MOST_TOUCHED: usize = 25_000;
const BYTES_TO_EXPLAIN_A_CELL: usize = 1000;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Event {
    /// A call, before any clause was tried.
    Called,
    /// No clause's head matched.
    NoMatch,
    /// An inlined goal, a built-in or a library predicate failed.
    Refused,
    /// The occurs check refused a unification: in the head of this clause, if one is given.
    Cycle(Option<ClauseId>),
    Raised,
}

#[derive(Clone, Debug)]
pub struct Witness {
    pub event: Event,
    /// The roots are the arguments of a call, or the `inputs` of an inlined goal's site.
    pub terms: Stored,
    pub roots: usize,
    /// For each cell of `terms`, the path from its parent, or from the goal, to its value.
    pub paths: Vec<PathId>,
    /// The clause instance that ran the goal.
    pub step: PathId,
    pub site: SiteId,
    /// Differs from `site` for a meta-call, and names what was called.
    pub counted_site: SiteId,
    /// The newest event of the branch.
    pub history: PathId,
    /// How many of the user's goals the branch had passed.
    pub progress: u32,
    /// The generation of the database at the time.
    pub generation: u64,
    /// For a built-in whose result did not unify with an argument: that argument's root, and
    /// the result.
    pub unwanted_result: Option<(usize, Stored)>,
    /// Orders witnesses in time.
    pub serial: u64,
}

impl Witness {
    pub(super) fn paths_mut(&mut self) -> impl Iterator<Item = &mut PathId> {
        self.paths.iter_mut().chain([&mut self.step, &mut self.history])
    }
}

/// Takes a compound's cells from a budget, if it has that many.
fn spend(budget: &mut usize, arity: usize) -> bool {
    budget.checked_sub(arity + 1).inspect(|&rest| *budget = rest).is_some()
}

impl Machine {
    /// Witnesses the call whose arguments are in `slots` of `frame`.
    #[inline(never)]
    pub(super) fn witness_call(
        &mut self,
        event: Event,
        frame: usize,
        slots: Range<usize>,
    ) -> Witness {
        let caller = self.caller(frame);
        // The first hop of an argument is the equation of this very call.
        let without_call =
            |reason: Reason| Reason { hops: reason.hops.saturating_sub(1), ..reason };
        let roots: Vec<_> =
            slots.map(|at| (self.stack[at], without_call(self.reason::<Recording>(at)))).collect();
        self.witness(event, &roots, caller.step, caller.site, caller.counted_site)
    }

    /// What the built-in that has just failed could not unify with one of its arguments.
    pub(super) fn unwanted_result(&mut self, slots: Range<usize>) -> Option<(usize, Stored)> {
        let sides = self.store.mismatched.take()?.map(|cell| self.store.deref(cell));
        let argument =
            |cell| slots.clone().rposition(|at| self.store.deref(self.stack[at]) == cell);
        let (root, result) = (argument(sides[0])?, sides[1]);
        let (mut stored, mut budget) =
            (Stored { cells: vec![result], blobs: Vec::new() }, CELLS_OF_A_CALL);
        let admit = |_, arity| spend(&mut budget, arity);
        self.store.copy_out(&mut stored, 0, Attributes::Drop, None, admit);
        Some((root, stored))
    }

    /// Witnesses an inlined goal of the clause that runs in `frame`.
    #[cold]
    #[inline(never)]
    pub(super) fn witness_goal(&mut self, event: Event, frame: usize, site: SiteId) -> Witness {
        let slots = self.database[site].inputs.iter().map(|input| frame + input.slot as usize);
        let count =
            if event == Event::Raised { self.database[site].variable_inputs } else { usize::MAX };
        let roots: Vec<_> =
            slots.take(count).map(|at| (self.stack[at], self.reason::<Recording>(at))).collect();
        self.witness(event, &roots, self.step(frame), site, site)
    }

    fn witness(
        &mut self,
        event: Event,
        roots: &[(Cell, Reason)],
        step: PathId,
        site: SiteId,
        counted_site: SiteId,
    ) -> Witness {
        let mut terms =
            Stored { cells: roots.iter().map(|root| root.0).collect(), blobs: Vec::new() };
        let seal = |root: &(Cell, Reason)| root.1.seal(step, &mut self.store.paths);
        let mut paths: Vec<PathId> = roots.iter().map(seal).collect();

        let (first, rest) = self.store.touched.split_at(self.store.touched.len().min(MOST_TOUCHED));
        let last = &rest[rest.len().saturating_sub(MOST_TOUCHED)..];
        let touched: FxHashSet<u32> = first.iter().chain(last).copied().collect();
        let mut budget = if event == Event::Called { CELLS_OF_A_CALL } else { CELLS_OF_A_FAILURE };
        if matches!(event, Event::NoMatch | Event::Cycle(_)) {
            budget += self.database.largest_head(counted_site);
        }
        // Explaining takes far more memory than the copy, so that is what the system is asked for.
        let mut allowance = Allowance::<BYTES_TO_EXPLAIN_A_CELL>::default();
        let admit = |address: usize, arity| {
            (touched.contains(&(address as u32)) && allowance.take(arity + 1))
                || spend(&mut budget, arity)
        };
        self.store.copy_out(&mut terms, 0, Attributes::Drop, Some(&mut paths), admit);
        self.store.paths.pin();

        self.record.witnesses_taken += 1;
        Witness {
            event,
            terms,
            roots: roots.len(),
            paths,
            step,
            site,
            counted_site,
            history: self.record.history,
            progress: self.record.progress,
            generation: self.database.generation,
            unwanted_result: None,
            serial: self.record.witnesses_taken,
        }
    }

    /// Counts a failure of constraints at the user's goal that led to the running built-in. If it
    /// deserves a witness, `describe` copies out the constraints, with a path for each cell.
    pub fn note_conflict(
        &mut self,
        describe: impl FnOnce(&mut Store) -> Option<(Stored, Vec<PathId>)>,
    ) {
        if !self.store.is_recording() {
            return;
        }
        let caller = self.caller(self.running.frame);
        let site = caller.user_site;
        if site.is_shown()
            && let Some(counts) = self.record.sites.get_mut(site.index())
            && counts.conflicts.count_event(self.record.progress)
            && let Some((terms, paths)) = describe(&mut self.store)
        {
            let blank = self.witness(Event::Refused, &[], caller.step, caller.site, site);
            let witness = Witness { terms, paths, roots: 1, ..blank };
            self.record.sites[site.index()].conflicts.keep(witness);
        }
    }

    /// Witnesses the variables of the innermost query, at an answer.
    pub fn witness_answer(&mut self, variables: usize) -> Witness {
        let roots: Vec<_> =
            (0..variables).map(|index| (self.query_term(index).cell, Reason::default())).collect();
        self.store.touched.clear();
        self.witness(Event::Refused, &roots, PathId::EMPTY, SiteId::NOWHERE, SiteId::NOWHERE)
    }
}
