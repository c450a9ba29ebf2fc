//! Indexing for small static predicates: a set of clauses is a word with one bit each.

use super::guard::Guards;
use super::keys::{Arguments, OPEN, Part};
use super::{ClauseId, Database, PredicateId};
use crate::machine::instruction::Code;
use crate::machine::raw::Ptr;
use crate::term::Cell;

/// No term has this key.
const NO_KEY: Cell = Cell::reference(1);
const MAX_COLUMNS: usize = 4;
/// So many multipliers are tried for a column's table before its size is doubled.
const MULTIPLIERS_PER_SIZE: u64 = 24;

#[derive(Clone, Copy)]
pub struct Target {
    pub code: Code,
    pub clause: ClauseId,
}

/// The clauses that can match each key of one argument, in a hash table without collisions. A
/// look-up takes one multiplication and no branch, however many keys there are.
struct Column {
    argument: usize,
    multiplier: u64,
    /// The top bits of the product are the index. This many are shifted out.
    shift: u32,
    table: Vec<(Cell, u64)>,
    /// The clauses that have a variable here, which are all that a key not in the table can match.
    open: u64,
}

pub struct Switch {
    pub targets: Ptr<Target>,
    pub guards: Option<Box<Guards>>,
    all: u64,
    columns: Box<[Column]>,
    owned_targets: Box<[Target]>,
}

impl Switch {
    pub const MAX_CLAUSES: usize = u64::BITS as usize;

    /// The clauses worth trying, given the key of each argument.
    #[inline(always)]
    pub fn candidates(&self, key: impl Fn(usize) -> Cell) -> u64 {
        let mut candidates = self.all;
        for column in &self.columns {
            candidates &= column.matching(key(column.argument));
            if candidates & candidates.wrapping_sub(1) == 0 {
                break;
            }
        }
        candidates
    }

    pub(super) fn into_targets(self) -> Box<[Target]> {
        self.owned_targets
    }
}

impl Column {
    fn new(argument: usize, keys: impl Iterator<Item = Cell>) -> Option<Column> {
        let (mut listed, mut open) = (Vec::<(Cell, u64)>::new(), 0);
        for (bit, key) in keys.enumerate() {
            match listed.iter_mut().find(|entry| entry.0 == key) {
                _ if key == OPEN => open |= 1 << bit,
                Some(entry) => entry.1 |= 1 << bit,
                None => listed.push((key, 1 << bit)),
            }
        }
        if listed.is_empty() {
            return None;
        }
        listed.iter_mut().for_each(|entry| entry.1 |= open);
        listed.push((OPEN, u64::MAX));
        let sizes = (listed.len().next_power_of_two().ilog2()..).map(|bits| u64::BITS - bits);
        let mut random = fastrand::Rng::with_seed(1);
        sizes.flat_map(|shift| (0..MULTIPLIERS_PER_SIZE).map(move |_| shift)).find_map(|shift| {
            let (multiplier, table) = (random.u64(..) | 1, Vec::new());
            Column { argument, multiplier, shift, table, open }.filled_with(&listed)
        })
    }

    /// `None` if two of the keys collide.
    fn filled_with(mut self, entries: &[(Cell, u64)]) -> Option<Column> {
        let vacant = (NO_KEY, self.open);
        self.table.resize(1 << (u64::BITS - self.shift), vacant);
        for &entry in entries {
            let index = self.index(entry.0);
            if std::mem::replace(&mut self.table[index], entry) != vacant {
                return None;
            }
        }
        Some(self)
    }

    #[inline(always)]
    fn index(&self, key: Cell) -> usize {
        (key.word().wrapping_mul(self.multiplier) >> self.shift) as usize
    }

    #[inline(always)]
    fn matching(&self, key: Cell) -> u64 {
        let (listed, clauses) = self.table[self.index(key)];
        if listed == key { clauses } else { self.open }
    }
}

impl Database {
    pub(super) fn build_switch(&mut self, predicate: PredicateId) -> Switch {
        let clauses: Vec<ClauseId> = self.clauses_of(predicate).collect();
        let target = |(&clause, ordinal)| Target { code: self.code_as(clause, ordinal), clause };
        let targets: Box<[Target]> = clauses.iter().zip(0..).map(target).collect();
        let column = |argument: usize| {
            Column::new(argument, clauses.iter().map(|&id| self[id].key(Part::Argument(argument))))
        };
        let arguments = if self.indexing && clauses.len() > 1 { self[predicate].arity } else { 0 };
        Switch {
            targets: Ptr::to_first(&targets),
            guards: Guards::of(self, &clauses.iter().map(|&id| &self[id]).collect::<Vec<_>>()),
            all: (0..clauses.len()).fold(0, |all, bit| all | 1 << bit),
            columns: (0..arguments).filter_map(column).take(MAX_COLUMNS).collect(),
            owned_targets: targets,
        }
    }
}
