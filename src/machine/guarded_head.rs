//! Telling from a call alone that a clause's head will match it.
//!
//! A clause whose guard is sure to fail is skipped. The record must still count that its head
//! matched and its guard failed. When the match is certain, that is done without running the head.

use rustc_hash::FxHashSet;

use super::database::key_of;
use super::raw::Silent;
use super::{Clause, SiteId};
use crate::term::{Cell, OccursCheck, Store, Tag};

const MOST_PATTERNS: usize = 4;
/// A larger head is always run. This also stops at one that is cyclic.
const MOST_SUBTERMS: usize = 64;

/// An argument of a head that is not the first occurrence of a variable.
#[derive(Clone, Copy)]
struct Pattern {
    argument: usize,
    /// Set if any term with this constant or functor matches, as for `[]` and `[New|Other]`.
    key: Option<Cell>,
}

pub struct GuardedHead {
    patterns: Box<[Pattern]>,
    /// The site of the guard.
    pub guard: SiteId,
}

impl GuardedHead {
    pub fn of(clause: &Clause, guard: SiteId) -> Option<GuardedHead> {
        let term = &clause.term;
        if term.subterms(clause.head()).nth(MOST_SUBTERMS).is_some() {
            return None;
        }
        let (mut seen, mut patterns) = (FxHashSet::default(), Vec::new());
        for (argument, root) in term.arguments(clause.head()).enumerate() {
            let is_new = |&at: &usize| term.cells[at].is_variable() && seen.insert(term.cells[at]);
            let new_variables = term.subterms(root).filter(is_new).count();
            let (symbol, size) = (term.symbol(root), term.subterms(root).count());
            let is_flat = size == 1 + new_variables && size == 1 + term.arguments(root).len();
            let has_key = is_flat && (symbol.is(Tag::Functor) || symbol.is_immediate());
            if size > new_variables {
                patterns.push(Pattern { argument, key: has_key.then_some(symbol) });
            }
        }
        (patterns.len() <= MOST_PATTERNS).then(|| GuardedHead { patterns: patterns.into(), guard })
    }

    /// True if each pattern meets its key, or an unbound variable that no other pattern meets.
    /// Equations that give each variable one value always have a solution in rational trees.
    #[inline(always)]
    pub fn is_sure_to_match(&self, store: &Store, argument: impl Fn(usize) -> Cell) -> bool {
        let mut given = [Cell::ZERO; MOST_PATTERNS];
        for (index, pattern) in self.patterns.iter().enumerate() {
            let cell = store.follow::<Silent>(argument(pattern.argument));
            let matches = match cell.is_variable() {
                true => store.occurs_check == OccursCheck::False && !given.contains(&cell),
                false => pattern.key == Some(key_of(store, cell)),
            };
            if !matches {
                return false;
            }
            given[index] = cell;
        }
        true
    }
}
