//! Code that passes arguments and calls a predicate.

use super::Compiler;
use crate::machine::frame::ARGUMENTS;
use crate::machine::instruction::{Instruction, Move, Operand, Slot};
use crate::machine::{PredicateId, Site, SiteId, SiteKind};
use crate::term::{Cell, Tag, atom};

/// With more arguments than this a call does not reuse its frame.
const MAX_LAST_CALL_ARITY: usize = 255;

impl Compiler<'_> {
    /// Calls a goal. A variable or any other term that is not callable goes to `call/1`.
    pub(super) fn call(&mut self, goal: usize, is_last: bool) {
        let symbol = self.term.symbol(goal);
        let is_qualified = symbol == Cell::functor(atom::COLON, 2);
        let (name, arguments) = match symbol.tag() {
            Tag::Atom | Tag::Functor if !is_qualified => (symbol.name(), self.term.arguments(goal)),
            _ => (atom::CALL, goal..goal + 1),
        };
        let predicate = self.database.intern(self.module, name, arguments.len());
        let callee = self.database.recorded_callee(predicate);
        let site = self.site(Site::new(self.id, goal, SiteKind::Call(callee)));
        let reuses_frame = is_last && arguments.len() <= MAX_LAST_CALL_ARITY;

        // Compounds are built first, so that a variable's first occurrence runs first.
        let build = |at: usize| self.term.cells[at].is(Tag::Struct).then(|| self.value(at));
        let built: Vec<Option<Operand>> = arguments.clone().map(build).collect();
        let operand =
            |(at, built): (usize, Option<Operand>)| match (built, self.new_variable_at(at)) {
                (Some(built), _) => built,
                (None, Some(number)) if reuses_frame && self.variable(number).occurrences > 1 => {
                    self.value(at)
                }
                _ => self.leaf(at),
            };
        let operands: Vec<Operand> = arguments.zip(built).map(operand).collect();

        self.database.largest_frame = self.database.largest_frame.max(ARGUMENTS + operands.len());
        if reuses_frame {
            return self.execute(predicate, site, operands);
        }
        self.emit(Instruction::Call { predicate, site, size: 0, arguments: operands.into() });
        if is_last {
            self.emit(Instruction::Proceed);
        }
    }

    /// Emits a last call, ordering its moves so that they work within one frame.
    pub(super) fn execute(&mut self, predicate: PredicateId, site: SiteId, operands: Vec<Operand>) {
        let targets_end = (ARGUMENTS + operands.len()) as Slot;
        let all = (ARGUMENTS as Slot..).zip(operands).map(|(to, from)| Move { to, from });
        let (unchanged, mut pending): (Vec<Move>, Vec<Move>) =
            all.partition(|step| step.from == Operand::slot(step.to));
        let mut moves = Vec::new();
        while !pending.is_empty() {
            let is_read =
                |slot: Slot| pending.iter().any(|other| other.from == Operand::slot(slot));
            if let Some(ready) = pending.iter().position(|step| !is_read(step.to)) {
                moves.push(pending.remove(ready));
                continue;
            }
            // The rest form cycles; saving one slot breaks one.
            self.frame_size = self.frame_size.max(targets_end);
            let (saved, slot) = (Operand::slot(pending[0].to), self.new_slot());
            self.emit(Instruction::Set { slot, from: saved });
            pending
                .iter_mut()
                .filter(|step| step.from == saved)
                .for_each(|step| step.from = Operand::slot(slot));
        }
        let changed = moves.len() as u16;
        moves.extend(unchanged);
        self.emit(Instruction::Execute { changed, predicate, site, size: 0, moves: moves.into() });
    }
}
