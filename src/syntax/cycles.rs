//! Finding the compounds that need a name for a cyclic term to be written finitely.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::term::room::Allowance;
use crate::term::{Shape, Terms};

/// The most that a compound takes in the search's table and lists.
const BYTES_PER_VISIT: usize = 150;

/// Compounds such that every cycle under `roots` passes through one, in the order of writing.
/// `None` if there is no room for the search.
pub fn cycle_entries<T: Terms>(terms: &T, roots: &[T::Id]) -> Option<Vec<T::Id>> {
    unnamed_cycle_entries(terms, roots, |_| false)
}

/// Whether the terms are known to have no cycle.
pub fn is_finite<T: Terms>(terms: &T, roots: &[T::Id]) -> bool {
    cycle_entries(terms, roots).is_some_and(|entries| entries.is_empty())
}

/// Like [`cycle_entries`], but never enters an argument whose identity `is_named`.
pub fn unnamed_cycle_entries<T: Terms>(
    terms: &T,
    roots: &[T::Id],
    is_named: impl Fn(usize) -> bool,
) -> Option<Vec<T::Id>> {
    #[derive(PartialEq)]
    enum Visit {
        Open { order: usize },
        Settled,
    }
    if is_small(terms, roots) || terms.is_surely_finite() {
        return Some(Vec::new());
    }
    let mut visits = FxHashMap::default();
    let (mut entries, mut allowance) = (Vec::new(), Allowance::<BYTES_PER_VISIT>::default());
    // The compounds from a root down to here, each with its next argument and its arity.
    let mut ancestors: Vec<(T::Id, usize, usize)> = Vec::new();
    let mut roots = roots.iter().copied();
    loop {
        let term = match ancestors.last_mut() {
            Some(&mut (compound, next, arity)) if next == arity => {
                visits.insert(terms.identity(compound), Visit::Settled);
                ancestors.pop();
                continue;
            }
            Some((compound, next, _)) => {
                *next += 1;
                terms.arg(*compound, *next - 1)
            }
            None => match roots.next() {
                Some(root) => root,
                None => break,
            },
        };
        let Shape::Compound(_, arity) = terms.shape(term) else {
            continue;
        };
        let identity = terms.identity(term);
        if !ancestors.is_empty() && is_named(identity) {
            continue;
        }
        match visits.get(&identity) {
            None if !allowance.take(1) => return None,
            None => {
                visits.insert(identity, Visit::Open { order: visits.len() });
                ancestors.push((term, 0, arity));
            }
            Some(&Visit::Open { order }) => {
                entries.push((order, term));
                visits.insert(identity, Visit::Settled);
            }
            Some(Visit::Settled) => {}
        }
    }
    entries.sort_by_key(|&(order, _)| order);
    Some(entries.into_iter().map(|(_, term)| term).collect())
}

/// Most terms unfold to a small tree, which proves them finite without any hashing.
fn is_small<T: Terms>(terms: &T, roots: &[T::Id]) -> bool {
    let mut budget: usize = 2000;
    let mut pending: SmallVec<[T::Id; 16]> = roots.iter().copied().collect();
    while let Some(term) = pending.pop() {
        if let Shape::Compound(_, arity) = terms.shape(term) {
            if arity > budget {
                return false;
            }
            budget -= arity;
            pending.extend((0..arity).rev().map(|index| terms.arg(term, index)));
        }
    }
    true
}
