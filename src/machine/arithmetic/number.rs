//! Numbers, their conversions and their order.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::sync::Arc;

use dashu_int::IBig;
use dashu_int::ops::BitTest;

use crate::term::Constant;

#[derive(Clone, Debug)]
pub enum Number {
    Int(i64),
    /// An integer that does not fit `Int`.
    Big(Arc<IBig>),
    Float(f64),
}

impl Number {
    pub fn from_constant(constant: &Constant) -> Option<Number> {
        match constant {
            Constant::Int(value) => Some(Number::Int(*value)),
            Constant::Big(value) => Some(Number::Big(Arc::clone(value))),
            Constant::Float(value) => Some(Number::Float(*value)),
            Constant::Atom(_) | Constant::String(_) => None,
        }
    }

    pub fn is_float(&self) -> bool {
        matches!(self, Number::Float(_))
    }

    pub fn as_integer(&self) -> Option<Cow<'_, IBig>> {
        match self {
            Number::Int(value) => Some(Cow::Owned(IBig::from(*value))),
            Number::Big(value) => Some(Cow::Borrowed(value)),
            Number::Float(_) => None,
        }
    }

    /// The nearest float, which is infinite for an integer beyond their range.
    #[inline]
    pub fn to_float(&self) -> f64 {
        match self {
            Number::Int(value) => *value as f64,
            Number::Big(value) => value.to_f64().value(),
            Number::Float(value) => *value,
        }
    }

    /// The integer equal to a float that has no fraction, unless it is infinite or NaN.
    pub(super) fn from_whole_float(value: f64) -> Option<Number> {
        if value.abs() < i64::MAX as f64 {
            return Some(Number::Int(value as i64));
        }
        IBig::try_from(value).ok().map(Number::from)
    }

    pub(super) fn bytes(&self) -> usize {
        size_of::<Number>() + if let Number::Big(value) = self { value.bit_len() / 8 } else { 0 }
    }

    /// By value, without rounding an integer to a float; `None` if either is NaN.
    #[inline]
    pub fn compare(&self, other: &Number) -> Option<Ordering> {
        match (self, other) {
            (Number::Int(one), Number::Int(other)) => Some(one.cmp(other)),
            (Number::Float(one), Number::Float(other)) => one.partial_cmp(other),
            (Number::Float(one), _) => Some(other.compare_with_float(*one)?.reverse()),
            (_, Number::Float(other)) => self.compare_with_float(*other),
            _ => self.as_integer().partial_cmp(&other.as_integer()),
        }
    }

    fn compare_with_float(&self, float: f64) -> Option<Ordering> {
        match self.to_float().partial_cmp(&float)? {
            // Rounding keeps the order, so only a tie needs a closer look.
            Ordering::Equal => match Number::from_whole_float(float) {
                Some(whole) => self.compare(&whole),
                None => 0.0.partial_cmp(&float),
            },
            order => Some(order),
        }
    }
}

impl From<IBig> for Number {
    fn from(value: IBig) -> Number {
        i64::try_from(&value).map_or_else(|_| Number::Big(Arc::new(value)), Number::Int)
    }
}

impl From<Number> for Constant {
    #[inline]
    fn from(number: Number) -> Constant {
        match number {
            Number::Int(value) => Constant::Int(value),
            Number::Big(value) => Constant::Big(value),
            Number::Float(value) => Constant::Float(value),
        }
    }
}
