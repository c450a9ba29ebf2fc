//! Finite terms that share their equal subterms, for unifiers and derivations.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashSet};
use smallvec::SmallVec;

use crate::slicing::Label;

/// A term in a [`SharedTerms`]. Equal terms have equal ids.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TermId(u32);

impl TermId {
    /// Terms are numbered from 0, arguments before the terms that hold them.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Debug)]
struct Entry {
    label: Label,
    args: SmallVec<[TermId; 4]>,
    size: usize,
    height: u32,
}

/// An arena of terms. A term is stored once however often it occurs, so its
/// [size](SharedTerms::size) as a tree can be exponential in the size of the arena.
#[derive(Clone, Debug, Default)]
pub struct SharedTerms {
    entries: Vec<Entry>,
    table: HashTable<TermId>,
}

impl SharedTerms {
    /// The variable or symbol at the top of a term.
    pub fn label(&self, term: TermId) -> Label {
        self.entries[term.index()].label
    }

    /// The arguments of a term.
    pub fn args(&self, term: TermId) -> &[TermId] {
        &self.entries[term.index()].args
    }

    /// How many variables and symbols the term has when written out, up to `usize::MAX`.
    pub fn size(&self, term: TermId) -> usize {
        self.entries[term.index()].size
    }

    pub(super) fn height(&self, term: TermId) -> u32 {
        self.entries[term.index()].height
    }

    pub(super) fn make(&mut self, label: Label, args: &[TermId]) -> TermId {
        let hash = |label: Label, args: &[TermId]| FxBuildHasher.hash_one((label, args));
        let same = |&term: &TermId| self.label(term) == label && self.args(term) == args;
        if let Some(&term) = self.table.find(hash(label, args), same) {
            return term;
        }
        let term = TermId(self.entries.len() as u32);
        let size = args.iter().map(|&arg| self.size(arg)).fold(1, usize::saturating_add);
        let height = args.iter().map(|&arg| self.height(arg) + 1).max().unwrap_or(0);
        self.entries.push(Entry { label, args: args.into(), size, height });
        self.table.insert_unique(hash(label, args), term, |term| {
            hash(self.entries[term.index()].label, &self.entries[term.index()].args)
        });
        term
    }

    /// The distinct subterms of some terms, arguments first.
    pub(crate) fn subterms(&self, roots: impl IntoIterator<Item = TermId>) -> Vec<TermId> {
        let mut seen = FxHashSet::default();
        let mut found: Vec<TermId> = roots.into_iter().filter(|&root| seen.insert(root)).collect();
        let mut next = 0;
        while let Some(&term) = found.get(next) {
            found.extend(self.args(term).iter().filter(|&&arg| seen.insert(arg)));
            next += 1;
        }
        found.sort_unstable();
        found
    }
}
