//! Evaluation of arithmetic expressions.

mod floats;
mod functions;
mod integers;
mod number;
mod random;
#[cfg(test)]
mod tests;

pub use functions::Function;
pub use number::Number;
pub use random::Random;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Exception, Machine, Work};
use crate::term::{Constant, Shape, Store, Tag, Term, Terms, atom};

/// So many functions of an expression are applied by recursion, which allocates nothing.
const RECURSIVE_STEPS: usize = 48;
/// An expression that takes more steps than this may be cyclic, or share its subterms.
const STEPS_BEFORE_SHARING: usize = 4096;

/// Why a function has no value.
enum Fault {
    Evaluation(&'static str),
    Type(&'static str, Number),
    Domain(&'static str, Number),
    TooLarge,
}

impl Fault {
    const UNDEFINED: Fault = Fault::Evaluation("undefined");
    const ZERO_DIVISOR: Fault = Fault::Evaluation("zero_divisor");
    const FLOAT_OVERFLOW: Fault = Fault::Evaluation("float_overflow");

    #[cold]
    fn into_exception(self, machine: &mut Machine) -> Exception {
        let mut term = |number: Number| machine.store.new_constant(number.into());
        match self {
            Fault::Evaluation(what) => Exception::Evaluation(what),
            Fault::Type(wanted, number) => Exception::Type(wanted, term(number)),
            Fault::Domain(wanted, number) => Exception::Domain(wanted, term(number)),
            Fault::TooLarge => Exception::Resource("integer_size"),
        }
    }
}

/// The outermost layer of an expression.
enum Layer {
    Value(Number),
    Call(Function),
}

/// The value of an expression.
#[inline]
pub fn evaluate(machine: &mut Machine, term: Term) -> Result<Number, Exception> {
    match as_number(&machine.store, term) {
        Some(number) => Ok(number),
        None => evaluate_shallow(machine, term, &mut { RECURSIVE_STEPS }),
    }
}

/// The number that a term is.
#[inline]
pub fn as_number(store: &Store, term: Term) -> Option<Number> {
    let cell = store.deref(term.cell);
    match cell.tag() {
        Tag::Int => Some(Number::Int(cell.as_int())),
        Tag::Blob => Number::from_constant(store.blob(cell)),
        _ => None,
    }
}

fn evaluate_shallow(
    machine: &mut Machine,
    term: Term,
    steps_left: &mut usize,
) -> Result<Number, Exception> {
    let function = match layer(machine, term)? {
        Layer::Value(number) => return Ok(number),
        Layer::Call(function) if *steps_left > 0 && matches!(function.arity(), 1 | 2) => function,
        Layer::Call(function) if function.arity() == 0 => return function.apply(machine, &[]),
        Layer::Call(_) => return evaluate_deep(machine, term),
    };
    *steps_left -= 1;
    let left = evaluate_shallow(machine, machine.store.argument(term, 0), steps_left)?;
    if function.arity() == 1 {
        return function.apply(machine, &[left]);
    }
    let right = evaluate_shallow(machine, machine.store.argument(term, 1), steps_left)?;
    function.apply(machine, &[left, right])
}

#[inline(never)]
fn evaluate_deep(machine: &mut Machine, root: Term) -> Result<Number, Exception> {
    let mut tasks: Vec<(Term, Option<Function>)> = vec![(root, None)];
    let mut values: Vec<Number> = Vec::new();
    let (mut shared, mut shared_bytes) = (FxHashMap::default(), 0);
    for step in 0.. {
        let Some((term, ready)) = tasks.pop() else { break };
        if step == STEPS_BEFORE_SHARING {
            machine.check_room(root, Work::Table)?;
            if machine.store.is_cyclic(root) {
                return Err(Exception::Type("expression", root));
            }
            shared = shared_subterms(&machine.store, root);
        }
        let Some(function) = ready else {
            match layer(machine, term)? {
                Layer::Value(number) => values.push(number),
                Layer::Call(function) if function.arity() == 0 => {
                    values.push(function.apply(machine, &[])?);
                }
                Layer::Call(function) => match shared.get(&machine.store.identity(term)) {
                    Some(Some(known)) => values.push(known.clone()),
                    _ => {
                        tasks.push((term, Some(function)));
                        let arguments = (0..function.arity()).rev();
                        tasks.extend(arguments.map(|at| (machine.store.argument(term, at), None)));
                    }
                },
            }
            continue;
        };
        let start = values.len() - function.arity();
        let value = function.apply(machine, &values[start..])?;
        if let Some(known) = shared.get_mut(&machine.store.identity(term)) {
            shared_bytes += value.bytes();
            machine.check_size(shared_bytes)?;
            *known = Some(value.clone());
        }
        values.truncate(start);
        values.push(value);
    }
    Ok(values.swap_remove(0))
}

/// An entry, still without a value, for each compound that occurs more than once.
fn shared_subterms(store: &Store, root: Term) -> FxHashMap<usize, Option<Number>> {
    let (mut seen, mut shared) = (FxHashSet::default(), FxHashMap::default());
    let mut pending = vec![root];
    while let Some(term) = pending.pop() {
        if let Some((_, arity @ 1..)) = store.name_and_arity(term) {
            if seen.insert(store.identity(term)) {
                pending.extend((0..arity).map(|index| store.argument(term, index)));
            } else {
                shared.insert(store.identity(term), None);
            }
        }
    }
    shared
}

#[inline]
fn layer(machine: &mut Machine, term: Term) -> Result<Layer, Exception> {
    if let Some(number) = as_number(&machine.store, term) {
        return Ok(Layer::Value(number));
    }
    let symbol = machine.store.name_and_arity(term);
    match symbol.and_then(|(name, arity)| Function::find(name, arity)) {
        Some(function) => Ok(Layer::Call(function)),
        None => character_value(machine, term).map(Layer::Value),
    }
}

/// The value of `"a"`, whichever way double quotes are read. Anything else is an error.
#[cold]
fn character_value(machine: &mut Machine, term: Term) -> Result<Number, Exception> {
    let code = |text: &str| text.parse::<char>().ok().map(|only| Number::Int(only as i64));
    if let Some([element, tail]) = machine.store.matches(term, atom::DOT) {
        if machine.store.as_atom(tail) != Some(atom::NIL) {
            return Err(Exception::Type("[]", term));
        }
        let character = || code(machine.store.as_atom(element)?.as_str());
        return as_number(&machine.store, element).or_else(character).ok_or_else(|| {
            let unbound = machine.store.is_variable(element);
            if unbound { Exception::Instantiation } else { Exception::Type("character", element) }
        });
    }
    match (machine.store.shape(term), machine.store.name_and_arity(term)) {
        (Shape::Constant(Constant::String(text)), _) => {
            code(&text).ok_or(Exception::Type("[]", term))
        }
        (_, Some((name, arity))) => {
            Err(Exception::Type("evaluable", machine.indicator(name, arity)))
        }
        _ => Err(Exception::Instantiation),
    }
}
