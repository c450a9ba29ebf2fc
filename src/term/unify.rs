//! Unification of rational trees.
//!
//! While two compounds are being unified, the functor cell of one is overwritten with a link to
//! the other. Meeting the pair again then costs nothing, so cycles end and shared subterms are
//! visited once. The links form a union-find forest and are removed before returning.

use super::{Cell, OccursCheck, PathId, Recorder, Store, Tag};

/// Small terms are unified faster without links.
const PAIRS_BEFORE_LINKING: usize = 16;

impl Store {
    /// Unifies two terms that `path` says are equal, under the `occurs_check` flag.
    #[inline(always)]
    pub fn unify_cells<R: Recorder>(&mut self, left: Cell, right: Cell, mut path: PathId) -> bool {
        let (one, other) = (self.trace::<R>(left, &mut path), self.trace::<R>(right, &mut path));
        one == other || self.unify_values::<R>(one, other, path)
    }

    /// The same for two different cells whose bindings have been followed.
    #[inline(always)]
    pub fn unify_values<R: Recorder>(&mut self, one: Cell, other: Cell, path: PathId) -> bool {
        if one.is_variable() || other.is_variable() {
            !self.bind_either::<R>(one, other, path) || self.check_new_bindings()
        } else if let (Some(left), Some(right)) = (one.as_structure(), other.as_structure()) {
            self.unify_compounds::<R>(left, right, path)
        } else {
            self.same_blob(one, other)
        }
    }

    #[inline(always)]
    pub(super) fn same_blob(&self, one: Cell, other: Cell) -> bool {
        one.is(Tag::Blob) && other.is(Tag::Blob) && self.blob(one) == self.blob(other)
    }

    /// Binds whichever side is a variable. If both are, it prefers one without attributes, and then
    /// the younger, whose binding is less likely to need a trail entry. Returns whether the binding
    /// awaits the occurs check.
    #[inline(always)]
    fn bind_either<R: Recorder>(&mut self, one: Cell, other: Cell, path: PathId) -> bool {
        let rank = |cell: Cell| (cell.is(Tag::Ref), cell.payload());
        let swap = !one.is_variable() || (other.is_variable() && rank(other) > rank(one));
        let (variable, value) = if swap { (other, one) } else { (one, other) };
        self.bind::<R>(variable, value, path);
        self.occurs_check != OccursCheck::False && self.suspect_binding(variable.payload())
    }

    #[inline(never)]
    fn unify_compounds<R: Recorder>(&mut self, left: usize, right: usize, path: PathId) -> bool {
        let unified = self.unify_arguments::<R>(left, right, path);
        self.restore_overwritten();
        if !unified {
            self.pairs.clear();
            self.unchecked.clear();
        }
        unified && (self.unchecked.is_empty() || self.check_new_bindings())
    }

    #[inline(always)]
    fn unify_arguments<R: Recorder>(
        &mut self,
        mut left: usize,
        mut right: usize,
        mut path: PathId,
    ) -> bool {
        for visited in 0.. {
            if R::ON {
                self.touched.extend_from_slice(&[left as u32, right as u32]);
            }
            if visited > PAIRS_BEFORE_LINKING {
                left = self.representative::<R>(left, &mut path);
                right = self.representative::<R>(right, &mut path);
            }
            let mut remaining = 0;
            if left != right {
                if self.peek::<R>(left) != self.peek::<R>(right) {
                    return false;
                }
                remaining = self.peek::<R>(left).arity();
                if visited >= PAIRS_BEFORE_LINKING {
                    self.overwrite(left, Cell::structure(right));
                    self.init::<R>(left, Cell::structure(right), path);
                }
            }
            loop {
                if remaining == 0 {
                    let Some(pair) = self.pairs.pop() else { return true };
                    (left, right) = (pair.0 as usize, pair.1 as usize);
                    (remaining, path) = (pair.2 as usize, pair.3);
                }
                (left, right, remaining) = (left + 1, right + 1, remaining - 1);
                let (one, other) = (
                    self.follow::<R>(self.peek::<R>(left)),
                    self.follow::<R>(self.peek::<R>(right)),
                );
                if one == other {
                    continue;
                }
                if one.is_variable() || other.is_variable() {
                    let inner = self.path_into::<R>(path, left, right);
                    self.bind_either::<R>(one, other, inner);
                } else if one.is(Tag::Struct) && other.is(Tag::Struct) {
                    if remaining > 0 {
                        self.pairs.push((left as u32, right as u32, remaining as u32, path));
                    }
                    path = self.path_into::<R>(path, left, right);
                    (left, right) = (one.payload(), other.payload());
                    break;
                } else if !self.same_blob(one, other) {
                    return false;
                }
            }
        }
        true
    }

    /// `path`, followed by the reasons of the values of two argument cells.
    #[inline(always)]
    fn path_into<R: Recorder>(&mut self, path: PathId, left: usize, right: usize) -> PathId {
        let path = self.extend_path::<R>(path, Cell::reference(left));
        self.extend_path::<R>(path, Cell::reference(right))
    }

    /// Follows links from a compound, halving the chain, and adds their reasons to `path`.
    #[inline(always)]
    pub(super) fn representative<R: Recorder>(
        &mut self,
        mut at: usize,
        path: &mut PathId,
    ) -> usize {
        while self.heap[at].is(Tag::Struct) {
            let parent = self.heap[at].payload();
            if self.heap[parent].is(Tag::Struct) {
                let both = self.paths.join(self.reason::<R>(at), self.reason::<R>(parent));
                self.init::<R>(at, self.heap[parent], both);
            }
            *path = self.paths.join(*path, self.reason::<R>(at));
            at = self.heap[at].payload();
        }
        at
    }
}
