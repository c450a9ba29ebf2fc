//! Functions of floats. A result that is infinite or NaN is an error.

use super::{Fault, Function, Number};

#[inline]
pub fn checked(result: f64) -> Result<Number, Fault> {
    if result.is_finite() {
        Ok(Number::Float(result))
    } else if result.is_nan() {
        Err(Fault::UNDEFINED)
    } else {
        Err(Fault::FLOAT_OVERFLOW)
    }
}

#[inline]
fn float(number: &Number) -> Result<f64, Fault> {
    match number.to_float() {
        value if value.is_infinite() && !number.is_float() => Err(Fault::FLOAT_OVERFLOW),
        value => Ok(value),
    }
}

/// A function of one argument gets it twice.
#[inline]
pub fn apply(
    function: Function,
    left: &Number,
    right: &Number,
    iso: bool,
) -> Result<Number, Fault> {
    let (x, y) = (float(left)?, float(right)?);
    checked(match function {
        Function::Identity | Function::Float => return Ok(Number::Float(x)),
        Function::Negate => return Ok(Number::Float(-x)),
        Function::Abs => return Ok(Number::Float(x.abs())),
        Function::CopySign => return Ok(Number::Float(x.copysign(y))),
        Function::Add => x + y,
        Function::Subtract => x - y,
        Function::Multiply => x * y,
        Function::Divide if y == 0.0 && x != 0.0 => return Err(Fault::ZERO_DIVISOR),
        Function::Divide => x / y,
        Function::Sign if x == 0.0 => 0.0,
        Function::Sign => x.signum(),
        Function::Power | Function::IntegerPower => match (left, right) {
            (_, Number::Int(0)) | (Number::Int(1), _) if !iso => return Ok(Number::Int(1)),
            _ if x == 0.0 && y < 0.0 => return Err(Fault::ZERO_DIVISOR),
            _ => x.powf(y),
        },
        Function::IntegerPart => x.trunc(),
        Function::FractionalPart => x.fract(),
        Function::Sqrt => x.sqrt(),
        Function::Exp => x.exp(),
        Function::Log if iso && x == 0.0 => return Err(Fault::UNDEFINED),
        Function::Log => x.ln(),
        Function::LogInBase => y.ln() / x.ln(),
        Function::Log2 => x.log2(),
        Function::Log10 => x.log10(),
        Function::Sin => x.sin(),
        Function::Cos => x.cos(),
        Function::Tan => x.tan(),
        Function::Cot if x == 0.0 => return Err(Fault::UNDEFINED),
        Function::Cot => x.tan().recip(),
        Function::Asin => x.asin(),
        Function::Acos => x.acos(),
        Function::Atan => x.atan(),
        Function::Acot => x.recip().atan(),
        Function::Atan2 if iso && x == 0.0 && y == 0.0 => return Err(Fault::UNDEFINED),
        Function::Atan2 => x.atan2(y),
        Function::Sinh => x.sinh(),
        Function::Cosh => x.cosh(),
        Function::Tanh => x.tanh(),
        Function::Asinh => libm::asinh(x),
        Function::Acosh if x < 1.0 => return Err(Fault::UNDEFINED),
        Function::Acosh => libm::acosh(x),
        Function::Atanh => libm::atanh(x),
        Function::Acoth => libm::atanh(x.recip()),
        Function::LogGamma => libm::lgamma(x),
        Function::Erf => libm::erf(x),
        Function::Erfc => libm::erfc(x),
        Function::NextToward => libm::nextafter(x, y),
        _ => unreachable!("{function:?} is no function of floats"),
    })
}

pub fn round(function: Function, x: f64, iso: bool) -> Result<Number, Fault> {
    let whole = match function {
        Function::Truncate => x.trunc(),
        Function::Ceiling => x.ceil(),
        Function::Floor => x.floor(),
        // The standard rounds halves up, and everyone else away from zero.
        Function::Round if iso && x.fract() == -0.5 => x.ceil(),
        _ => x.round(),
    };
    Number::from_whole_float(whole).ok_or(Fault::UNDEFINED)
}
