//! The clauses of a predicate in order, with hash indexes made on demand: on any argument, and
//! where no one argument narrows the search enough, on all that a call gives.
//!
//! Entries only ever join the list, each stamped with the generations of its birth and death, so
//! a cursor sees the predicate as it was when the search began. An index threads one chain
//! through the entries of each key, and one through those with a variable; a cursor merges two.

use rustc_hash::FxHashMap;

use super::keys::{Arguments, Call, OPEN, Part};
use super::{Clause, ClauseId, Database, PredicateId};
use crate::term::Cell;
use crate::term::room::has_room_for;

/// A chain of at most this length is scanned rather than indexed further.
const SHORT: u32 = 8;
/// A predicate gets at most so many indexes that look deeper than one argument.
const MOST_DEEP_INDEXES: usize = 4;
/// An epoch keeps at most so many freed clauses.
const MOST_KEPT: usize = 10_000;
const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum End {
    Front,
    Back,
}

#[derive(Clone, Copy)]
struct Entry {
    clause: ClauseId,
    first_key: Cell,
    /// Ascends along the list.
    order: i64,
    birth: u64,
    death: u64,
}

#[derive(Clone, Copy)]
struct Chain {
    first: u32,
    last: u32,
    length: u32,
}

impl Default for Chain {
    fn default() -> Chain {
        Chain { first: NONE, last: NONE, length: 0 }
    }
}

/// The number of an index, and its chains for a key and for variables.
type Chains = (u32, [Chain; 2]);

#[inline(always)]
fn length(chains: [Chain; 2]) -> u32 {
    chains[0].length + chains[1].length
}

#[derive(Default)]
struct Index {
    keyed: FxHashMap<Cell, Chain>,
    open: Chain,
    /// The entry after each entry, in its chain.
    next: Vec<u32>,
}

impl Index {
    fn link(&mut self, position: u32, key: Cell, end: End) {
        let chain = if key == OPEN { &mut self.open } else { self.keyed.entry(key).or_default() };
        self.next.resize(self.next.len().max(position as usize + 1), NONE);
        if chain.first == NONE {
            (chain.first, chain.last) = (position, position);
        } else if end == End::Front {
            self.next[position as usize] = std::mem::replace(&mut chain.first, position);
        } else {
            self.next[std::mem::replace(&mut chain.last, position) as usize] = position;
        }
        chain.length += 1;
    }

    /// The chains for a key and for variables, without the dead entries at their fronts.
    #[inline(always)]
    fn chains(&mut self, key: Cell, entries: &[Entry]) -> [Chain; 2] {
        let trim = |chain: &mut Chain| {
            while entries.get(chain.first as usize).is_some_and(|entry| entry.death != u64::MAX) {
                chain.first = self.next[chain.first as usize];
                chain.length -= 1;
            }
            *chain
        };
        let keyed = if key == OPEN { None } else { self.keyed.get_mut(&key) };
        [keyed.map(trim).unwrap_or_default(), trim(&mut self.open)]
    }
}

#[derive(Default)]
pub struct ClauseList {
    /// In order of birth.
    entries: Vec<Entry>,
    /// The order of all the entries, as an index in which each is in the `open` chain.
    all: Index,
    indexes: Vec<(Part, Index)>,
    dead: usize,
    /// How many dead entries the last tidying had to leave, because a search was under way.
    left_untidy: usize,
    pub largest_clause: usize,
    /// The generation of the last addition or erasure.
    changed_at: u64,
}

/// A moment that a trial can start from, and the clauses of that moment that have been freed.
#[derive(Default)]
pub struct Epoch {
    generation: u64,
    /// Each has its predicate and its `order` there.
    freed: Vec<(PredicateId, i64, Clause)>,
    has_lost_clauses: bool,
}

/// How far a search through a predicate's clauses has come. It points at the next entries that
/// may match.
#[derive(Clone, Copy)]
pub struct Cursor {
    pub predicate: PredicateId,
    generation: u64,
    /// The index whose chains it follows, if any.
    index: u32,
    positions: [u32; 2],
}

impl Cursor {
    pub fn is_finished(&self) -> bool {
        self.positions == [NONE; 2]
    }
}

impl ClauseList {
    pub fn live(&self) -> usize {
        self.entries.len() - self.dead
    }

    pub fn add(&mut self, id: ClauseId, clause: &Clause, end: End, generation: u64) {
        let position = self.entries.len() as u32;
        self.changed_at = generation;
        let order = if end == End::Front { -(generation as i64) } else { generation as i64 };
        let first_key = clause.key(Part::Argument(0));
        self.entries.push(Entry {
            clause: id,
            first_key,
            order,
            birth: generation,
            death: u64::MAX,
        });
        self.all.link(position, OPEN, end);
        for (part, index) in &mut self.indexes {
            index.link(position, clause.key(*part), end);
        }
        self.largest_clause = self.largest_clause.max(clause.term.cells.len());
    }

    /// The clauses of a generation in order, each with its position.
    pub fn visible(&self, generation: u64) -> impl Iterator<Item = (ClauseId, u32)> {
        let mut positions: Vec<u32> = (0..self.entries.len() as u32).collect();
        positions.sort_by_key(|&position| self.entries[position as usize].order);
        positions.into_iter().filter_map(move |position| {
            let entry = &self.entries[position as usize];
            (entry.birth..entry.death).contains(&generation).then_some((entry.clause, position))
        })
    }

    fn index(&self, number: u32) -> &Index {
        self.indexes.get(number as usize).map_or(&self.all, |(_, index)| index)
    }

    /// The number of the index on `part`, which is made if it is new and there is room.
    #[inline(always)]
    fn index_on(&mut self, part: Part, clauses: &[Option<Clause>]) -> Option<usize> {
        let known = self.indexes.iter().position(|index| index.0 == part);
        known.or_else(|| self.add_index(part, clauses))
    }

    #[cold]
    fn add_index(&mut self, part: Part, clauses: &[Option<Clause>]) -> Option<usize> {
        let is_deep = |part: Part| matches!(part, Part::Deep { .. });
        if is_deep(part)
            && self.indexes.iter().filter(|index| is_deep(index.0)).count() >= MOST_DEEP_INDEXES
        {
            return None;
        }
        // A hash table may be half empty, and holds its old entries too while it grows.
        if !has_room_for(self.entries.len().saturating_mul(4 * size_of::<(Cell, Chain)>())) {
            return None;
        }
        let (mut index, mut position) = (Index::default(), self.all.open.first);
        while let Some(entry) = self.entries.get(position as usize) {
            if let Some(clause) = &clauses[entry.clause.index()] {
                index.link(position, clause.key(part), End::Back);
            }
            position = self.all.next[position as usize];
        }
        self.indexes.push((part, index));
        Some(self.indexes.len() - 1)
    }

    /// Takes the chains for `key` in the index on `part`, if they are shorter than the `best` so far.
    #[inline(always)]
    fn narrow(&mut self, best: &mut Chains, part: Part, key: Cell, clauses: &[Option<Clause>]) {
        if key != OPEN
            && let Some(number) = self.index_on(part, clauses)
        {
            let chains = self.indexes[number].1.chains(key, &self.entries);
            if length(chains) < length(best.1) {
                *best = (number as u32, chains);
            }
        }
    }

    /// Tries the arguments after the first, and then all that the call gives.
    #[inline(never)]
    fn narrow_further(&mut self, best: &mut Chains, call: Call, clauses: &[Option<Clause>]) {
        for part in (1..call.cells.len()).map(Part::Argument) {
            self.narrow(best, part, call.key(part), clauses);
            if length(best.1) <= SHORT {
                return;
            }
        }
        if call.gives_several_symbols() {
            let (key, holes) = call.deep_key(0);
            self.narrow(best, Part::Deep { holes }, key, clauses);
        }
    }

    /// The first entry from `position` on that the cursor can see and `first_key` may match.
    #[inline(always)]
    fn settle(&self, cursor: &Cursor, mut position: u32, first_key: Cell) -> u32 {
        while let Some(entry) = self.entries.get(position as usize) {
            let may_match =
                first_key == OPEN || entry.first_key == OPEN || entry.first_key == first_key;
            if may_match && (entry.birth..entry.death).contains(&cursor.generation) {
                break;
            }
            position = self.index(cursor.index).next[position as usize];
        }
        position
    }
}

impl Database {
    #[inline(always)]
    fn first_key(&self, call: Call) -> Cell {
        if self.indexing { call.key(Part::Argument(0)) } else { OPEN }
    }

    /// Starts a search along the shortest chains that the call's keys select.
    #[inline(always)]
    pub(in crate::machine) fn open_cursor(&mut self, predicate: PredicateId, call: Call) -> Cursor {
        let first_key = self.first_key(call);
        let list = &mut self.predicates[predicate.index()].clauses;
        let mut best = (NONE, list.all.chains(OPEN, &list.entries));
        if self.indexing && length(best.1) > SHORT {
            list.narrow(&mut best, Part::Argument(0), first_key, &self.clauses);
            if length(best.1) > SHORT {
                list.narrow_further(&mut best, call, &self.clauses);
            }
        }
        let cursor =
            Cursor { predicate, generation: self.generation, index: best.0, positions: [NONE; 2] };
        let settle = |chain: Chain| list.settle(&cursor, chain.first, first_key);
        Cursor { positions: [settle(best.1[0]), settle(best.1[1])], ..cursor }
    }

    /// The clause under the cursor and its position. The cursor moves on.
    #[inline(always)]
    pub(in crate::machine) fn advance(
        &self,
        cursor: &mut Cursor,
        call: Call,
    ) -> Option<(ClauseId, u32)> {
        let list = &self[cursor.predicate].clauses;
        let order = |position: u32| {
            list.entries.get(position as usize).map_or(i64::MAX, |entry| entry.order)
        };
        let side = usize::from(order(cursor.positions[1]) < order(cursor.positions[0]));
        let position = cursor.positions[side];
        let entry = list.entries.get(position as usize)?;
        let next = list.index(cursor.index).next[position as usize];
        cursor.positions[side] =
            if next == NONE { NONE } else { list.settle(cursor, next, self.first_key(call)) };
        Some((entry.clause, position))
    }

    /// The generation that added a clause, which no other clause shares.
    pub fn birth(&self, predicate: PredicateId, position: u32) -> u64 {
        self[predicate].clauses.entries[position as usize].birth
    }

    /// The clause of that birth and its position, unless it has been erased.
    pub fn born_at(&self, predicate: PredicateId, birth: u64) -> Option<(ClauseId, u32)> {
        let entries = &self[predicate].clauses.entries;
        let position = entries.binary_search_by_key(&birth, |entry| entry.birth).ok()?;
        (entries[position].death == u64::MAX).then_some((entries[position].clause, position as u32))
    }

    pub(in crate::machine) fn is_erased(&self, predicate: PredicateId, position: u32) -> bool {
        self[predicate].clauses.entries[position as usize].death != u64::MAX
    }

    pub fn erase(&mut self, predicate: PredicateId, position: u32) {
        self.generation += 1;
        let list = &mut self.predicates[predicate.index()].clauses;
        list.entries[position as usize].death = self.generation;
        list.changed_at = self.generation;
        list.dead += 1;
    }

    pub fn has_changed_since(&self, predicate: PredicateId, generation: u64) -> bool {
        self[predicate].clauses.changed_at > generation
    }

    /// Makes the present clauses those that [`Database::clauses_at_epoch`] gives. Returns their
    /// generation.
    pub fn begin_epoch(&mut self) -> u64 {
        self.epoch = Epoch { generation: self.generation, ..Epoch::default() };
        self.generation
    }

    /// Copies of the clauses that a predicate had when the epoch began, unless some are lost.
    pub fn clauses_at_epoch(&self, predicate: PredicateId) -> Option<Vec<Clause>> {
        let list = &self[predicate].clauses;
        let present = list.visible(self.epoch.generation);
        let present = present.map(|(id, at)| (list.entries[at as usize].order, &self[id]));
        let freed = self.epoch.freed.iter().filter(|freed| freed.0 == predicate);
        let mut all: Vec<_> = present.chain(freed.map(|freed| (freed.1, &freed.2))).collect();
        all.sort_by_key(|&(order, _)| order);
        (!self.epoch.has_lost_clauses).then(|| all.iter().map(|(_, own)| own.duplicate()).collect())
    }

    /// Whether there are enough dead entries for removing them to be worth its time. `cost` is the
    /// time that it takes the caller to find out whether a search is under way.
    pub(in crate::machine) fn is_untidy(&self, predicate: PredicateId, cost: usize) -> bool {
        let list = &self[predicate].clauses;
        list.dead > list.live() + 2 * list.left_untidy + cost + 32
    }

    /// Drops the dead entries, unless a cursor is `in_use` and needs the positions to stay.
    pub(in crate::machine) fn tidy(&mut self, predicate: PredicateId, in_use: bool) {
        let list = &mut self.predicates[predicate.index()].clauses;
        if in_use {
            list.left_untidy = list.dead;
            return;
        }
        let dead: Vec<Entry> =
            list.entries.extract_if(.., |entry| entry.death != u64::MAX).collect();
        (list.all, list.indexes, list.dead, list.left_untidy) =
            (Index::default(), Vec::new(), 0, 0);
        for (position, entry) in (0..).zip(&list.entries) {
            list.all.link(position, OPEN, if entry.order < 0 { End::Front } else { End::Back });
        }
        for Entry { clause, order, birth, death, .. } in dead {
            if (birth..death).contains(&self.epoch.generation) {
                match self.epoch.freed.len() < MOST_KEPT {
                    true => self.epoch.freed.push((predicate, order, self[clause].duplicate())),
                    false => self.epoch.has_lost_clauses = true,
                }
            }
            if self[clause].is_asserted_fact() {
                self.free(clause);
            } else {
                self.retired.push(clause);
            }
        }
    }
}
