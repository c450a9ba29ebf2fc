//! The solutions that `findall/3` has collected so far.

use super::Machine;
use crate::term::{Attributes, Cell, PathId, Stored, Term};

/// A list under construction, outside the heap.
pub struct Bag {
    list: Stored,
    /// While recording, the path of each cell.
    pub paths: Vec<PathId>,
    /// The cell that ends the list.
    end: usize,
}

impl Bag {
    pub fn bytes(&self) -> usize {
        size_of_val(&self.list.cells[..]) + size_of_val(&self.list.blobs[..])
    }
}

impl Machine {
    #[inline(never)]
    pub(super) fn open_bag(&mut self) {
        let list = Stored { cells: vec![Cell::NIL], blobs: Vec::new() };
        self.bags.push(Bag { list, paths: Vec::new(), end: 0 });
    }

    #[inline(never)]
    pub(super) fn add_to_bag(&mut self, solution: Term) {
        let Some(bag) = self.bags.last_mut() else { return };
        let start = bag.list.cells.len();
        bag.list.cells.extend([Cell::CONS, solution.cell, Cell::NIL]);
        let paths = self.store.is_recording().then(|| {
            bag.paths.resize(start + 3, PathId::EMPTY);
            bag.paths[start + 1] = solution.origin;
            &mut bag.paths
        });
        self.store.copy_out(&mut bag.list, start, Attributes::Keep, paths, |_, _| true);
        self.store.paths.pin();
        bag.list.cells[bag.end] = Cell::structure(start);
        bag.end = start + 2;
        // Large solutions bring the next look at the memory limit forward.
        self.meter.spend_fuel((bag.list.cells.len() - start) >> 10);
    }

    #[inline(never)]
    pub(super) fn close_bag(&mut self) -> Cell {
        let Some(bag) = self.bags.pop() else { return Cell::NIL };
        self.store.load_with_paths(&bag.list, &bag.paths).cell
    }
}
