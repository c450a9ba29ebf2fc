//! Hashing terms. Equal trees get equal hashes, however they share subterms or close their cycles,
//! and in every run.

use std::collections::VecDeque;
use std::hash::{Hash, Hasher};

use rustc_hash::{FxHashMap, FxHasher};
use smallvec::{SmallVec, smallvec};

use super::{Constant, Shape, Store, Term, Terms};

/// A tree with no more symbols than this is hashed without regard to sharing.
const SMALL_TREE_SYMBOLS: usize = 256;
/// An infinite tree is hashed by this many of its first symbols.
const INFINITE_TREE_SYMBOLS: usize = 1024;

impl Store {
    /// The hash of a ground term.
    pub fn hash(&mut self, term: Term) -> Option<u32> {
        if !self.is_ground(term) {
            return None;
        }
        let hash = match self.hash_small(term) {
            Some(hash) => hash,
            None if self.is_cyclic(term) => self.hash_top(term),
            None => self.hash_finite(term),
        };
        Some((hash ^ hash >> 32) as u32)
    }

    /// Feeds the outermost symbol to `hasher`, and returns its arity.
    fn hash_symbol(&self, term: Term, hasher: &mut FxHasher) -> usize {
        let (name, arity) = match self.shape(term) {
            Shape::Compound(name, arity) => (name, arity),
            Shape::Constant(Constant::Atom(name)) => (name, 0),
            other => {
                other.hash(hasher);
                return 0;
            }
        };
        (name.as_str(), arity).hash(hasher);
        arity
    }

    fn hash_small(&self, root: Term) -> Option<u64> {
        let (mut hasher, mut symbols) = (FxHasher::default(), 1);
        let mut pending: SmallVec<[Term; 16]> = smallvec![root];
        while let Some(term) = pending.pop() {
            let arity = self.hash_symbol(term, &mut hasher);
            symbols += arity;
            if symbols > SMALL_TREE_SYMBOLS {
                return None;
            }
            pending.extend((0..arity).map(|index| self.argument(term, index)));
        }
        Some(hasher.finish())
    }

    /// Hashes the first symbols in breadth-first order.
    fn hash_top(&self, root: Term) -> u64 {
        let (mut hasher, mut room) = (FxHasher::default(), INFINITE_TREE_SYMBOLS);
        let mut pending = VecDeque::from([root]);
        while let Some(term) = pending.pop_front() {
            let taken = self.hash_symbol(term, &mut hasher).min(room);
            room -= taken;
            pending.extend((0..taken).map(|index| self.argument(term, index)));
        }
        hasher.finish()
    }

    /// Hashes from the leaves up, each stored compound once.
    fn hash_finite(&self, root: Term) -> u64 {
        let open = |term: Term| {
            let mut hasher = FxHasher::default();
            let arity = self.hash_symbol(term, &mut hasher);
            (term, 0..arity, hasher)
        };
        let mut known: FxHashMap<usize, u64> = FxHashMap::default();
        let mut path = vec![open(root)];
        let mut hash = 0;
        while let Some((term, indices, hasher)) = path.last_mut() {
            let Some(index) = indices.next() else {
                hash = hasher.finish();
                known.insert(self.identity(*term), hash);
                path.pop();
                if let Some((.., parent)) = path.last_mut() {
                    parent.write_u64(hash);
                }
                continue;
            };
            let argument = self.argument(*term, index);
            if !matches!(self.name_and_arity(argument), Some((_, 1..))) {
                self.hash_symbol(argument, hasher);
            } else if let Some(&hash) = known.get(&self.identity(argument)) {
                hasher.write_u64(hash);
            } else {
                path.push(open(argument));
            }
        }
        hash
    }
}
