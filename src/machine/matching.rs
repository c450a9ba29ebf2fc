//! The instructions that match and build terms.

use super::Machine;
use super::frame::{ARGUMENTS, Reason};
use super::instruction::Operand;
use crate::term::{Cell, OccursCheck, PathId, Recorder, Tag};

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

impl Machine {
    #[inline(always)]
    pub(super) fn get_constant<R: Recorder>(
        &mut self,
        frame: usize,
        at: usize,
        value: Cell,
    ) -> bool {
        let cell = self.store.follow::<R>(self.slot(at));
        if cell.is_variable() {
            let reason = self.value_reason::<R>(at);
            let path = self.seal::<R>(frame, reason);
            self.store.bind::<R>(cell, value, path);
            return true;
        }
        cell == value
    }

    /// Unifies `cell`, which is here because of `reason`, with an operand.
    #[inline(always)]
    pub(super) fn get_value<R: Recorder>(
        &mut self,
        frame: usize,
        (cell, reason): (Cell, Reason),
        operand: Operand,
    ) -> bool {
        let (other, other_reason) = self.fetch::<R>(frame, operand);
        let (one, two) = (self.store.follow::<R>(cell), self.store.follow::<R>(other));
        if one == two || (one.is_immediate() && two.is_immediate()) {
            return one == two;
        }
        let mut path = PathId::EMPTY;
        if R::ON {
            let both = self.store.paths.join(reason.path, other_reason.path);
            let hops = reason.hops.max(other_reason.hops);
            path = self.seal::<R>(frame, Reason { path: both, hops });
            path = self.store.extend_path::<R>(path, cell);
            path = self.store.extend_path::<R>(path, other);
        }
        self.store.unify_values::<R>(one, two, path)
    }

    #[inline(always)]
    pub(super) fn get_compound<R: Recorder>(
        &mut self,
        frame: usize,
        at: usize,
        functor: Cell,
        arguments: impl Operands,
    ) -> bool {
        let (cell, reason) = self.value::<R>(at);
        if cell.is(Tag::Struct) {
            let start = cell.payload();
            return self.store.peek::<R>(start) == functor
                && arguments.all(
                    #[inline(always)]
                    |index, operand| self.get_argument::<R>(frame, start + index, reason, operand),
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
                self.put_argument::<R>(frame, start + index, operand);
                true
            },
        );
        let path = self.seal::<R>(frame, reason);
        self.store.bind::<R>(cell, Cell::structure(start), path);
        self.store.occurs_check == OccursCheck::False || self.store.check_binding(cell)
    }

    /// Unifies an argument of a compound, which is here because of `outer`, with an operand.
    #[inline(always)]
    fn get_argument<R: Recorder>(
        &mut self,
        frame: usize,
        address: usize,
        outer: Reason,
        operand: Operand,
    ) -> bool {
        let cell = self.store.peek::<R>(address);
        if let Some(slot) = operand.as_first() {
            let path = if R::ON {
                self.store.paths.join(outer.path, self.store.reason::<R>(address))
            } else {
                outer.path
            };
            self.set_slot::<R>(frame + slot, cell, Reason { path, ..outer });
            return true;
        }
        if operand == Operand::VOID || (cell == operand.0 && cell.is_immediate()) {
            return true;
        }
        if operand.0.is_immediate() && !cell.is_variable() {
            return false;
        }
        self.get_value::<R>(frame, (Cell::reference(address), outer), operand)
    }

    /// Fills a new heap cell from an operand.
    #[inline(always)]
    fn put_argument<R: Recorder>(&mut self, frame: usize, address: usize, operand: Operand) {
        let mut path = PathId::EMPTY;
        let cell = if let Some(slot) = operand.as_slot() {
            path = self.seal::<R>(frame, self.reason::<R>(frame + slot));
            self.slot(frame + slot)
        } else if let Some(slot) = operand.as_first() {
            self.set_slot::<R>(frame + slot, Cell::reference(address), Reason::default());
            Cell::reference(address)
        } else if operand == Operand::VOID {
            Cell::reference(address)
        } else if operand.0.is(Tag::Blob) {
            self.load_blob(frame, operand.0)
        } else {
            operand.0
        };
        self.store.init::<R>(address, cell, path);
    }

    #[inline(always)]
    pub(super) fn build<R: Recorder>(&mut self, frame: usize, template: &[Operand]) -> Cell {
        let start = self.store.allocate::<R>(template.len());
        self.store.init::<R>(start, template[0].0, PathId::EMPTY);
        for (address, &operand) in (start + 1..).zip(&template[1..]) {
            if operand.0.is(Tag::Struct) {
                self.store.init::<R>(address, operand.0.shifted(start), PathId::EMPTY);
            } else {
                self.put_argument::<R>(frame, address, operand);
            }
        }
        Cell::structure(start)
    }

    #[inline(never)]
    pub(super) fn get_stored_head<R: Recorder>(&mut self, frame: usize) -> bool {
        let id = self.running_clause(frame);
        let clause = &self.database[id];
        let (stored, body, origin) =
            (clause.term.arguments(clause.head()), clause.body(), clause.origin);

        // Most mismatches show without copying the clause to the heap.
        let mut needs_copy = body.is_some();
        for (at, source) in (frame + ARGUMENTS..).zip(stored.clone()) {
            let (given, wanted) = (self.store.deref(self.stack[at]), clause.term.cells[source]);
            if !wanted.is_immediate() {
                needs_copy = true;
            } else if !given.is_variable() && given != wanted {
                return false;
            }
        }
        let start = if needs_copy { self.store.load_cells(&clause.term) } else { 0 };

        for (at, source) in (frame + ARGUMENTS..).zip(stored.clone()) {
            let wanted = match needs_copy {
                true => self.store.cell(start + source),
                false => self.database[id].term.cells[source],
            };
            if self.stack[at] != wanted {
                let path = self.seal::<R>(frame, self.reason::<R>(at));
                let path = self.store.paths.join(path, origin);
                if !self.store.unify_cells::<R>(self.stack[at], wanted, path) {
                    return false;
                }
            }
        }
        if let Some(body) = body {
            let cell = self.store.cell(start + body);
            self.set_slot::<R>(frame + ARGUMENTS + stored.len(), cell, Reason::default());
        }
        true
    }
}
