//! The occurs check. It runs after a unification, as one depth-first search from all the variables
//! that were bound, so shared subterms are visited once.

use rustc_hash::FxHashSet;

use super::{Cell, Store, Tag};

/// What a unification does when it would build a cycle.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
#[non_exhaustive]
pub enum OccursCheck {
    /// It builds the cycle: terms are rational trees.
    #[default]
    False,
    /// It fails.
    True,
    /// It raises an error.
    Error,
}

impl Store {
    /// Checks a variable that was bound outside [`Store::unify_cells`].
    #[inline(always)]
    pub fn check_binding(&mut self, variable: Cell) -> bool {
        !self.suspect_binding(variable.payload()) || self.check_new_bindings()
    }

    /// A variable has been bound. Unless a quick look shows that this made no cycle, this returns
    /// true, and the variable is checked when the unification has ended.
    #[cold]
    #[inline(never)]
    pub(super) fn suspect_binding(&mut self, variable: usize) -> bool {
        let Some(compound) = self.heap[variable].as_structure() else { return false };
        // While compounds are linked, their functors cannot be read.
        let is_suspect = !self.overwritten.is_empty() || !self.looks_finite(compound);
        self.unchecked.extend(is_suspect.then_some(variable));
        is_suspect
    }

    /// Whether no cycle passes through the variables in `unchecked`. Older cycles are allowed.
    #[cold]
    #[inline(never)]
    pub(super) fn check_new_bindings(&mut self) -> bool {
        let mut bound = std::mem::take(&mut self.unchecked);
        let mut new: Option<FxHashSet<usize>> = None;
        let mut culprit = None;
        let roots = bound.iter().map(|&address| Cell::reference(address));
        self.find_cycle(roots, |store, edges| {
            let new = new.get_or_insert_with(|| bound.iter().copied().collect());
            culprit = edges.filter_map(|edge| store.first_on_chain(edge, new)).next();
            culprit.is_some()
        });
        bound.clear();
        self.unchecked = bound;
        let Some(address) = culprit else { return true };
        self.refused_cycle = Some((Cell::reference(address), self.heap[address]));
        self.alert = true;
        false
    }

    /// The first of `wanted` among the cells that lead from `address` to its value.
    fn first_on_chain(&self, mut address: usize, wanted: &FxHashSet<usize>) -> Option<usize> {
        while !wanted.contains(&address) {
            address = Some(self.heap[address]).filter(|next| next.is_variable())?.payload();
        }
        Some(address)
    }

    /// Searches depth-first for a cycle that `accept` takes, given the addresses of the argument
    /// cells along it. A compound is `Marked` while it is open, and tagged `Int` once finished.
    pub(super) fn find_cycle(
        &mut self,
        roots: impl Iterator<Item = Cell>,
        mut accept: impl FnMut(&Store, &mut dyn Iterator<Item = usize>) -> bool,
    ) -> bool {
        let mut open = std::mem::take(&mut self.pairs);
        let mut found = false;
        'roots: for root in roots {
            let mut cell = root;
            loop {
                cell = self.deref(cell);
                if cell.is(Tag::Struct) && !self.ground.contains(cell.payload()) {
                    let (address, functor) = (cell.payload(), self.heap[cell.payload()]);
                    if functor.is(Tag::Functor) {
                        self.overwrite(address, functor.with_tag(Tag::Marked));
                        let (first, last) = (address as u32, (address + functor.arity()) as u32);
                        open.push((first, first, last, self.maker));
                    } else if functor.is(Tag::Marked) {
                        let start = open.iter().rposition(|frame| frame.0 as usize == address);
                        let cycle = &open[start.unwrap_or(0)..];
                        if accept(self, &mut cycle.iter().map(|frame| frame.1 as usize)) {
                            found = true;
                            break 'roots;
                        }
                    }
                }
                cell = loop {
                    let Some((address, at, last, _)) = open.last_mut() else { continue 'roots };
                    if at < last {
                        *at += 1;
                        break self.heap[*at as usize];
                    }
                    let (address, last) = (*address as usize, *last as usize);
                    self.heap[address] = Cell::ZERO;
                    if self.occurs_check != OccursCheck::False
                        && (address + 1..=last).all(|at| self.is_known_ground(self.heap[at]))
                    {
                        self.note_ground(address);
                    }
                    open.pop();
                };
            }
        }
        if self.recording {
            self.touched.extend(open.iter().map(|frame| frame.0));
        }
        open.clear();
        self.pairs = open;
        self.restore_overwritten();
        found
    }
}
