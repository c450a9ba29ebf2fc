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
    pub fn unify_cells<R: Recorder>(&mut self, left: Cell, right: Cell, path: PathId) -> bool {
        self.unify_unchecked::<R>(left, right, path)
            && (self.unchecked.is_empty() || self.check_new_bindings())
    }

    #[inline(always)]
    fn unify_unchecked<R: Recorder>(&mut self, left: Cell, right: Cell, path: PathId) -> bool {
        let (one, other) = (self.deref(left), self.deref(right));
        if one == other {
            return true;
        }
        let compounds = one.is(Tag::Struct) && other.is(Tag::Struct);
        if !(compounds || one.is_variable() || other.is_variable()) {
            return self.same_blob(one, other);
        }
        let path = self.extend_path::<R>(path, left);
        let path = self.extend_path::<R>(path, right);
        if compounds {
            return self.unify_compounds::<R>(one.payload(), other.payload(), path);
        }
        self.bind_either::<R>(one, other, path);
        true
    }

    #[inline(always)]
    pub(super) fn same_blob(&self, one: Cell, other: Cell) -> bool {
        one.is(Tag::Blob) && other.is(Tag::Blob) && self.blob(one) == self.blob(other)
    }

    /// Of two variables the plain one is bound, or else the younger.
    #[inline(always)]
    fn bind_either<R: Recorder>(&mut self, one: Cell, other: Cell, path: PathId) {
        let rank = |cell: Cell| (cell.is(Tag::Ref), cell.payload());
        let swap = !one.is_variable() || (other.is_variable() && rank(other) > rank(one));
        let (variable, value) = if swap { (other, one) } else { (one, other) };
        self.bind::<R>(variable, value, path);
        if self.occurs_check != OccursCheck::False && value.is(Tag::Struct) {
            self.suspect_binding(variable.payload());
        }
    }

    #[inline(never)]
    fn unify_compounds<R: Recorder>(&mut self, left: usize, right: usize, path: PathId) -> bool {
        let unified = self.unify_arguments::<R>(left, right, path);
        self.restore_overwritten();
        if !unified {
            self.pairs.clear();
            self.unchecked.clear();
        }
        unified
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
                self.touched.extend([left as u32, right as u32]);
            }
            if visited > PAIRS_BEFORE_LINKING {
                left = self.representative::<R>(left, &mut path);
                right = self.representative::<R>(right, &mut path);
            }
            let mut remaining = 0;
            if left != right {
                if self.heap[left] != self.heap[right] {
                    return false;
                }
                remaining = self.heap[left].arity();
                if visited >= PAIRS_BEFORE_LINKING {
                    self.overwrite(left, Cell::structure(right));
                    self.init::<R>(left, Cell::structure(right), path);
                }
            }
            loop {
                if remaining == 0 {
                    let Some(pair) = self.pairs.pop() else { return true };
                    (left, right, remaining, path) = pair;
                }
                (left, right, remaining) = (left + 1, right + 1, remaining - 1);
                let (one, other) = (self.deref(self.heap[left]), self.deref(self.heap[right]));
                if one == other {
                    continue;
                }
                let compounds = one.is(Tag::Struct) && other.is(Tag::Struct);
                if !(compounds || one.is_variable() || other.is_variable()) {
                    if self.same_blob(one, other) {
                        continue;
                    }
                    return false;
                }
                let inner = self.extend_path::<R>(path, Cell::reference(left));
                let inner = self.extend_path::<R>(inner, Cell::reference(right));
                if !compounds {
                    self.bind_either::<R>(one, other, inner);
                    continue;
                }
                if remaining > 0 {
                    self.pairs.push((left, right, remaining, path));
                }
                (left, right, path) = (one.payload(), other.payload(), inner);
                break;
            }
        }
        true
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
