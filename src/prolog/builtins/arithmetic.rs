//! Evaluation, comparison of numbers, and relations between integers.

use std::cmp::Ordering;
use std::hash::BuildHasher;

use dashu_int::IBig;
use dashu_int::ops::BitTest;
use rustc_hash::FxBuildHasher;

use super::expect;
use super::text_arguments::atomic_text;
use crate::machine::arithmetic::{Function, Number, Random, as_number, evaluate};
use crate::machine::{Builtin, Exception, Machine, Outcome};
use crate::term::Term;
use crate::term::atom::atom;

const ZERO: Number = Number::Int(0);
const ONE: Number = Number::Int(1);

fn unify_number(machine: &mut Machine, term: Term, number: Number) -> bool {
    let value = machine.store.new_constant(number.into());
    machine.store.unify(term, value)
}

/// Unifies `term` with the value of a function.
fn unify_result(
    machine: &mut Machine,
    term: Term,
    function: Function,
    arguments: &[Number],
) -> Outcome {
    let result = function.apply(machine, arguments)?;
    Ok(unify_number(machine, term, result))
}

/// An integer of any size.
fn whole_number(machine: &Machine, term: Term) -> Result<Number, Exception> {
    let number = as_number(&machine.store, term).filter(|number| !number.is_float());
    number.ok_or_else(|| expect::wrong_type(machine, "integer", term))
}

fn optional_whole_number(machine: &Machine, term: Term) -> Result<Option<Number>, Exception> {
    (!machine.store.is_variable(term)).then(|| whole_number(machine, term)).transpose()
}

pub(super) fn optional_natural_number(
    machine: &Machine,
    term: Term,
) -> Result<Option<Number>, Exception> {
    match optional_whole_number(machine, term)? {
        Some(number) if is_less(&number, &ZERO) => {
            Err(Exception::Domain("not_less_than_zero", term))
        }
        number => Ok(number),
    }
}

fn is_less(left: &Number, right: &Number) -> bool {
    left.compare(right) == Some(Ordering::Less)
}

fn is(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let value = evaluate(machine, arguments[1])?;
    Ok(unify_number(machine, arguments[0], value))
}

fn compare(machine: &mut Machine, arguments: &[Term], holds: fn(Ordering) -> bool) -> Outcome {
    let left = evaluate(machine, arguments[0])?;
    Ok(left.compare(&evaluate(machine, arguments[1])?).is_some_and(holds))
}

fn succ(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    if let Some(before) = machine.store.as_int(arguments[0])
        && (0..i64::MAX).contains(&before)
        && machine.store.is_variable(arguments[1])
    {
        let after = machine.store.new_int(before + 1);
        return Ok(machine.store.unify(arguments[1], after));
    }
    let before = optional_natural_number(machine, arguments[0])?;
    match (before, optional_natural_number(machine, arguments[1])?) {
        (Some(before), _) => unify_result(machine, arguments[1], Function::Add, &[before, ONE]),
        (None, Some(Number::Int(0))) => Ok(false),
        (None, Some(after)) => {
            unify_result(machine, arguments[0], Function::Subtract, &[after, ONE])
        }
        (None, None) => Err(Exception::Instantiation),
    }
}

fn plus(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let number = |index: usize| optional_whole_number(machine, arguments[index]);
    let (unknown, function, known) = match (number(0)?, number(1)?, number(2)?) {
        (Some(x), Some(y), _) => (2, Function::Add, [x, y]),
        (Some(x), None, Some(sum)) => (1, Function::Subtract, [sum, x]),
        (None, Some(y), Some(sum)) => (0, Function::Subtract, [sum, y]),
        _ => return Err(Exception::Instantiation),
    };
    unify_result(machine, arguments[unknown], function, &known)
}

fn divmod(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let operands = [whole_number(machine, arguments[0])?, whole_number(machine, arguments[1])?];
    Ok(unify_result(machine, arguments[2], Function::Div, &operands)?
        && unify_result(machine, arguments[3], Function::Mod, &operands)?)
}

fn integer_root(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let degree = usize::try_from(expect::integer(machine, arguments[0])?).ok().filter(|&n| n > 0);
    let degree = degree.ok_or(Exception::Domain("not_less_than_one", arguments[0]))?;
    let number = whole_number(machine, arguments[1])?;
    let value = number.as_integer().unwrap_or_default();
    if *value < IBig::ZERO && degree % 2 == 0 {
        return Err(Exception::Evaluation("undefined"));
    }
    let (root, power) = if degree > value.bit_len() + 1 {
        (value.signum(), value.signum())
    } else {
        let root = value.nth_root(degree);
        (root.clone(), root.pow(degree))
    };
    Ok(unify_number(machine, arguments[2], root.into())
        && unify_number(machine, arguments[3], (&*value - power).into()))
}

fn between(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    // The state is how far the next answer lies above Low, and how far the last one does.
    let [offset, last] = match machine.retry_state() {
        Some(state) => state,
        None => {
            let low = whole_number(machine, arguments[0])?;
            let high = match machine.store.as_atom(arguments[1]) {
                Some(name) if name == atom!("inf") || name == atom!("infinite") => None,
                _ => Some(whole_number(machine, arguments[1])?),
            };
            let is_above =
                |number: &Number| high.as_ref().is_some_and(|high| is_less(high, number));
            if let Some(given) = &optional_whole_number(machine, arguments[2])? {
                return Ok(!is_less(given, &low) && !is_above(given));
            }
            if is_above(&low) {
                return Ok(false);
            }
            match high.map(|high| Function::Subtract.apply(machine, &[high, low])).transpose()? {
                Some(Number::Int(last)) => [0, last],
                _ => [0, i64::MAX],
            }
        }
    };
    if offset < last {
        machine.retry_with([offset + 1, last]);
    }
    if let Some(next) = machine.store.as_int(arguments[0]).and_then(|low| low.checked_add(offset)) {
        let next = machine.store.new_int(next);
        return Ok(machine.store.unify(arguments[2], next));
    }
    let low = whole_number(machine, arguments[0])?;
    unify_result(machine, arguments[2], Function::Add, &[low, Number::Int(offset)])
}

fn set_random(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let option = machine.store.matches(arguments[0], atom!("seed"));
    let [seed] =
        option.ok_or_else(|| expect::wrong_type(machine, "random_option", arguments[0]))?;
    machine.random = if machine.store.as_atom(seed) == Some(atom!("random")) {
        Random::default()
    } else {
        Random::with_seed(FxBuildHasher.hash_one(&*atomic_text(machine, seed, "seed")?))
    };
    Ok(true)
}

fn functions(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let head = |(name, function): (_, Function)| machine.store.new_skeleton(name, function.arity());
    let heads: Vec<Term> = Function::all().map(head).collect();
    let list = machine.store.new_list(&heads);
    Ok(machine.store.unify(arguments[0], list))
}

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("is(?Number, +Expression)", "Number is the value of Expression.", is),
    Builtin::new("=:=(+X, +Y)", "X and Y have the same value.", |machine, arguments| {
        compare(machine, arguments, Ordering::is_eq)
    }),
    Builtin::new("=\\=(+X, +Y)", "X and Y have different values.", |machine, arguments| {
        Ok(!compare(machine, arguments, Ordering::is_eq)?)
    }),
    Builtin::new("<(+X, +Y)", "The value of X is less than that of Y.", |machine, arguments| {
        compare(machine, arguments, Ordering::is_lt)
    }),
    Builtin::new(">(+X, +Y)", "The value of X is greater than that of Y.", |machine, arguments| {
        compare(machine, arguments, Ordering::is_gt)
    }),
    Builtin::new("=<(+X, +Y)", "The value of X is at most that of Y.", |machine, arguments| {
        compare(machine, arguments, Ordering::is_le)
    }),
    Builtin::new(">=(+X, +Y)", "The value of X is at least that of Y.", |machine, arguments| {
        compare(machine, arguments, Ordering::is_ge)
    }),
    Builtin::new("succ(?Before, ?After)", "After is Before + 1, and neither is negative.", succ),
    Builtin::new("plus(?X, ?Y, ?Sum)", "Sum is X + Y, where any two integers are given.", plus),
    Builtin::new(
        "divmod(+Dividend, +Divisor, -Quotient, -Remainder)",
        "Quotient is Dividend div Divisor, and Remainder is Dividend mod Divisor.",
        divmod,
    ),
    Builtin::new(
        "nth_integer_root_and_remainder(+N, +Integer, -Root, -Remainder)",
        "Integer is Root ^ N + Remainder, with Root rounded towards zero.",
        integer_root,
    ),
    Builtin::new(
        "between(+Low, +High, ?Integer)",
        "Integer is from Low to High inclusive; High may be `inf`.",
        between,
    ),
    Builtin::new(
        "set_random(+Option)",
        "Restarts the random numbers from seed(Number), or unpredictably from seed(random).",
        set_random,
    ),
    Builtin::new("$arithmetic_functions(-Heads)", "Heads lists every function.", functions),
];
