//! The instructions that match and build terms.

use super::Machine;
use super::frame::{ARGUMENTS, Reason};
use super::instruction::Operand;
use super::slots::Slots;
use crate::term::room::has_room_for;
use crate::term::{Cell, OccursCheck, PathId, Recorder, Store, Tag};

/// The arguments of a compound in a head. A pair has code of its own, without a loop.
pub trait Operands: Copy {
    fn count(self) -> usize;

    /// Whether `holds` does for each operand in turn, given its number counted from 1.
    fn all(self, holds: impl FnMut(usize, Operand) -> bool) -> bool;
}

impl Operands for [Operand; 2] {
    #[inline(always)]
    fn count(self) -> usize {
        2
    }

    #[inline(always)]
    fn all(self, mut holds: impl FnMut(usize, Operand) -> bool) -> bool {
        holds(1, self[0]) && holds(2, self[1])
    }
}

impl Operands for &[Operand] {
    #[inline(always)]
    fn count(self) -> usize {
        self.len()
    }

    #[inline(always)]
    fn all(self, mut holds: impl FnMut(usize, Operand) -> bool) -> bool {
        for (index, &operand) in self.iter().enumerate() {
            if !holds(index + 1, operand) {
                return false;
            }
        }
        true
    }
}

impl<R: Recorder> Slots<'_, R> {
    #[inline(always)]
    pub fn get_constant(&mut self, slot: usize, value: Cell) -> bool {
        let cell = self.store.follow::<R>(self.cell(slot));
        if !cell.is_variable() {
            return cell == value;
        }
        let is_aliased = R::ON && cell != self.cell(slot);
        let reason = if is_aliased { self.value(slot).1 } else { self.reason(slot) };
        let path = self.seal(reason);
        self.store.bind::<R>(cell, value, path);
        true
    }

    #[inline(always)]
    pub fn get_value(&mut self, slot: usize, operand: Operand) -> bool {
        let ((one, reason), (other, other_reason)) = (self.value(slot), self.fetch(operand));
        let mut both = reason.join(other_reason, &mut self.store.paths);
        let other = self.store.trace::<R>(other, &mut both.path);
        if one == other {
            return true;
        }
        let path = self.seal(both);
        self.store.unify_values::<R>(one, other, path)
    }

    #[inline(always)]
    pub fn get_compound(&mut self, slot: usize, functor: Cell, arguments: impl Operands) -> bool {
        let (cell, reason) = self.value(slot);
        if let Some(start) = cell.as_structure() {
            return self.store.peek::<R>(start) == functor
                && arguments.all(
                    #[inline(always)]
                    |index, operand| self.get_argument(start + index, reason, operand),
                );
        }
        if !cell.is_variable() {
            return false;
        }
        let start = self.store.allocate::<R>(arguments.count() + 1);
        self.store.init::<R>(start, functor, PathId::EMPTY);
        arguments.all(
            #[inline(always)]
            |index, operand| {
                self.put_argument(start + index, operand);
                true
            },
        );
        let path = self.seal(reason);
        self.store.bind::<R>(cell, Cell::structure(start), path);
        self.store.occurs_check == OccursCheck::False || self.store.check_binding(cell)
    }

    /// Unifies an argument of a compound, which is here because of `outer`, with an operand.
    #[inline(always)]
    fn get_argument(&mut self, address: usize, outer: Reason, operand: Operand) -> bool {
        let cell = self.store.peek::<R>(address);
        if let Some(slot) = operand.as_first() {
            let path = self.store.paths.join(outer.path, self.store.reason::<R>(address));
            self.set(slot, cell, Reason { path, ..outer });
            return true;
        }
        if operand == Operand::VOID || (cell == operand.0 && cell.is_immediate()) {
            return true;
        }
        if operand.0.is_immediate() && !cell.is_variable() {
            return false;
        }
        let (other, reason) = self.fetch(operand);
        let (one, two) = (self.store.follow::<R>(cell), self.store.follow::<R>(other));
        if one == two || (one.is_immediate() && two.is_immediate()) {
            return one == two;
        }
        let both = outer.join(reason, &mut self.store.paths);
        let path = self.seal(both);
        let (one, two) = if R::ON { (Cell::reference(address), other) } else { (one, two) };
        unify_out_of_line::<R>(self.store, one, two, path)
    }

    /// Fills a new heap cell from an operand.
    #[inline(always)]
    fn put_argument(&mut self, address: usize, operand: Operand) {
        let mut path = PathId::EMPTY;
        let cell = if let Some(slot) = operand.as_slot() {
            path = self.seal(self.reason(slot));
            self.cell(slot)
        } else if let Some(slot) = operand.as_first() {
            self.set(slot, Cell::reference(address), Reason::default());
            Cell::reference(address)
        } else if operand == Operand::VOID {
            Cell::reference(address)
        } else if operand.0.is(Tag::Blob) {
            self.constant(operand)
        } else {
            operand.0
        };
        self.store.init::<R>(address, cell, path);
    }

    /// Copies a template to the heap, and puts the term in a slot.
    #[inline(always)]
    pub fn build(&mut self, slot: usize, template: &[Operand]) {
        let start = self.store.allocate::<R>(template.len());
        self.store.init::<R>(start, template[0].0, PathId::EMPTY);
        for (address, &operand) in (start + 1..).zip(&template[1..]) {
            if operand.0.is(Tag::Struct) {
                self.store.init::<R>(address, operand.0.shifted(start), PathId::EMPTY);
            } else {
                self.put_argument(address, operand);
            }
        }
        self.set(slot, Cell::structure(start), Reason::default());
    }
}

/// A copy of this for each argument of each instruction would make the run loop large and slow.
#[inline(never)]
fn unify_out_of_line<R: Recorder>(store: &mut Store, one: Cell, two: Cell, path: PathId) -> bool {
    store.unify_cells::<R>(one, two, path)
}

impl Machine {
    /// Whether the head matches, or `None` if there is no room for a copy of the clause.
    #[inline(never)]
    pub(super) fn get_stored_head<R: Recorder>(&mut self, frame: usize) -> Option<bool> {
        let id = self.running_clause(frame);
        let mut slots = self.slots::<R>(frame);
        let clause = &slots.database[id];
        let (positions, body) = (clause.term.arguments(clause.head()), clause.body());
        let (first, stored) = (positions.start, &clause.term.cells[positions]);

        // Most mismatches show without copying the clause to the heap.
        let mut needs_copy = body.is_some();
        for (slot, &wanted) in (ARGUMENTS..).zip(stored) {
            if wanted.is_immediate() {
                let given = slots.store.follow::<R>(slots.cell(slot));
                if given != wanted && !given.is_variable() {
                    return Some(false);
                }
            } else {
                needs_copy = true;
            }
        }
        if needs_copy && !has_room_for(clause.term.bytes_to_load()) {
            return None;
        }
        let start = if needs_copy { slots.store.load_closed::<R>(&clause.term) } else { 0 };

        for (index, mut wanted) in stored.iter().copied().enumerate() {
            let slot = ARGUMENTS + index;
            if !wanted.is_immediate() {
                wanted = slots.store.peek::<R>(start + first + index);
            }
            if slots.store.follow::<R>(slots.cell(slot)) != wanted {
                let path = slots.seal(slots.reason(slot));
                let path = if R::ON { slots.store.paths.join(path, clause.origin) } else { path };
                if !slots.store.unify_cells::<R>(slots.cell(slot), wanted, path) {
                    return Some(false);
                }
            }
        }
        if let Some(body) = body {
            slots.set(ARGUMENTS + stored.len(), slots.store.cell(start + body), Reason::default());
        }
        Some(true)
    }
}
