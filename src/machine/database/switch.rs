//! Indexing for small static predicates: a set of clauses is a word with one bit each.

use rustc_hash::FxHashMap;

use super::guard::Guards;
use super::keys::{Arguments, OPEN, Part};
use super::{ClauseId, Database, PredicateId};
use crate::machine::instruction::Code;
use crate::machine::raw::Ptr;
use crate::term::Cell;

const MAX_COLUMNS: usize = 4;
/// With more keys than this a column is hashed.
const MAX_LISTED_KEYS: usize = 8;

#[derive(Clone, Copy)]
pub struct Target {
    pub code: Code,
    pub clause: ClauseId,
}

/// The clauses that can match each key of one argument.
struct Column {
    argument: usize,
    listed: Box<[(Cell, u64)]>,
    hashed: Option<Box<FxHashMap<Cell, u64>>>,
    /// The clauses that have a variable here.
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
            let key = key(column.argument);
            if key != OPEN {
                candidates &= column.matching(key);
                if candidates & candidates.wrapping_sub(1) == 0 {
                    break;
                }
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
        // The most used key comes first, and among equals the recursive case, which is last.
        listed.reverse();
        listed.sort_by_key(|entry| std::cmp::Reverse(entry.1.count_ones()));
        let hashed = (listed.len() > MAX_LISTED_KEYS).then(|| Box::new(listed.drain(..).collect()));
        Some(Column { argument, listed: listed.into(), hashed, open })
    }

    #[inline(always)]
    fn matching(&self, key: Cell) -> u64 {
        for &(listed, clauses) in &self.listed {
            if listed == key {
                return clauses;
            }
        }
        self.hashed.as_ref().map_or(self.open, |hashed| look_up(hashed, key).unwrap_or(self.open))
    }
}

#[inline(never)]
fn look_up(hashed: &FxHashMap<Cell, u64>, key: Cell) -> Option<u64> {
    hashed.get(&key).copied()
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
            guards: Guards::of(&clauses.iter().map(|&id| &self[id]).collect::<Vec<_>>()),
            all: (0..clauses.len()).fold(0, |all, bit| all | 1 << bit),
            columns: (0..arguments).filter_map(column).take(MAX_COLUMNS).collect(),
            owned_targets: targets,
        }
    }
}
