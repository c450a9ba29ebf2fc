//! Adding, reading and removing clauses.

use super::control::body_has_variable_goals;
use super::expect;
use super::predicates::{
    declare_if_hook, is_protected, protected_procedure, qualified_indicator, reference, referred,
    system_defines,
};
use crate::machine::{Builtin, End, Exception, Machine, ModuleId, Outcome, PredicateId, Work};
use crate::term::atom::{self, atom};
use crate::term::{Atom, Cell, OccursCheck, Term, Terms};

/// A clause taken apart, without its module qualifiers.
struct Parts {
    module: ModuleId,
    head: Term,
    body: Option<Term>,
    /// Where the goals of the body are looked up.
    body_module: ModuleId,
    /// The clause itself, unless a qualifier stands inside it.
    whole: Option<Term>,
}

/// A head and its module. The head `go()` is one of go/0, whose clauses are stored with the atom.
#[inline]
fn split_head(machine: &mut Machine, default: ModuleId, head: Term) -> (ModuleId, Term) {
    let (module, head) = machine.split_module(default, head);
    match machine.store.name_and_arity(head) {
        Some((name, 0)) => (module, Term { cell: Cell::atom(name), ..head }),
        _ => (module, head),
    }
}

#[inline]
fn parts(machine: &mut Machine, clause: Term) -> Parts {
    let (body_module, clause) = split_head(machine, machine.context_module(), clause);
    let Some([written, body]) = machine.store.matches(clause, atom::NECK) else {
        let whole = Some(clause);
        return Parts { module: body_module, head: clause, body: None, body_module, whole };
    };
    let (module, head) = split_head(machine, body_module, written);
    let whole = (head.cell == written.cell).then_some(clause);
    Parts { module, head, body: Some(body), body_module, whole }
}

pub(super) fn static_procedure(machine: &mut Machine, id: PredicateId) -> Exception {
    Exception::Permission("modify", "static_procedure", machine.indicator_of(id))
}

/// The predicate that `assert/1` and `retract/1` in a module act on, if it exists.
///
/// That is the module's own or an import. As in SWI-Prolog, a dynamic predicate of the default
/// import counts once the module has called it. In a unit of tests it counts from the start.
#[inline]
fn existing(
    machine: &mut Machine,
    module: ModuleId,
    name: Atom,
    arity: usize,
) -> Option<PredicateId> {
    let database = &mut machine.database;
    let alias = database.intern(module, name, arity);
    if database[alias].is_defined() {
        return Some(alias);
    }
    let id = database.meaning(alias)?;
    let is_shared = match database[id].module.is_library() {
        // Only a library, which has the private name, finds its own `$` predicate.
        true => database[id].dynamic,
        false if database[module].import(name, arity).is_some() => true,
        false => {
            let is_inherited = database.lookup(module, name, arity) == Some(id);
            database[id].dynamic
                && (database[alias].linked_to() == Some(id)
                    || (database[module].is_unit && is_inherited))
        }
    };
    is_shared.then_some(id)
}

/// The dynamic predicate of a head, or `None` if there is no such predicate yet.
#[inline]
fn modifiable(
    machine: &mut Machine,
    module: ModuleId,
    head: Term,
) -> Result<Option<PredicateId>, Exception> {
    let (name, arity) = expect::callable(machine, head)?;
    match existing(machine, module, name, arity) {
        Some(id) if machine.database[id].dynamic => Ok(Some(id)),
        Some(id) => Err(static_procedure(machine, id)),
        None if (name, arity) == (atom::COLON, 2) => {
            Err(expect::wrong_type(machine, "module", machine.store.argument(head, 0)))
        }
        None if is_protected(name, arity) => Err(protected_procedure(machine, name, arity)),
        None => Ok(None),
    }
}

#[inline]
fn modifiable_or_new(
    machine: &mut Machine,
    module: ModuleId,
    head: Term,
) -> Result<PredicateId, Exception> {
    if let Some(id) = modifiable(machine, module, head)? {
        return Ok(id);
    }
    let (name, arity) = expect::callable(machine, head)?;
    declare_if_hook(machine, module, name, arity);
    let id = machine.database.intern(module, name, arity);
    machine.database.declare(id, true);
    Ok(id)
}

/// The body with `call/1` around each goal that is a variable.
fn wrap_variable_goals(machine: &mut Machine, body: Term) -> Term {
    let store = &mut machine.store;
    let wrapped = store.new_variable();
    let mut pending = vec![(body, wrapped)];
    // A body that shares its parts is wrapped once per part.
    let mut done = rustc_hash::FxHashMap::default();
    while let Some((goal, place)) = pending.pop() {
        let new = match store.name_and_arity(goal) {
            None => store.new_compound(atom::CALL, &[goal]),
            Some((name @ (atom::COMMA | atom::SEMICOLON | atom::ARROW | atom::SOFT_ARROW), 2)) => {
                *done.entry(store.identity(goal)).or_insert_with(|| {
                    let new = store.new_skeleton(name, 2);
                    pending.extend(
                        [0, 1].map(|at| (store.argument(goal, at), store.argument(new, at))),
                    );
                    new
                })
            }
            Some(_) => goal,
        };
        store.unify_in_mode(place, new, OccursCheck::False);
    }
    store.resolve(wrapped)
}

fn assert(machine: &mut Machine, clause: Term, end: End) -> Result<PredicateId, Exception> {
    machine.check_room(clause, Work::Copy)?;
    let Parts { module, head, mut body, body_module, mut whole } = parts(machine, clause);
    if let Some(goals) = body {
        expect::callable(machine, head)?;
        if machine.store.as_atom(goals) == Some(atom::TRUE) {
            whole = Some(head);
        } else if body_has_variable_goals(machine, goals)? {
            machine.check_room(goals, Work::Table)?;
            (body, whole) = (Some(wrap_variable_goals(machine, goals)), None);
        }
    }
    let predicate = modifiable_or_new(machine, module, head)?;
    let clause = whole.unwrap_or_else(|| {
        machine.store.new_compound(atom::NECK, &[head, body.unwrap_or(atom::TRUE.into())])
    });
    machine.assert(predicate, clause, body_module, end);
    Ok(predicate)
}

fn asserta(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    assert(machine, arguments[0], End::Front).map(|_| true)
}

fn assertz(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    assert(machine, arguments[0], End::Back).map(|_| true)
}

fn retract(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let Parts { module, head, body, .. } = parts(machine, arguments[0]);
    let Some(predicate) = modifiable(machine, module, head)? else { return Ok(false) };
    machine.unify_next_clause(predicate, head, body.unwrap_or(atom::TRUE.into()), true)
}

fn erase_matching(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let (module, head) = split_head(machine, ModuleId::USER, arguments[0]);
    let predicate = modifiable_or_new(machine, module, head).map_err(|exception| {
        Exception::Ball(machine.ball_of(exception, Some((atom!("retractall"), 1))))
    })?;
    let body = machine.store.new_variable();
    machine.unify_next_clause(predicate, head, body, true)?;
    Ok(false)
}

/// The head without its qualifier, and the predicate whose clauses may be read for it, if any.
fn readable(
    machine: &mut Machine,
    arguments: &[Term],
) -> Result<Option<(PredicateId, Term)>, Exception> {
    let (module, head) = split_head(machine, machine.context_module(), arguments[0]);
    let (name, arity) = expect::callable(machine, head)?;
    if !machine.store.is_variable(arguments[1]) {
        expect::callable(machine, arguments[1])?;
    }
    let visible = existing(machine, module, name, arity).or_else(|| {
        let found = machine.database.lookup(module, name, arity);
        found.filter(|&id| !machine.database[id].module.is_library())
    });
    match visible {
        Some(id) if machine.database[id].dynamic || !machine.flags.iso() => Ok(Some((id, head))),
        None if !system_defines(machine, name, arity) => Ok(None),
        _ => {
            let indicator = machine.indicator(name, arity);
            Err(Exception::Permission("access", "private_procedure", indicator))
        }
    }
}

fn clause(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let found = readable(machine, arguments)?;
    found.map_or(Ok(false), |(id, head)| machine.unify_next_clause(id, head, arguments[1], false))
}

fn assert_with_reference(machine: &mut Machine, arguments: &[Term], end: End) -> Outcome {
    if !machine.store.is_variable(arguments[1]) {
        return Err(Exception::Uninstantiation(arguments[1]));
    }
    let predicate = assert(machine, arguments[0], end)?;
    let reference = reference(machine, predicate, machine.database.generation);
    Ok(machine.store.unify(arguments[1], reference))
}

fn clause_with_reference(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let body = arguments[1];
    if !machine.store.is_variable(arguments[2]) {
        let Some((predicate, id, _)) = referred(machine, arguments[2])? else { return Ok(false) };
        let (own, (name, arity)) =
            (machine.database[predicate].module, machine.database[predicate].indicator());
        if !machine.database[predicate].dynamic && machine.flags.iso() {
            let indicator = machine.indicator(name, arity);
            return Err(Exception::Permission("access", "private_procedure", indicator));
        }
        let (module, mut head) = split_head(machine, machine.context_module(), arguments[0]);
        let is_visible = machine.database.lookup(module, name, arity) == Some(predicate);
        if !is_visible || machine.store.name_and_arity(head) == Some((atom::COLON, 2)) {
            let written = std::mem::replace(&mut head, machine.store.new_variable());
            let qualified = machine.qualify(own, head);
            if !machine.store.unify(written, qualified) {
                return Ok(false);
            }
        }
        return machine.unify_clause(id, head, body);
    }
    let Some((predicate, head)) = readable(machine, arguments)? else { return Ok(false) };
    let Some((id, position)) = machine.next_clause(predicate, head) else { return Ok(false) };
    let reference = reference(machine, predicate, machine.database.birth(predicate, position));
    Ok(machine.unify_clause(id, head, body)? && machine.store.unify(arguments[2], reference))
}

fn erase_clause(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let Some((predicate, _, position)) = referred(machine, arguments[0])? else { return Ok(false) };
    if !machine.database[predicate].dynamic {
        return Err(static_procedure(machine, predicate));
    }
    machine.database.erase(predicate, position);
    machine.tidy(predicate);
    Ok(true)
}

fn program_defines(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let (module, head) = machine.split_module(ModuleId::USER, arguments[0]);
    let (name, arity) = expect::callable(machine, head)?;
    Ok(machine.database.is_users(module, name, arity))
}

/// Gives a goal as the clauses of the program's predicate get it: in the module that defines it,
/// and with its meta-arguments qualified. The interpreters of the libraries call clause/2 on that.
fn program_goal(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let (module, goal) = machine.split_module(ModuleId::USER, arguments[0]);
    let Some((name, arity)) = machine.store.name_and_arity(goal) else { return Ok(false) };
    let alias = machine.database.intern(module, name, arity);
    let Some(own) = machine.database.meaning(alias).map(|id| &machine.database[id]) else {
        return Ok(false);
    };
    if own.module.is_library() || own.is_tabled() || (machine.flags.iso() && !own.dynamic) {
        return Ok(false);
    }
    let (owner, name, qualified) = (own.module, own.name, own.qualified());
    let mut values = machine.store.arguments(goal);
    for at in (0..arity.min(64)).filter(|at| qualified >> at & 1 == 1) {
        values[at] = machine.qualify(module, values[at]);
    }
    let goal = machine.store.new_compound(name, &values);
    let goal = machine.qualify(owner, goal);
    Ok(machine.store.unify(arguments[1], goal))
}

fn abolish(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let (module, (name, arity)) =
        qualified_indicator(machine, machine.context_module(), arguments[0])?;
    match machine.database.find_defined(module, name, arity) {
        Some(id) if machine.database[id].dynamic || !machine.flags.iso() => {
            machine.database.abolish(id);
            machine.tidy(id);
        }
        Some(id) => return Err(static_procedure(machine, id)),
        None if is_protected(name, arity) => return Err(protected_procedure(machine, name, arity)),
        None => machine.database.import(module, (name, arity), None),
    }
    Ok(true)
}

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("assert(+Clause)", "Adds Clause at the end of its predicate.", assertz),
    Builtin::new("asserta(+Clause)", "Adds Clause at the front of its predicate.", asserta),
    Builtin::new("assertz(+Clause)", "Adds Clause at the end of its predicate.", assertz),
    Builtin::new(
        "assert(+Clause, -Reference)",
        "As assert/1; Reference is for clause/3 and erase/1.",
        |machine, arguments| assert_with_reference(machine, arguments, End::Back),
    ),
    Builtin::new(
        "asserta(+Clause, -Reference)",
        "As asserta/1; Reference is for clause/3 and erase/1.",
        |machine, arguments| assert_with_reference(machine, arguments, End::Front),
    ),
    Builtin::new(
        "assertz(+Clause, -Reference)",
        "As assertz/1; Reference is for clause/3 and erase/1.",
        |machine, arguments| assert_with_reference(machine, arguments, End::Back),
    ),
    Builtin::new(
        "retract(+Clause)",
        "Removes the first clause that unifies with Clause, and the next on backtracking.",
        retract,
    ),
    Builtin::new(
        "$erase_matching(+Head)",
        "Removes every clause whose head unifies with Head, and fails.",
        erase_matching,
    ),
    Builtin::new(
        "clause(+Head, ?Body)",
        "`Head :- Body` is a clause of the program. The body of a fact is `true`.",
        clause,
    ),
    Builtin::new(
        "clause(?Head, ?Body, ?Reference)",
        "As clause/2, for the clause of Reference. Head or Reference must be given.",
        clause_with_reference,
    ),
    Builtin::new(
        "$erase_clause(+Reference)",
        "Removes a clause; fails if it is gone.",
        erase_clause,
    ),
    Builtin::new("$program_defines(+Head)", "The predicate is the program's own.", program_defines),
    Builtin::new("$program_goal(+Goal, -Called)", "Goal as its clauses get it.", program_goal),
    Builtin::new(
        "abolish(+Indicator)",
        "Removes the predicate Name/Arity, so that it is unknown again.",
        abolish,
    ),
];
