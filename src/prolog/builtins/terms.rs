//! Taking terms apart, putting them together, and copying them.

use rustc_hash::{FxHashMap, FxHashSet};

use super::expect;
use crate::machine::{Builtin, Exception, Machine, Outcome, Work};
use crate::term::{Attributes, Cell, Shape, Term, Terms, atom};

/// Checks that a term is a list, or could still become one.
pub fn check_partial_list(machine: &Machine, term: Term) -> Result<(), Exception> {
    let (_, tail) = machine.store.skip_list(term);
    let fits = machine.store.is_variable(tail) || machine.store.as_atom(tail) == Some(atom::NIL);
    if fits { Ok(()) } else { Err(Exception::Type("list", term)) }
}

/// Unifies a result with the list of `items`.
pub fn unify_list(machine: &mut Machine, result: Term, items: &[Term]) -> Outcome {
    if machine.flags.iso() {
        check_partial_list(machine, result)?;
    }
    let list = machine.store.new_list(items);
    Ok(machine.store.unify(result, list))
}

fn check_atomic(machine: &Machine, term: Term) -> Result<(), Exception> {
    match machine.store.shape(term) {
        Shape::Constant(_) => Ok(()),
        _ => Err(expect::wrong_type(machine, "atomic", term)),
    }
}

fn unify_skeleton(machine: &mut Machine, result: Term, name: Term, arity: usize) -> Outcome {
    let name = expect::atom(machine, name)?;
    machine.check_size(arity.saturating_mul(size_of::<Cell>()))?;
    if arity > Cell::MAX_ARITY {
        return Err(Exception::Representation("max_arity"));
    }
    let skeleton = match arity {
        0 => machine.store.new_empty_compound(name),
        _ => machine.store.new_skeleton(name, arity),
    };
    Ok(machine.store.unify(result, skeleton))
}

fn unify_compound(machine: &mut Machine, result: Term, name: Term, arguments: &[Term]) -> Outcome {
    if arguments.is_empty() {
        return unify_skeleton(machine, result, name, 0);
    }
    let compound = machine.store.new_compound(expect::atom(machine, name)?, arguments);
    Ok(machine.store.unify(result, compound))
}

fn functor(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let (term, name, arity) = (arguments[0], arguments[1], arguments[2]);
    if machine.store.is_variable(term) {
        check_atomic(machine, name)?;
        return match expect::count(machine, arity)? {
            0 => Ok(machine.store.unify(term, name)),
            arity => unify_skeleton(machine, term, name, arity),
        };
    }
    let (own_name, own_arity) = match machine.store.name_and_arity(term) {
        Some((name, arity)) if machine.store.as_atom(term).is_none() => (name.into(), arity),
        _ => (term, 0),
    };
    Ok(machine.store.unify(name, own_name) && machine.store.unify(arity, own_arity.into()))
}

fn arg(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let (position, term, value) = (arguments[0], arguments[1], arguments[2]);
    let (_, arity) = expect::compound(machine, term)?;
    if let Some(position) = expect::optional_count(machine, position)? {
        return Ok((1..=arity).contains(&position)
            && machine.store.unify(value, machine.store.argument(term, position - 1)));
    }
    if machine.flags.iso() {
        return Err(Exception::Instantiation);
    }
    let start = machine.retry_state().map_or(0, |[index, _]| index as usize);
    let store = &mut machine.store;
    let mut matching = (start..arity).filter(|&index| {
        store.is_variable(value) || store.can_unify(value, store.argument(term, index))
    });
    let Some(index) = matching.next() else { return Ok(false) };
    if let Some(next) = matching.next() {
        machine.retry_with([next as i64, 0]);
    }
    let store = &mut machine.store;
    Ok(store.unify(value, store.argument(term, index)) && store.unify(position, (index + 1).into()))
}

fn univ(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let (term, list) = (arguments[0], arguments[1]);
    if machine.store.is_variable(term) {
        return match expect::list(machine, list)?[..] {
            [] => Err(Exception::Domain("non_empty_list", list)),
            [only] => check_atomic(machine, only).map(|()| machine.store.unify(term, only)),
            [name, ref rest @ ..] => unify_compound(machine, term, name, rest),
        };
    }
    check_partial_list(machine, list)?;
    expect::room_for_items(machine, machine.store.argument_cells(term.cell).len())?;
    let mut items = machine.store.arguments(term);
    items.insert(0, expect::compound(machine, term).map_or(term, |(name, _)| name.into()));
    unify_list(machine, list, &items)
}

fn compound_name_arity(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    if machine.store.is_variable(arguments[0]) {
        return unify_skeleton(
            machine,
            arguments[0],
            arguments[1],
            expect::count(machine, arguments[2])?,
        );
    }
    expect::compound(machine, arguments[0])?;
    functor(machine, arguments)
}

fn compound_name_arguments(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let (term, name, list) = (arguments[0], arguments[1], arguments[2]);
    if machine.store.is_variable(term) {
        return unify_compound(machine, term, name, &expect::list(machine, list)?);
    }
    let (own_name, arity) = expect::compound(machine, term)?;
    expect::room_for_items(machine, arity)?;
    Ok(machine.store.unify(name, own_name.into())
        && unify_list(machine, list, &machine.store.arguments(term))?)
}

/// A ground term is its own copy.
fn copy(machine: &mut Machine, arguments: &[Term], attributes: Attributes) -> Outcome {
    let mut copy = arguments[0];
    if !machine.store.is_ground(copy) {
        machine.check_room(copy, Work::Copy)?;
        copy = machine.store.duplicate(copy, attributes);
    }
    Ok(machine.store.unify(arguments[1], copy))
}

fn duplicate_term(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    machine.check_room(arguments[0], Work::Copy)?;
    let copy = machine.store.duplicate(arguments[0], Attributes::Keep);
    Ok(machine.store.unify(arguments[1], copy))
}

fn term_variables(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    machine.check_room(arguments[0], Work::Table)?;
    let variables = machine.store.variables(arguments[0]);
    unify_list(machine, arguments[1], &variables)
}

fn term_variables_with_tail(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    machine.check_room(arguments[0], Work::Table)?;
    let variables = machine.store.variables(arguments[0]);
    let list = machine.store.new_partial_list(&variables, arguments[2]);
    Ok(machine.store.unify(arguments[1], list))
}

fn term_singletons(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    machine.check_room(arguments[0], Work::Table)?;
    // Entering each compound twice at most is enough to see that something repeats.
    let (mut visits, mut occurrences) = (FxHashMap::default(), FxHashMap::default());
    let mut pending = vec![arguments[0]];
    while let Some(term) = pending.pop() {
        match machine.store.shape(term) {
            variable @ Shape::Var(_) => *occurrences.entry(variable).or_insert(0_usize) += 1,
            Shape::Compound(..) => {
                let count = visits.entry(machine.store.identity(term)).or_insert(0);
                if *count < 2 {
                    *count += 1;
                    pending.extend(machine.store.arguments(term));
                }
            }
            Shape::Constant(_) => {}
        }
    }
    let mut variables = machine.store.variables(arguments[0]);
    variables.retain(|&variable| occurrences[&machine.store.shape(variable)] == 1);
    unify_list(machine, arguments[1], &variables)
}

fn term_hash(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    machine.check_room(arguments[0], Work::Table)?;
    let hash = machine.store.hash(arguments[0]);
    Ok(hash.is_none_or(|hash| machine.store.unify(arguments[1], (hash as usize).into())))
}

fn term_size(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    machine.check_room(arguments[0], Work::Table)?;
    let (mut seen, mut pending, mut cells) = (FxHashSet::default(), vec![arguments[0]], 0);
    while let Some(term) = pending.pop() {
        if let Shape::Compound(_, arity) = machine.store.shape(term)
            && seen.insert(machine.store.identity(term))
        {
            cells += 1 + arity;
            pending.extend(machine.store.arguments(term));
        }
    }
    Ok(machine.store.unify(arguments[1], cells.into()))
}

fn numbervars(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    machine.check_room(arguments[0], Work::Table)?;
    let mut next = expect::integer(machine, arguments[1])?;
    for variable in machine.store.variables(arguments[0]) {
        if machine.store.attributes(variable).is_some() {
            return Err(Exception::Type("free_of_attvar", arguments[0]));
        }
        let number = machine.store.new_int(next);
        let name = machine.store.new_compound(atom::VAR, &[number]);
        if !machine.store.unify(variable, name) {
            return Ok(false);
        }
        next = next.checked_add(1).ok_or(Exception::Representation("int64_t"))?;
    }
    let end = machine.store.new_int(next);
    Ok(machine.store.unify(arguments[2], end))
}

pub const BUILTINS: &[Builtin] = &[
    Builtin::new(
        "functor(?Term, ?Name, ?Arity)",
        "Term has the name Name and Arity arguments.",
        functor,
    ),
    Builtin::new("arg(?N, +Term, ?Argument)", "Argument is the Nth of Term, counted from 1.", arg),
    Builtin::new("=..(?Term, ?List)", "List is the name of Term, then its arguments.", univ),
    Builtin::new(
        "compound_name_arity(?Compound, ?Name, ?Arity)",
        "Like functor/3, for a compound.",
        compound_name_arity,
    ),
    Builtin::new(
        "compound_name_arguments(?Compound, ?Name, ?Arguments)",
        "Compound has the name Name and the list of Arguments.",
        compound_name_arguments,
    ),
    Builtin::new(
        "copy_term(@Term, -Copy)",
        "Copy is Term with new variables, which have the same attributes.",
        |machine, arguments| copy(machine, arguments, Attributes::Keep),
    ),
    Builtin::new(
        "copy_term_nat(@Term, -Copy)",
        "Copy is Term with new variables, which have no attributes.",
        |machine, arguments| copy(machine, arguments, Attributes::Drop),
    ),
    Builtin::new(
        "duplicate_term(@Term, -Copy)",
        "Like copy_term/2, but setarg/3 on Copy never changes Term.",
        duplicate_term,
    ),
    Builtin::new(
        "term_variables(@Term, -Variables)",
        "Variables lists the variables of Term, in order of appearance.",
        term_variables,
    ),
    Builtin::new(
        "term_variables(@Term, -Variables, ?Tail)",
        "Like term_variables/2, with a list that ends in Tail.",
        term_variables_with_tail,
    ),
    Builtin::new(
        "term_singletons(@Term, -Variables)",
        "Variables lists the variables that occur just once in Term.",
        term_singletons,
    ),
    Builtin::new(
        "term_hash(@Term, -Hash)",
        "Hash is an integer that equal trees share; it stays unbound unless Term is ground.",
        term_hash,
    ),
    Builtin::new(
        "$term_size(@Term, -Cells)",
        "The work of term_size/2, a name that programs often define themselves.",
        term_size,
    ),
    Builtin::new(
        "numbervars(?Term, +Start, -End)",
        "Binds the variables of Term to '$VAR'(N), with N from Start up to just below End.",
        numbervars,
    ),
];
