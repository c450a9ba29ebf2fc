//! The functions that a constraint may use, and their values on known integers.

use dashu_int::UBig;
use dashu_int::ops::UnsignedAbs;

use super::{Int, Stop};

/// No result may have more bits than this.
const MOST_BITS: u64 = 1 << 28;

/// A function of one argument ignores its second.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Function {
    Add,
    Subtract,
    Multiply,
    Power,
    /// `//`, which rounds toward zero.
    Quotient,
    /// `div`, which rounds down.
    Floor,
    /// `rdiv`, which is defined only where the division leaves nothing over.
    Ratio,
    Modulo,
    Remainder,
    Min,
    Max,
    ShiftLeft,
    ShiftRight,
    And,
    Or,
    Xor,
    Negate,
    Abs,
    Not,
    HighestBit,
    LowestBit,
    BitCount,
}

use Function::*;

impl Function {
    /// Each function with its name and arity in Prolog.
    pub const ALL: [(Function, &str, usize); 22] = [
        (Add, "+", 2),
        (Subtract, "-", 2),
        (Multiply, "*", 2),
        (Power, "^", 2),
        (Quotient, "//", 2),
        (Floor, "div", 2),
        (Ratio, "rdiv", 2),
        (Modulo, "mod", 2),
        (Remainder, "rem", 2),
        (Min, "min", 2),
        (Max, "max", 2),
        (ShiftLeft, "<<", 2),
        (ShiftRight, ">>", 2),
        (And, "/\\", 2),
        (Or, "\\/", 2),
        (Xor, "xor", 2),
        (Negate, "-", 1),
        (Abs, "abs", 1),
        (Not, "\\", 1),
        (HighestBit, "msb", 1),
        (LowestBit, "lsb", 1),
        (BitCount, "popcount", 1),
    ];

    pub fn name(self) -> &'static str {
        Function::ALL[self as usize].1
    }

    pub fn is_unary(self) -> bool {
        Function::ALL[self as usize].2 == 1
    }

    pub fn is_division(self) -> bool {
        matches!(self, Quotient | Floor | Ratio | Modulo | Remainder)
    }

    /// Whether some arguments give no value.
    pub fn is_partial(self) -> bool {
        self.is_division() || matches!(self, Power | HighestBit | LowestBit | BitCount)
    }

    /// The value, or a failure where there is none.
    pub fn apply(self, left: &Int, right: &Int) -> Result<Int, Stop> {
        let magnitude = || -> UBig { left.to_big().unsigned_abs() };
        Ok(match self {
            _ if self.is_division() && *right == Int::ZERO => return Err(Stop::Failure),
            HighestBit | LowestBit if left.sign() <= 0 => return Err(Stop::Failure),
            BitCount if left.sign() < 0 => return Err(Stop::Failure),
            Ratio if left.remainder(right) != Int::ZERO => return Err(Stop::Failure),
            Multiply if left.bits() + right.bits() > MOST_BITS => return Err(Stop::TooLarge),
            Add => left + right,
            Subtract => left - right,
            Multiply => left * right,
            Power => power(left, right)?,
            Quotient | Ratio => left.quotient(right),
            Floor => left.floor(right),
            Modulo => left.modulo(right),
            Remainder => left.remainder(right),
            Min => left.min(right).clone(),
            Max => left.max(right).clone(),
            ShiftLeft => shift(left, right)?,
            ShiftRight => shift(left, &-right)?,
            And => (left.to_big() & right.to_big()).into(),
            Or => (left.to_big() | right.to_big()).into(),
            Xor => (left.to_big() ^ right.to_big()).into(),
            Negate => -left,
            Abs => left.abs(),
            Not => &-left - 1,
            HighestBit => Int::Small(left.bits() as i64 - 1),
            LowestBit => Int::Small(magnitude().trailing_zeros().unwrap_or(0) as i64),
            BitCount => Int::Small(magnitude().count_ones() as i64),
        })
    }
}

fn power(base: &Int, exponent: &Int) -> Result<Int, Stop> {
    match (base.small(), exponent.sign()) {
        (Some(1), _) | (_, 0) => Ok(Int::ONE),
        (Some(0), _) => Ok(Int::ZERO),
        (Some(-1), _) => Ok(Int::Small(if exponent.is_odd() { -1 } else { 1 })),
        (_, ..0) => Err(Stop::Failure),
        _ => match exponent.small().and_then(|exponent| u32::try_from(exponent).ok()) {
            Some(exponent) if base.bits().saturating_mul(exponent.into()) <= MOST_BITS => {
                Ok(base.power(exponent))
            }
            _ => Err(Stop::TooLarge),
        },
    }
}

/// Shifts to the left, or to the right by a negative number of places.
fn shift(value: &Int, places: &Int) -> Result<Int, Stop> {
    if *value == Int::ZERO || -places > Int::Small(value.bits() as i64) {
        return Ok(Int::Small(value.sign().min(0)));
    }
    let factor = power(&Int::Small(2), &places.abs())?;
    if places.sign() < 0 { Ok(value.floor(&factor)) } else { Multiply.apply(value, &factor) }
}
