//! Numbers.

use std::cmp::Ordering;

use crate::term::Constant;

#[derive(Clone, Debug)]
pub enum Number {
    Int(i64),
}

impl Number {
    /// By value; `None` if either is NaN.
    pub fn compare(&self, other: &Number) -> Option<Ordering> {
        let (Number::Int(one), Number::Int(other)) = (self, other);
        one.partial_cmp(other)
    }
}

impl From<Number> for Constant {
    fn from(Number::Int(value): Number) -> Constant {
        Constant::Int(value)
    }
}
