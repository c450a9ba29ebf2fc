//! Arithmetic constraints such as `X #= Y + 1`. When their variables already hold integers they
//! run as plain arithmetic, and the solver is not called.

use super::Compiler;
use super::arithmetic::Test;
use crate::machine::instruction::{Accepts, Instruction, Slot};
use crate::term::{Cell, Stored, Tag, Terms};

/// The arithmetic that a constraint amounts to when its variables hold integers.
#[derive(Clone, Copy)]
pub enum Shortcut {
    Compare(Test),
    /// `Variable is Expression`.
    Evaluate,
}

fn comparison(symbol: Cell) -> Option<Accepts> {
    Some(match (symbol.name().as_str(), symbol.arity()) {
        ("#=", 2) => Accepts::EQUAL,
        ("#\\=", 2) => Accepts::DIFFERENT,
        ("#<", 2) => Accepts::LESS,
        ("#>", 2) => Accepts::GREATER,
        ("#=<", 2) => Accepts::AT_MOST,
        ("#>=", 2) => Accepts::AT_LEAST,
        _ => return None,
    })
}

/// Whether the subterm has the same value for the solver as for `is/2`, and raises no error.
fn is_total(term: &Stored, at: usize) -> bool {
    let symbol = term.symbol(at);
    if !symbol.is(Tag::Functor) {
        return symbol.is_variable() || symbol.is(Tag::Int);
    }
    match (symbol.name().as_str(), symbol.arity()) {
        ("+" | "-" | "*" | "min" | "max", 2) | ("-" | "abs", 1) => true,
        ("//" | "div" | "mod" | "rem", 2) => {
            let divisor = term.cells[term.arg(at, 1)];
            divisor.is(Tag::Int) && divisor != Cell::ZERO
        }
        _ => false,
    }
}

impl Compiler<'_> {
    /// If the goal is such a constraint, emits the test for its shortcut. The test is the last
    /// instruction, and jumps if the solver is needed after all.
    pub(super) fn begin_shortcut(&mut self, goal: usize) -> Option<Shortcut> {
        let term = self.term;
        let symbol = Some(term.symbol(goal)).filter(|symbol| symbol.is(Tag::Functor))?;
        let accepts = comparison(symbol)?;
        if self.database.is_users(self.module, symbol.name(), 2)
            || !term.subterms(goal).skip(1).all(|at| is_total(term, at))
        {
            return None;
        }
        let (left, right) = (term.arg(goal, 0), term.arg(goal, 1));
        let result = self.variable_at(left).filter(|&number| {
            let occurs = term.subterms(right).any(|at| self.variable_at(at) == Some(number));
            accepts == Accepts::EQUAL && !occurs
        });
        let operands = term.subterms(if result.is_some() { right } else { goal });
        let slots = operands.filter_map(|at| self.variable_at(at)).map(|own| self.slot_of(own));
        let integers: Box<[Slot]> = slots.collect::<Option<_>>()?;
        let result_slot = result.and_then(|number| self.slot_of(number));
        self.emit(Instruction::TestIntegers { otherwise: 0, result: result_slot, integers });
        Some(result.map_or(Shortcut::Compare(Test::Numbers(accepts)), |_| Shortcut::Evaluate))
    }
}
