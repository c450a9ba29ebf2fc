//! Changing what exists: arguments, global variables, counters and attributes.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::expect;
use super::terms::unify_list;
use crate::machine::arithmetic::evaluate;
use crate::machine::{Builtin, Exception, Machine, Outcome, Work};
use crate::prolog::State;
use crate::term::atom::{self, atom};
use crate::term::{Atom, Constant, Shape, Store, Term, Terms};

/// One of the store's two ways to replace an argument.
type Assign = fn(&mut Store, Term, usize, Term);

fn set_argument(machine: &mut Machine, arguments: &[Term], assign: Assign) -> Outcome {
    let position = expect::count(machine, arguments[0])?;
    if machine.store.is_variable(arguments[1]) {
        return Err(Exception::Instantiation);
    }
    let symbol = machine.store.name_and_arity(arguments[1]);
    let exists = symbol.is_some_and(|(_, arity)| (1..=arity).contains(&position));
    if exists {
        assign(&mut machine.store, arguments[1], position - 1, arguments[2]);
    }
    Ok(exists)
}

fn count_in(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let Some([count]) = machine.store.matches(arguments[0], atom!("state")) else {
        return Ok(false);
    };
    let next = expect::count(machine, count)?.saturating_add(1);
    machine.store.set_argument_for_good(arguments[0], 0, next.into());
    Ok(true)
}

fn set_global(machine: &mut Machine, name: Term, value: Term, assign: Assign) -> Outcome {
    let holder = machine.global(expect::atom(machine, name)?);
    assign(&mut machine.store, holder, 0, value);
    Ok(true)
}

fn global_value(machine: &mut Machine, name: Atom) -> Option<Term> {
    let holder = machine.global(name);
    let value = machine.store.argument(holder, 0);
    (machine.store.as_atom(value) != Some(atom::UNSET)).then_some(value)
}

fn get_global(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let value = global_value(machine, expect::atom(machine, arguments[0])?);
    let value = value.ok_or(Exception::Existence("variable", arguments[0]))?;
    Ok(machine.store.unify(arguments[1], value))
}

fn current_global(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let mut names = match machine.store.is_variable(arguments[0]) {
        true => machine.global_names(),
        false => vec![expect::atom(machine, arguments[0])?],
    };
    names.sort_by_key(|name| name.as_str());
    let start = machine.retry_state().map_or(0, |[index, _]| index as usize);
    let mut assigned = (start..names.len())
        .filter_map(|index| Some((index, global_value(machine, names[index])?)));
    let Some((index, value)) = assigned.next() else { return Ok(false) };
    if let Some((next, _)) = assigned.next() {
        machine.retry_with([next as i64, 0]);
    }
    let store = &mut machine.store;
    Ok(store.unify(arguments[0], names[index].into()) && store.unify(arguments[1], value))
}

/// The values of `flag/3`. Compounds with one name and arity are one key.
#[derive(Clone, Default)]
pub struct Counters(FxHashMap<Shape, Constant>);

fn flag(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let key = machine.store.shape(arguments[0]);
    if matches!(key, Shape::Var(_)) {
        return Err(Exception::Instantiation);
    }
    let old = State::of(machine).counters.0.get(&key).cloned();
    let old = machine.store.new_constant(old.unwrap_or(Constant::Int(0)));
    if !machine.store.unify(arguments[1], old) {
        return Ok(false);
    }
    let new = match machine.store.as_atom(arguments[2]) {
        Some(name) => Constant::Atom(name),
        None => evaluate(machine, arguments[2])?.into(),
    };
    State::of(machine).counters.0.insert(key, new);
    Ok(true)
}

/// The modules and values in a chain of `att(Module, Value, More)`.
type Chain = SmallVec<[(Atom, Term); 4]>;

/// The links at the front of a chain, and what follows. A cycle repeats a module, which ends it.
fn read_chain(store: &Store, mut rest: Term) -> (Chain, Term) {
    let mut chain = Chain::new();
    while let Some([module, value, more]) = store.matches(rest, atom!("att"))
        && let Some(module) = store.as_atom(module)
        && chain.iter().all(|link| link.0 != module)
    {
        chain.push((module, value));
        rest = more;
    }
    (chain, rest)
}

fn chain_of(store: &Store, variable: Term) -> Chain {
    store.attributes(variable).map(|first| read_chain(store, first).0).unwrap_or_default()
}

fn set_chain(store: &mut Store, variable: Term, chain: &Chain) {
    let link = |more, &(module, value): &(Atom, Term)| {
        store.new_compound(atom!("att"), &[module.into(), value, more])
    };
    let first = chain.iter().rev().fold(Term::NIL, link);
    store.set_attributes(variable, (!chain.is_empty()).then_some(first));
}

fn unbound(machine: &Machine, term: Term) -> Result<Term, Exception> {
    if machine.store.is_variable(term) { Ok(term) } else { Err(Exception::Uninstantiation(term)) }
}

fn put_attr(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let (variable, module) =
        (unbound(machine, arguments[0])?, expect::atom(machine, arguments[1])?);
    let mut chain = chain_of(&machine.store, variable);
    match chain.iter_mut().find(|link| link.0 == module) {
        Some(link) => link.1 = arguments[2],
        None => chain.push((module, arguments[2])),
    }
    set_chain(&mut machine.store, variable, &chain);
    Ok(true)
}

fn get_attr(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let module = expect::atom(machine, arguments[1])?;
    let link = chain_of(&machine.store, arguments[0]).into_iter().find(|link| link.0 == module);
    Ok(link.is_some_and(|(_, value)| machine.store.unify(arguments[2], value)))
}

fn del_attr(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let module = expect::atom(machine, arguments[1])?;
    let mut chain = chain_of(&machine.store, arguments[0]);
    if let Some(index) = chain.iter().position(|link| link.0 == module) {
        chain.remove(index);
        set_chain(&mut machine.store, arguments[0], &chain);
    }
    Ok(true)
}

fn get_attrs(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let attributes = machine.store.attributes(arguments[0]);
    Ok(attributes.is_some_and(|attributes| machine.store.unify(arguments[1], attributes)))
}

fn put_attrs(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let variable = unbound(machine, arguments[0])?;
    let (chain, end) = read_chain(&machine.store, arguments[1]);
    if machine.store.as_atom(end) != Some(atom::NIL) {
        return Err(expect::wrong_type(machine, "attributes", end));
    }
    set_chain(&mut machine.store, variable, &chain);
    Ok(true)
}

fn del_attrs(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    if machine.store.is_variable(arguments[0]) {
        machine.store.set_attributes(arguments[0], None);
    }
    Ok(true)
}

fn term_attvars(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    machine.check_room(arguments[0], Work::Copy)?;
    let variables = machine.store.attributed_variables(arguments[0]);
    unify_list(machine, arguments[1], &variables)
}

pub const BUILTINS: &[Builtin] = &[
    Builtin::new(
        "setarg(+N, +Term, ?Value)",
        "Replaces the Nth argument of Term by Value, until backtracking.",
        |machine, arguments| set_argument(machine, arguments, Store::set_argument),
    ),
    Builtin::new(
        "nb_setarg(+N, +Term, ?Value)",
        "Replaces the Nth argument of Term by a copy of Value that survives backtracking.",
        |machine, arguments| {
            machine.check_room(arguments[2], Work::Copy)?;
            set_argument(machine, arguments, Store::set_argument_for_good)
        },
    ),
    Builtin::new("$count_in(+State)", "Adds 1 in `state(Count)`, for good.", count_in),
    Builtin::new(
        "b_setval(+Name, ?Value)",
        "Gives the global variable Name a value, until backtracking.",
        |machine, arguments| set_global(machine, arguments[0], arguments[1], Store::set_argument),
    ),
    Builtin::new(
        "nb_setval(+Name, ?Value)",
        "Gives the global variable Name a copy of Value that survives backtracking.",
        |machine, arguments| {
            machine.check_room(arguments[1], Work::Copy)?;
            set_global(machine, arguments[0], arguments[1], Store::set_argument_for_good)
        },
    ),
    Builtin::new("b_getval(+Name, -Value)", "The global variable Name has Value.", get_global),
    Builtin::new("nb_getval(+Name, -Value)", "The global variable Name has Value.", get_global),
    Builtin::new(
        "nb_current(?Name, ?Value)",
        "Name is a global variable that exists, and has Value.",
        current_global,
    ),
    Builtin::new("nb_delete(+Name)", "Removes the global variable Name.", |machine, arguments| {
        set_global(machine, arguments[0], atom::UNSET.into(), Store::set_argument_for_good)
    }),
    Builtin::new(
        "flag(+Key, -Old, +New)",
        "Replaces Old, which starts as 0, by an atom or the value of the expression New.",
        flag,
    ),
    Builtin::new("attvar(@Term)", "Term is a variable with attributes.", |machine, arguments| {
        Ok(machine.store.attributes(arguments[0]).is_some())
    }),
    Builtin::new(
        "put_attr(-Variable, +Module, ?Value)",
        "Sets the attribute Module of Variable, until backtracking.",
        put_attr,
    ),
    Builtin::new(
        "get_attr(@Variable, +Module, -Value)",
        "Variable has Value as its attribute Module.",
        get_attr,
    ),
    Builtin::new(
        "del_attr(@Variable, +Module)",
        "Removes the attribute Module, if Variable has it.",
        del_attr,
    ),
    Builtin::new(
        "get_attrs(@Variable, -Attributes)",
        "Attributes holds those of Variable, as a chain of att(Module, Value, More) up to `[]`.",
        get_attrs,
    ),
    Builtin::new(
        "put_attrs(-Variable, +Attributes)",
        "Replaces the attributes of Variable by a chain as get_attrs/2 gives it.",
        put_attrs,
    ),
    Builtin::new("del_attrs(@Variable)", "Removes every attribute of Variable.", del_attrs),
    Builtin::new(
        "term_attvars(@Term, -Variables)",
        "Variables lists the attributed variables in Term and in their attributes.",
        term_attvars,
    ),
];
