//! How much of the record is kept: when its paths are collected, and what has a claim on them.
//! `term/prune.rs` does the collecting.

use std::cmp::Reverse;
use std::ops::Range;

use super::Machine;
use super::frame::Annotation;
use super::raw::Recording;
use crate::term::raw::{Buffer, Clearable};
use crate::term::room::has_room_for;
use crate::term::{Claim, PathId, Paths, Pruning, Quota};

/// So many witnesses, those that got furthest, keep all that an explanation can read.
const MAJOR_WITNESSES: usize = 12;
/// How many events of history are kept for the running branch, for one of those witnesses, and
/// for any other witness.
const RUNNING_HISTORY: usize = 12_000;
const MAJOR_HISTORY: usize = 5_000;
const MINOR_HISTORY: usize = 32;
/// A run that holds more nodes than this will probably go on to its next collection.
const FEW_NODES: usize = 1 << 16;
/// The paths beside the heap and the stack are never forgotten while they take less than this.
const LEAST_BYTES_BESIDE_CELLS: usize = 32 << 20;
/// A goal that starts a loop too long to be shown runs at most once in so many inferences.
pub const INFERENCES_PER_RARE_VISIT: u64 = 2_000;
/// A goal that has run no more often than this counts as rare, however short the run.
const LEAST_RARE_VISITS: u64 = 64;

#[derive(Default)]
pub struct Retention {
    /// The next collection comes when there are this many nodes,
    next_nodes: usize,
    /// or when the paths beside the heap and the stack take this many bytes.
    next_bytes: usize,
    /// How many nodes the last collection kept.
    survivors: usize,
    /// The last collection found more near nodes than it could keep.
    has_overflowed: bool,
    /// The whole history is wanted for a proof tree, so nothing is pruned until the limit is near.
    pub keeps_history: bool,
}

impl Retention {
    /// Forgets what the last collection found, because the run that it served has ended.
    pub(super) fn restart(&mut self) {
        (self.next_bytes, self.has_overflowed) = (0, false);
    }
}

/// The items of the heap's and the stack's paths that a collection has forgotten.
struct Forgotten {
    heap: Range<usize>,
    stack: Range<usize>,
}

/// Forgets all but `end_bytes` at each end of the first `length` items.
fn forget_middle<T: Clearable>(
    items: &mut Buffer<T>,
    length: usize,
    end_bytes: usize,
) -> Range<usize> {
    let end = end_bytes / size_of::<T>();
    let middle = if length / 2 > end { end..length - end } else { 0..0 };
    items.clear_range(middle.clone());
    middle
}

/// The first `length` items, without those in `middle`.
fn ends<'a, T>(
    items: &'a mut [T],
    length: usize,
    middle: &Range<usize>,
) -> impl Iterator<Item = &'a mut T> + use<'a, T> {
    let (low, high) = items[..length].split_at_mut(middle.end);
    low[..middle.start].iter_mut().chain(high)
}

impl Machine {
    /// How many nodes are made between two collections: two million under the default limit,
    /// which take 32 MB. Every other size follows from this one.
    fn nursery_nodes(&self) -> usize {
        let room = self.limits.record / Paths::NODE_BYTES;
        (room / 16).max(room.min(8 << 20) / 4)
    }

    fn bytes_beside_cells(&self, top: usize) -> usize {
        top * size_of::<Annotation>() + self.store.tops().heap as usize * size_of::<PathId>()
    }

    fn most_bytes_beside_cells(&self) -> usize {
        // After an overflow nearly all of them lead to gaps, and are not worth visiting each time.
        let share = if self.retention.has_overflowed { 8 } else { 2 };
        (self.limits.record / share).max(LEAST_BYTES_BESIDE_CELLS)
    }

    /// A collection that is only `for_testing` drops nothing that can be reached.
    pub(super) fn collect_paths_if_due(&mut self, top: usize, for_testing: bool) {
        let (nodes, most) = (self.store.paths.top(), self.limits.record / Paths::NODE_BYTES / 2);
        let due = match self.retention.keeps_history {
            true => most,
            false => self.retention.next_nodes.max(self.nursery_nodes()).min(most),
        };
        // Under a tiny limit the witnesses alone may take more than `most`.
        let due = due.max(2 * self.retention.survivors);
        if nodes > FEW_NODES && !self.retention.keeps_history {
            self.reserve_nodes(due + FEW_NODES);
        }
        let most_bytes = self.retention.next_bytes.max(self.most_bytes_beside_cells());
        let is_due = nodes > due || self.bytes_beside_cells(top) > most_bytes;
        if is_due || for_testing {
            self.collect_paths(top, is_due);
        }
    }

    /// Takes the room for so many nodes in one piece, unless the program may come to need it.
    fn reserve_nodes(&mut self, nodes: usize) {
        let bytes = nodes * Paths::NODE_BYTES;
        if nodes > self.store.paths.capacity() && has_room_for(bytes.saturating_mul(8)) {
            self.store.paths.reserve(nodes);
            self.meter.probed_size = 0;
        }
    }

    /// Keeps as little as after an overflow, and gives the rest back to the system.
    pub(super) fn give_up_paths(&mut self, top: usize) {
        self.retention.has_overflowed = true;
        self.collect_paths(top, true);
        self.store.release();
    }

    fn collect_paths(&mut self, top: usize, may_prune: bool) {
        let nursery = self.nursery_nodes();
        let forgotten = self.forget_deep_paths(top);
        let is_rare = self.rare_sites();
        let mut pruning = Pruning::new(&mut self.store.paths, is_rare);
        let mut roots = 0;
        self.for_each_path(top, &forgotten, |path| {
            roots += 1;
            pruning.claim(*path, Claim::RUNNING);
        });
        self.claim_stack_ends(&mut pruning, top, nursery / 32);
        self.claim_witnesses(&mut pruning);
        // A run that has overflowed once will do so again, so it is not worth keeping much.
        let (running, witnessed) = match self.retention.has_overflowed {
            true => (nursery / 32, nursery / 16),
            false => (nursery / 4, nursery / 8),
        };
        let mut pruned = match may_prune {
            true => pruning.prune(Quota { running, witnessed, oldest: nursery / 64 }),
            false => pruning.keep_all(),
        };
        let has_overflowed = pruned.has_overflowed();
        self.for_each_path(top, &forgotten, |path| *path = pruned.relocate(*path));
        for witness in self.record.witnesses_mut() {
            witness.paths_mut().for_each(|path| *path = pruned.relocate(*path));
        }
        self.choices.iter_mut().for_each(|choice| choice.paths = 0);
        self.store.paths = pruned.finish();
        if may_prune {
            // The next collection must be far enough away to pay for looking at all the roots.
            let cost = self.store.paths.top() + roots / 4 + self.database.clause_limit();
            self.retention.next_nodes = nursery + cost;
            self.retention.has_overflowed = has_overflowed;
            self.retention.survivors = self.store.paths.top();
            self.retention.next_bytes =
                self.bytes_beside_cells(top) + self.most_bytes_beside_cells() / 2;
        }
    }

    /// For each site, whether the user wrote it and it ran too seldom to be part of a long loop.
    fn rare_sites(&self) -> Vec<bool> {
        let most = (self.inferences() / INFERENCES_PER_RARE_VISIT).max(LEAST_RARE_VISITS);
        let mut is_rare = vec![false; self.database.site_limit()];
        for (site, counts) in self.record.sites() {
            is_rare[site.0 as usize] = counts.reached.count <= most;
        }
        is_rare
    }

    /// The paths beside a huge heap or stack would pass the record's limit by themselves. Those
    /// of the oldest and the newest cells are kept then.
    fn forget_deep_paths(&mut self, top: usize) -> Forgotten {
        let most = self.most_bytes_beside_cells();
        let end_bytes = if self.bytes_beside_cells(top) > most { most / 16 } else { usize::MAX };
        let (heap, length) = self.store.reasons_mut::<Recording>();
        Forgotten {
            heap: forget_middle(heap, length, end_bytes),
            stack: forget_middle(&mut self.reasons, top, end_bytes),
        }
    }

    /// An error names the innermost and the outermost callers, so their steps must stay.
    fn claim_stack_ends(&mut self, pruning: &mut Pruning, top: usize, slots: usize) {
        let middle = if top / 2 > slots { slots..top - slots } else { 0..0 };
        ends(&mut self.reasons, top, &middle).for_each(|own| pruning.claim(own.path, Claim::FIRM));
    }

    fn claim_witnesses(&mut self, pruning: &mut Pruning) {
        pruning.claim_history(self.record.history, RUNNING_HISTORY);
        for choice in self.choices.iter().rev().take(MAJOR_WITNESSES) {
            pruning.claim_history(choice.history, MAJOR_HISTORY / 10);
        }
        let mut witnesses: Vec<_> = self.record.witnesses_mut().collect();
        witnesses.sort_by_key(|witness| Reverse((witness.progress, witness.serial)));
        for (rank, witness) in witnesses.into_iter().enumerate() {
            let (claim, events) = match rank {
                0..MAJOR_WITNESSES => (Claim::WITNESS, MAJOR_HISTORY),
                _ => (Claim::MINOR_WITNESS, MINOR_HISTORY),
            };
            pruning.claim_history(witness.history, events);
            witness.paths_mut().for_each(|path| pruning.claim(*path, claim));
        }
    }

    /// Calls `visit` on every path that the running program holds.
    fn for_each_path(
        &mut self,
        top: usize,
        skipped: &Forgotten,
        mut visit: impl FnMut(&mut PathId),
    ) {
        let (heap, length) = self.store.reasons_mut::<Recording>();
        ends(heap, length, &skipped.heap).for_each(&mut visit);
        ends(&mut self.reasons, top, &skipped.stack).for_each(|own| visit(&mut own.path));
        self.store.for_each_path(&mut visit);
        visit(&mut self.record.history);
        self.database.clauses_mut().for_each(|clause| visit(&mut clause.origin));
        self.choices.iter_mut().for_each(|choice| visit(&mut choice.history));
        self.bags.iter_mut().flat_map(|bag| &mut bag.paths).for_each(visit);
    }
}
