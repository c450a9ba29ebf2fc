//! Argument checks that raise ISO's errors.

use super::arithmetic::optional_natural_number;
use crate::machine::arithmetic::Number;
use crate::machine::{Exception, Machine};
use crate::term::atom::{self, atom};
use crate::term::{Atom, Cell, Constant, Shape, Term, Terms};

/// The error for a term that is not of the wanted type.
pub fn wrong_type(machine: &Machine, wanted: &'static str, term: Term) -> Exception {
    if machine.store.is_variable(term) {
        Exception::Instantiation
    } else {
        Exception::Type(wanted, term)
    }
}

pub fn atom(machine: &Machine, term: Term) -> Result<Atom, Exception> {
    machine.store.as_atom(term).ok_or_else(|| wrong_type(machine, "atom", term))
}

pub fn integer(machine: &Machine, term: Term) -> Result<i64, Exception> {
    machine.store.as_int(term).ok_or_else(|| match machine.store.shape(term) {
        Shape::Constant(Constant::Big(_)) => Exception::Representation("int64_t"),
        _ => wrong_type(machine, "integer", term),
    })
}

/// The name and arity of an atom or compound.
pub fn callable(machine: &Machine, term: Term) -> Result<(Atom, usize), Exception> {
    machine.store.name_and_arity(term).ok_or_else(|| wrong_type(machine, "callable", term))
}

/// Refuses to work on so many terms unless there is room to sort them and make a list of them.
pub fn room_for_items(machine: &Machine, count: usize) -> Result<(), Exception> {
    machine.require_room(count.saturating_mul(5 * size_of::<Term>()))
}

/// The elements at the front of a list, and what follows them.
pub fn list_items(machine: &Machine, term: Term) -> Result<(Vec<Term>, Term), Exception> {
    let (length, tail) = machine.store.skip_list(term);
    room_for_items(machine, length)?;
    Ok((machine.store.first_items(term, length), tail))
}

/// The elements of a proper list.
pub fn list(machine: &Machine, term: Term) -> Result<Vec<Term>, Exception> {
    let (items, tail) = list_items(machine, term)?;
    match machine.store.as_atom(tail) {
        Some(atom::NIL) => Ok(items),
        _ if machine.store.is_variable(tail) => Err(Exception::Instantiation),
        _ => Err(Exception::Type("list", term)),
    }
}

/// The name and arity in `Name/Arity` or `Name//Arity`.
pub fn predicate_indicator(machine: &Machine, term: Term) -> Result<(Atom, usize), Exception> {
    let (_, term) = machine.strip_module(term);
    let with_extra = |name, extra| Some((machine.store.matches(term, name)?, extra));
    let Some(([name, arity], extra)) =
        with_extra(atom::SLASH, 0).or_else(|| with_extra(atom!("//"), 2))
    else {
        return Err(wrong_type(machine, "predicate_indicator", term));
    };
    if machine.store.is_variable(arity) {
        return Err(Exception::Instantiation);
    }
    let name = atom(machine, machine.strip_module(name).1)?;
    match usize::try_from(integer(machine, arity)?) {
        Ok(arity) if arity.saturating_add(extra) <= Cell::MAX_ARITY => Ok((name, arity + extra)),
        Ok(_) => Err(Exception::Representation("max_arity")),
        Err(_) => Err(Exception::Domain("not_less_than_zero", arity)),
    }
}

/// A length, position or arity. One that is too large for any term becomes `usize::MAX`.
pub fn count(machine: &Machine, term: Term) -> Result<usize, Exception> {
    optional_count(machine, term)?.ok_or(Exception::Instantiation)
}

pub fn optional_count(machine: &Machine, term: Term) -> Result<Option<usize>, Exception> {
    if let Some(count @ 0..) = machine.store.as_int(term) {
        return Ok(Some(clamped(count)));
    }
    Ok(optional_natural_number(machine, term)?.map(|number| match number {
        Number::Int(count) => count.try_into().unwrap_or(usize::MAX),
        _ => usize::MAX,
    }))
}

/// The name and arity of a compound.
pub fn compound(machine: &Machine, term: Term) -> Result<(Atom, usize), Exception> {
    let symbol = machine.store.name_and_arity(term);
    let symbol = symbol.filter(|_| machine.store.as_atom(term).is_none());
    symbol.ok_or_else(|| wrong_type(machine, "compound", term))
}

/// The nearest size. A plain cast would wrap round where a `usize` has 32 bits.
pub fn clamped(count: i64) -> usize {
    count.max(0).try_into().unwrap_or(usize::MAX)
}
