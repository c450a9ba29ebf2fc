//! Functions of integers: on machine words where the result fits one, and otherwise unbounded.

use std::borrow::Cow;

use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::{Abs, BitTest, DivRem, EstimatedLog2, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::{Fault, Function, Number, floats};
use crate::machine::Machine;

/// The size of the largest integer that arithmetic makes: about 40 million digits.
const MAX_BITS: usize = 1 << 27;
/// Nothing can interrupt `powm`, so the bits of its exponent times those of its modulus are limited.
const MAX_MODULAR_WORK: usize = 1 << 30;

/// The result, if it fits a word, raises no error and depends on no flag.
#[inline(always)]
pub fn on_words(function: Function, left: i64, right: i64) -> Option<i64> {
    let shift = || u32::try_from(right).ok().filter(|&shift| shift < i64::BITS);
    match function {
        Function::Add => left.checked_add(right),
        Function::Subtract => left.checked_sub(right),
        Function::Identity => Some(left),
        Function::Multiply => left.checked_mul(right),
        Function::Negate => left.checked_neg(),
        Function::Abs => left.checked_abs(),
        Function::Sign => Some(left.signum()),
        Function::Min => Some(left.min(right)),
        Function::Max => Some(left.max(right)),
        Function::Quotient => left.checked_div(right),
        Function::Rem => left.checked_rem(right),
        Function::Div => (right > 0).then(|| left.div_euclid(right)),
        Function::Mod => (right > 0).then(|| left.rem_euclid(right)),
        Function::ShiftRight => Some(left >> shift()?),
        Function::ShiftLeft => Some(left << shift()?).filter(|shifted| shifted >> right == left),
        Function::And => Some(left & right),
        Function::Or => Some(left | right),
        Function::Xor => Some(left ^ right),
        Function::Not => Some(!left),
        _ => None,
    }
}

/// The less common functions, and those whose result on words the `iso` flag changes.
fn on_words_by_flag(function: Function, left: i64, right: i64, iso: bool) -> Option<Number> {
    match function {
        Function::Divide if iso || left.checked_rem(right)? != 0 => {
            (right != 0).then(|| Number::Float(left as f64 / right as f64))
        }
        Function::Divide => left.checked_div(right).map(Number::Int),
        Function::Power if iso => None,
        Function::Power | Function::IntegerPower => {
            left.checked_pow(right.try_into().ok()?).map(Number::Int)
        }
        _ => None,
    }
}

/// The result, if the function takes two integers and nothing else matters to it.
#[inline]
pub fn on_pair(function: Function, left: &IBig, right: &IBig) -> Option<Result<IBig, Fault>> {
    let result = || {
        Ok(Some(match function {
            Function::Add => left + right,
            Function::Subtract => left - right,
            Function::Multiply => multiply(left, right)?,
            Function::Quotient => left / divisor(right)?,
            Function::Rem => left % divisor(right)?,
            Function::Div => match left.div_rem(divisor(right)?) {
                (quotient, remainder) if is_against(&remainder, right) => quotient - IBig::ONE,
                (quotient, _) => quotient,
            },
            Function::Mod => match left % divisor(right)? {
                remainder if is_against(&remainder, right) => remainder + right,
                remainder => remainder,
            },
            Function::ShiftLeft => shift_left(left, right)?,
            Function::ShiftRight => shift_left(left, &-right)?,
            Function::And => left & right,
            Function::Or => left | right,
            Function::Xor => left ^ right,
            _ => return Ok(None),
        }))
    };
    result().transpose()
}

fn divisor(value: &IBig) -> Result<&IBig, Fault> {
    if value.is_zero() { Err(Fault::ZERO_DIVISOR) } else { Ok(value) }
}

pub fn apply(
    function: Function,
    machine: &mut Machine,
    arguments: &[Number],
) -> Result<Number, Fault> {
    let iso = machine.flags.iso();
    if let [Number::Int(left), Number::Int(right)] = *arguments
        && let Some(result) = on_words_by_flag(function, left, right, iso)
    {
        return Ok(result);
    }
    let (first, last) = (&arguments[0], &arguments[arguments.len() - 1]);
    let (left, right) = (&*integer(first)?, &*integer(last)?);
    if let Some(result) = on_pair(function, left, right) {
        return result.map(Number::from);
    }
    let result = match function {
        Function::Successor => left + IBig::ONE,
        Function::Identity | Function::IntegerPart => return Ok(first.clone()),
        Function::FractionalPart => IBig::ZERO,
        Function::Negate => -left,
        Function::Abs => left.abs(),
        Function::Sign => left.signum(),
        Function::Divide => match left.div_rem(divisor(right)?) {
            (quotient, remainder) if remainder.is_zero() && !iso => quotient,
            _ => return floats::checked(ratio(left, right)),
        },
        Function::Power if iso => return floats::apply(function, first, last, iso),
        Function::Power | Function::IntegerPower => match power(left, right)? {
            Some(result) => result,
            None if iso => return Err(Fault::Type("float", first.clone())),
            None => return floats::apply(function, first, last, iso),
        },
        Function::Not => !left,
        Function::Gcd | Function::Lcm if left.is_zero() && right.is_zero() => IBig::ZERO,
        Function::Gcd => left.gcd(right).into(),
        Function::Lcm => multiply(&(left / IBig::from(left.gcd(right))), right)?.abs(),
        Function::Msb => (positive(first)?.bit_len() - 1).into(),
        Function::Lsb => positive(first)?.trailing_zeros().unwrap_or(0).into(),
        Function::Popcount => natural(first)?.count_ones().into(),
        Function::GetBit => {
            let (bits, index) = (natural(first)?, usize::try_from(natural(last)?));
            index.is_ok_and(|index| bits.bit(index)).into()
        }
        Function::ModularPower => {
            let (base, exponent) = (natural(first)?, natural(&arguments[1])?);
            match positive(last)? {
                modulus if modulus.is_one() => IBig::ZERO,
                modulus if exponent.bit_len() > MAX_MODULAR_WORK / modulus.bit_len() => {
                    return Err(Fault::TooLarge);
                }
                modulus => ConstDivisor::new(modulus).reduce(base).pow(&exponent).residue().into(),
            }
        }
        Function::Random => machine.random.below(&positive(first)?).into(),
        _ => unreachable!("{function:?} is no function of integers"),
    };
    Ok(result.into())
}

fn integer(number: &Number) -> Result<Cow<'_, IBig>, Fault> {
    number.as_integer().ok_or_else(|| Fault::Type("integer", number.clone()))
}

fn natural(number: &Number) -> Result<UBig, Fault> {
    let natural = UBig::try_from(integer(number)?.into_owned());
    natural.map_err(|_| Fault::Domain("not_less_than_zero", number.clone()))
}

fn positive(number: &Number) -> Result<UBig, Fault> {
    let positive = UBig::try_from(integer(number)?.into_owned()).ok().filter(|it| !it.is_zero());
    positive.ok_or_else(|| Fault::Domain("not_less_than_one", number.clone()))
}

/// Whether a division that rounded towards zero has rounded up.
fn is_against(remainder: &IBig, divisor: &IBig) -> bool {
    !remainder.is_zero() && remainder.sign() != divisor.sign()
}

fn check_bits(bits: usize) -> Result<(), Fault> {
    // To multiply an integer, or to write it, takes many times its own size.
    let fits = bits <= MAX_BITS && crate::term::room::has_room_for(2 * bits);
    if fits { Ok(()) } else { Err(Fault::TooLarge) }
}

fn multiply(left: &IBig, right: &IBig) -> Result<IBig, Fault> {
    check_bits(left.bit_len() + right.bit_len())?;
    Ok(if std::ptr::eq(left, right) { left.sqr().into() } else { left * right })
}

fn shift_left(value: &IBig, places: &IBig) -> Result<IBig, Fault> {
    let distance = usize::try_from(places.unsigned_abs()).unwrap_or(usize::MAX);
    if *places < IBig::ZERO || value.is_zero() {
        return Ok(value >> distance.min(value.bit_len() + 1));
    }
    check_bits(distance.saturating_add(value.bit_len()))?;
    Ok(value << distance)
}

/// `None` if the result is a fraction.
fn power(base: &IBig, exponent: &IBig) -> Result<Option<IBig>, Fault> {
    let is_negative = *exponent < IBig::ZERO;
    if exponent.is_zero() || base.is_one() {
        Ok(Some(IBig::ONE))
    } else if base.is_zero() {
        if is_negative { Err(Fault::ZERO_DIVISOR) } else { Ok(Some(IBig::ZERO)) }
    } else if *base == IBig::NEG_ONE {
        Ok(Some(if exponent.bit(0) { IBig::NEG_ONE } else { IBig::ONE }))
    } else if is_negative {
        Ok(None)
    } else {
        let exponent = usize::try_from(exponent).unwrap_or(usize::MAX);
        check_bits((f64::from(base.log2_est()) * exponent as f64) as usize)?;
        Ok(Some(base.pow(exponent)))
    }
}

/// The quotient as a float, even if neither integer fits one.
fn ratio(dividend: &IBig, divisor: &IBig) -> f64 {
    // With this many bits and a mark for a remainder, the quotient rounds correctly.
    const QUOTIENT_BITS: i64 = 66;
    let (top, bottom) = (dividend.unsigned_abs(), divisor.unsigned_abs());
    let scale = QUOTIENT_BITS + bottom.bit_len() as i64 - top.bit_len() as i64;
    let (top, bottom) = (top << scale.max(0) as usize, bottom << (-scale).max(0) as usize);
    let (quotient, remainder) = top.div_rem(bottom);
    let marked = quotient | UBig::from(!remainder.is_zero());
    let size = libm::scalbn(marked.to_f64().value(), -scale as i32);
    if dividend.sign() == divisor.sign() { size } else { -size }
}
