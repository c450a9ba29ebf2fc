//! Code that matches and builds terms.

use super::Compiler;
use crate::machine::SiteKind;
use crate::machine::instruction::{Instruction, Operand, Slot};
use crate::term::{Cell, Tag, Terms};

fn get_pair(slot: Slot, functor: Cell, arguments: [Operand; 2]) -> Instruction {
    match (arguments[0].as_first(), arguments[0].as_slot(), arguments[1].as_first()) {
        (Some(first), _, Some(second)) => {
            Instruction::GetNewPair { slot, functor, new: [first as Slot, second as Slot] }
        }
        (_, Some(known), Some(new)) => {
            Instruction::GetHalfNewPair { slot, functor, known: known as Slot, new: new as Slot }
        }
        _ => Instruction::GetPair { slot, functor, arguments },
    }
}

impl Compiler<'_> {
    /// The operand for a variable or a constant.
    pub(super) fn leaf(&mut self, at: usize) -> Operand {
        let Some(number) = self.variable_at(at) else { return Operand(self.term.cells[at]) };
        match self.variable(number) {
            super::Variable { is_initialised: true, slot: Some(slot), .. } => Operand::slot(*slot),
            super::Variable { occurrences: 1, .. } => Operand::VOID,
            _ => Operand::first(self.initialise(number)),
        }
    }

    /// An operand that can be read any number of times: a slot or a constant.
    pub(super) fn value(&mut self, at: usize) -> Operand {
        if self.term.cells[at].is(Tag::Struct) || self.new_variable_at(at).is_some() {
            Operand::slot(self.in_slot(at))
        } else {
            self.leaf(at)
        }
    }

    /// Emits what puts a term in a slot, unless it is in one.
    pub(super) fn in_slot(&mut self, at: usize) -> Slot {
        match self.variable_at(at) {
            Some(number) if self.is_initialised(number) => self.variable(number).slot.unwrap_or(0),
            Some(number) => {
                let slot = self.initialise(number);
                self.emit(Instruction::Set { slot, from: Operand::VOID });
                slot
            }
            None => {
                let slot = self.temporary();
                self.put(slot, at);
                slot
            }
        }
    }

    fn put(&mut self, slot: Slot, at: usize) {
        let instruction = match self.term.cells[at].tag() {
            Tag::Struct => Instruction::Build { slot, cells: self.template(at) },
            _ => Instruction::Set { slot, from: self.leaf(at) },
        };
        self.emit(instruction);
    }

    /// The cells of a compound and its subterms, laid out breadth-first.
    fn template(&mut self, root: usize) -> Box<[Operand]> {
        let mut compounds = std::collections::VecDeque::from([root]);
        let mut cells = Vec::new();
        let mut end = 1 + self.term.arguments(root).len();
        while let Some(compound) = compounds.pop_front() {
            cells.push(Operand(self.term.symbol(compound)));
            for at in self.term.arguments(compound) {
                cells.push(if self.term.cells[at].is(Tag::Struct) {
                    compounds.push_back(at);
                    let start = end;
                    end += 1 + self.term.arguments(at).len();
                    Operand(Cell::structure(start))
                } else {
                    self.leaf(at)
                });
            }
        }
        cells.into()
    }

    /// Emits what unifies a slot with a term.
    pub(super) fn get(&mut self, slot: Slot, root: usize) {
        let mut pending = vec![(slot, root)];
        let mut spare = Vec::new();
        while let Some((slot, at)) = pending.pop() {
            let cell = self.term.cells[at];
            let instruction = match cell.tag() {
                Tag::Int | Tag::Atom => Instruction::GetConstant { slot, value: cell },
                Tag::Struct => {
                    let outer = pending.len();
                    let (functor, arguments) = (self.term.symbol(at), self.term.arguments(at));
                    let operand = |argument: usize| {
                        if !self.term.cells[argument].is(Tag::Struct) {
                            return self.leaf(argument);
                        }
                        let inner = spare.pop().unwrap_or_else(|| self.temporary());
                        pending.push((inner, argument));
                        Operand::first(inner)
                    };
                    let arguments: Box<[Operand]> = arguments.map(operand).collect();
                    pending[outer..].reverse();
                    match *arguments {
                        [first, second] => get_pair(slot, functor, [first, second]),
                        _ => Instruction::GetCompound { slot, functor, arguments },
                    }
                }
                _ => match self.new_variable_at(at) {
                    Some(number) => Instruction::Set {
                        slot: self.initialise(number),
                        from: Operand::slot(slot),
                    },
                    None => Instruction::GetValue { slot, other: self.leaf(at) },
                },
            };
            self.emit(instruction);
            if at != root {
                spare.push(slot);
            }
        }
    }

    /// `Left = Right`.
    pub(super) fn unification(&mut self, goal: usize) {
        let site = self.inlined_site(goal, SiteKind::Unify);
        let (mut left, mut right) = (self.term.arg(goal, 0), self.term.arg(goal, 1));
        for (one, other) in [(left, right), (right, left)] {
            let occurs =
                |number| self.term.subterms(other).any(|at| self.variable_at(at) == Some(number));
            if let Some(number) = self.new_variable_at(one).filter(|&number| !occurs(number)) {
                let slot = self.initialise(number);
                self.put(slot, other);
                let (may_fail, from, to) = (false, slot, slot);
                return self.emit_recorded(Instruction::Equation { may_fail, site, from, to });
            }
        }
        if self.variable_at(left).is_none() && self.variable_at(right).is_some() {
            (left, right) = (right, left);
        }
        self.wake();
        let mut slot = self.in_slot(left);
        if self.recording {
            let from = std::mem::replace(&mut slot, self.temporary());
            self.emit(Instruction::Equation { may_fail: true, site, from, to: slot });
        }
        self.get(slot, right);
        self.emit_recorded(Instruction::Passed);
    }
}
