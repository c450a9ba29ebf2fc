//! The solutions that `findall/3` has collected so far.

use super::raw::Silent;
use super::{Exception, Machine, Work};
use crate::term::{Attributes, Cell, Constant, PathId, Stored, Term};

/// A list under construction, outside the heap.
pub struct Bag {
    list: Stored,
    /// While recording, the path of each cell.
    pub paths: Vec<PathId>,
    /// The cell that ends the list.
    end: usize,
    /// The size of this bag and of all those around it.
    bytes: usize,
}

/// What an empty bag takes, with its allocations.
const EMPTY_BYTES: usize = 2 * size_of::<Bag>() + 32;

impl Machine {
    pub(super) fn bag_bytes(&self) -> usize {
        self.bags.last().map_or(0, |bag| bag.bytes)
    }

    #[inline(never)]
    pub(super) fn open_bag(&mut self) {
        let list = Stored { cells: vec![Cell::NIL], blobs: Vec::new() };
        let bytes = self.bag_bytes() + EMPTY_BYTES;
        self.bags.push(Bag { list, paths: Vec::new(), end: 0, bytes });
    }

    #[inline(never)]
    pub(super) fn add_to_bag(&mut self, solution: Term) -> Result<(), Exception> {
        self.check_room(solution, Work::Copy)?;
        let Some(bag) = self.bags.last_mut() else { return Ok(()) };
        let (start, first_blob) = (bag.list.cells.len(), bag.list.blobs.len());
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
        let blobs = bag.list.blobs[first_blob..].iter().map(Constant::bytes);
        let added = size_of_val(&bag.list.cells[start..]) + blobs.sum::<usize>();
        bag.bytes += added;
        // Large solutions bring the next look at the memory limit forward.
        self.meter.note_growth(added);
        Ok(())
    }

    #[inline(never)]
    pub(super) fn close_bag(&mut self) -> Cell {
        let Some(bag) = self.bags.pop() else { return Cell::NIL };
        self.store.move_in::<Silent>(bag.list, bag.paths).cell
    }
}
