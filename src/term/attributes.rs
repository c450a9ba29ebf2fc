//! Attributed variables. The machine runs their hooks after they are bound.

use super::{Cell, OccursCheck, PathId, Silent, Store, Tag, Term};

/// A heap of more cells than this is not searched for attributed variables.
const LARGEST_SEARCHED_HEAP: usize = 1 << 16;

impl Store {
    /// Whether a unification may wake a goal or raise an error. If so, a clause's head must be
    /// tried even when its body is sure to fail.
    #[inline(always)]
    pub fn can_unification_have_effects(&self) -> bool {
        self.has_attributes || self.occurs_check == OccursCheck::Error
    }

    /// Notices that the attributed variables of earlier queries have gone.
    pub(super) fn recheck_attributes(&mut self) {
        if self.has_attributes && self.top <= LARGEST_SEARCHED_HEAP {
            let restorable = self.trail.iter().map(|undo| &undo.cell);
            let mut cells = self.heap.iter().take(self.top).chain(restorable);
            self.has_attributes = cells.any(|cell| cell.is(Tag::Attributed));
        }
    }

    /// The attributes of an unbound variable that has some.
    pub fn attributes(&self, variable: Term) -> Option<Term> {
        let cell = self.deref(variable.cell);
        cell.is(Tag::Attributed).then(|| self.read(cell.payload() + 1, PathId::EMPTY))
    }

    /// Replaces the attributes of an unbound variable; `None` makes it plain.
    pub fn set_attributes(&mut self, variable: Term, attributes: Option<Term>) {
        let cell = self.deref(variable.cell);
        assert!(cell.is_variable());
        let attributes = attributes.map(|attributes| self.vet(attributes));
        let address = cell.payload();
        match (attributes, cell.is(Tag::Attributed)) {
            (None, false) => {}
            (None, true) => self.assign(address, Cell::reference(address), PathId::EMPTY),
            (Some(attributes), true) => self.assign(address + 1, attributes, self.maker),
            (Some(attributes), false) => {
                self.has_attributes = true;
                let start = self.allocate::<Silent>(2);
                let attributed = Cell::new(Tag::Attributed, start);
                self.put(start, attributed, PathId::EMPTY);
                self.put(start + 1, attributes, self.maker);
                self.assign(address, attributed, PathId::EMPTY);
            }
        }
    }

    /// The attributes and the new value of each attributed variable bound since the last call.
    pub fn take_woken(&mut self) -> Vec<[Term; 2]> {
        let woken = std::mem::take(&mut self.woken);
        let pair = |address: usize| [address + 1, address].map(|at| self.read(at, PathId::EMPTY));
        woken.into_iter().map(pair).collect()
    }
}
