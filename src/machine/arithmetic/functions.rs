//! The table of evaluable functions.

use super::Number;
use crate::machine::{Exception, Machine};
use crate::term::{Atom, Cell};

/// An index into the table.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct Function(u8);

const NAMES: [(&str, usize); 6] = [("+", 2), ("-", 2), ("+", 1), ("*", 2), ("//", 2), ("mod", 2)];

impl Function {
    pub const ADD: Function = Function(0);
    pub const SUBTRACT: Function = Function(1);
    pub const IDENTITY: Function = Function(2);

    pub fn find(name: Atom, arity: usize) -> Option<Function> {
        NAMES
            .iter()
            .position(|&entry| entry == (name.as_str(), arity))
            .map(|index| Function(index as u8))
    }

    pub fn arity(self) -> usize {
        NAMES[self.0 as usize].1
    }

    /// The result for small integer cells, if it is one too and comes without ado. A function of
    /// one argument gets it twice.
    #[inline(always)]
    pub fn quickly(self, left: Cell, right: Cell) -> Option<Cell> {
        Cell::int(self.on_integers(left.as_int(), right.as_int())?)
    }

    #[inline(always)]
    fn on_integers(self, left: i64, right: i64) -> Option<i64> {
        match self.0 {
            0 => left.checked_add(right),
            1 => left.checked_sub(right),
            2 => Some(left),
            3 => left.checked_mul(right),
            4 => left.checked_div(right),
            _ => left.checked_rem_euclid(right).filter(|_| right > 0),
        }
    }

    pub fn apply(self, _: &mut Machine, arguments: &[Number]) -> Result<Number, Exception> {
        let (Number::Int(left), Number::Int(right)) =
            (&arguments[0], &arguments[arguments.len() - 1]);
        self.on_integers(*left, *right).map(Number::Int).ok_or(Exception::Evaluation("undefined"))
    }
}
