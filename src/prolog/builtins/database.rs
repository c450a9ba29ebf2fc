//! Adding, reading and removing clauses.

use super::control::body_has_variable_goals;
use super::expect;
use super::predicates::{is_protected, system_defines};
use crate::machine::{Builtin, ClauseId, End, Exception, Machine, ModuleId, Outcome, PredicateId};
use crate::term::atom::{self, atom};
use crate::term::{Atom, OccursCheck, Term, Terms};

/// A clause taken apart, without its module qualifiers.
struct Parts {
    head: Term,
    body: Option<Term>,
    /// The clause itself, unless a qualifier stands inside it.
    whole: Option<Term>,
}

#[inline]
fn parts(machine: &Machine, clause: Term) -> Parts {
    let (_, clause) = machine.strip_module(clause);
    match machine.store.matches(clause, atom::NECK) {
        Some([head, body]) => {
            let (module, head) = machine.strip_module(head);
            Parts { head, body: Some(body), whole: module.is_none().then_some(clause) }
        }
        None => Parts { head: clause, body: None, whole: Some(clause) },
    }
}

pub(super) fn static_procedure(machine: &mut Machine, name: Atom, arity: usize) -> Exception {
    Exception::Permission("modify", "static_procedure", machine.indicator(name, arity))
}

/// The user's predicate, or else one that a library has declared dynamic to keep its state in.
#[inline]
fn existing(machine: &Machine, name: Atom, arity: usize) -> Option<PredicateId> {
    let database = &machine.database;
    database
        .find_defined(ModuleId::USER, name, arity)
        .or_else(|| database.find(ModuleId::SYSTEM, name, arity).filter(|&id| database[id].dynamic))
}

/// The dynamic predicate of a head, or `None` if there is no such predicate yet.
#[inline]
fn modifiable(machine: &mut Machine, head: Term) -> Result<Option<PredicateId>, Exception> {
    let (name, arity) = expect::callable(machine, head)?;
    match existing(machine, name, arity) {
        Some(id) if machine.database[id].dynamic => Ok(Some(id)),
        None if !is_protected(machine, name, arity) => Ok(None),
        _ => Err(static_procedure(machine, name, arity)),
    }
}

#[inline]
fn modifiable_or_new(machine: &mut Machine, head: Term) -> Result<PredicateId, Exception> {
    if let Some(id) = modifiable(machine, head)? {
        return Ok(id);
    }
    let (name, arity) = expect::callable(machine, head)?;
    let id = machine.database.intern(ModuleId::USER, name, arity);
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
    let Parts { head, mut body, mut whole } = parts(machine, clause);
    if let Some(goals) = body {
        expect::callable(machine, head)?;
        if machine.store.as_atom(goals) == Some(atom::TRUE) {
            whole = Some(head);
        } else if body_has_variable_goals(machine, goals)? {
            (body, whole) = (Some(wrap_variable_goals(machine, goals)), None);
        }
    }
    let predicate = modifiable_or_new(machine, head)?;
    let clause = whole.unwrap_or_else(|| {
        machine.store.new_compound(atom::NECK, &[head, body.unwrap_or(atom::TRUE.into())])
    });
    machine.assert(predicate, clause, end);
    Ok(predicate)
}

fn asserta(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    assert(machine, arguments[0], End::Front).map(|_| true)
}

fn assertz(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    assert(machine, arguments[0], End::Back).map(|_| true)
}

fn retract(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let Parts { head, body, .. } = parts(machine, arguments[0]);
    let Some(predicate) = modifiable(machine, head)? else { return Ok(false) };
    Ok(machine.unify_next_clause(predicate, head, body.unwrap_or(atom::TRUE.into()), true))
}

fn erase_matching(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let (_, head) = machine.strip_module(arguments[0]);
    let predicate = modifiable_or_new(machine, head).map_err(|exception| {
        Exception::Ball(machine.ball_of(exception, Some((atom!("retractall"), 1))))
    })?;
    let body = machine.store.new_variable();
    machine.unify_next_clause(predicate, head, body, true);
    Ok(false)
}

/// The predicate whose clauses may be read for this head and body, if it exists.
fn readable(
    machine: &mut Machine,
    head: Term,
    body: Term,
) -> Result<Option<PredicateId>, Exception> {
    let (name, arity) = expect::callable(machine, head)?;
    if !machine.store.is_variable(body) {
        expect::callable(machine, body)?;
    }
    match existing(machine, name, arity) {
        Some(id) if machine.database[id].dynamic || !machine.flags.iso() => Ok(Some(id)),
        None if !system_defines(machine, name, arity) => Ok(None),
        _ => Err(Exception::Permission(
            "access",
            "private_procedure",
            machine.indicator(name, arity),
        )),
    }
}

fn clause(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let ((_, head), body) = (machine.strip_module(arguments[0]), arguments[1]);
    let predicate = readable(machine, head, body)?;
    Ok(predicate.is_some_and(|id| machine.unify_next_clause(id, head, body, false)))
}

/// `'$clause'(Name/Arity, Birth)`. It stays safe to use after the clause has been freed.
fn reference(machine: &mut Machine, predicate: PredicateId, birth: u64) -> Term {
    let (name, arity) = machine.database[predicate].indicator();
    let parts = [machine.indicator(name, arity), (birth as usize).into()];
    machine.store.new_compound(atom!("$clause"), &parts)
}

/// The clause of a reference and its position, unless it has been erased.
fn referred(
    machine: &Machine,
    term: Term,
) -> Result<Option<(PredicateId, ClauseId, u32)>, Exception> {
    let parts = machine.store.matches(term, atom!("$clause"));
    let [indicator, birth] =
        parts.ok_or_else(|| expect::wrong_type(machine, "db_reference", term))?;
    let ((name, arity), birth) =
        (expect::predicate_indicator(machine, indicator)?, expect::count(machine, birth)?);
    Ok(existing(machine, name, arity).and_then(|predicate| {
        let (id, position) = machine.database.born_at(predicate, birth as u64)?;
        Some((predicate, id, position))
    }))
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
    let ((_, head), body) = (machine.strip_module(arguments[0]), arguments[1]);
    if !machine.store.is_variable(arguments[2]) {
        let found = referred(machine, arguments[2])?;
        return Ok(found.is_some_and(|(_, id, _)| machine.unify_clause(id, head, body)));
    }
    let Some(predicate) = readable(machine, head, body)? else { return Ok(false) };
    let Some((id, position)) = machine.next_clause(predicate, head) else { return Ok(false) };
    let reference = reference(machine, predicate, machine.database.birth(predicate, position));
    Ok(machine.unify_clause(id, head, body) && machine.store.unify(arguments[2], reference))
}

fn erase_clause(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let Some((predicate, _, position)) = referred(machine, arguments[0])? else { return Ok(false) };
    if !machine.database[predicate].dynamic {
        let (name, arity) = machine.database[predicate].indicator();
        return Err(static_procedure(machine, name, arity));
    }
    machine.database.erase(predicate, position);
    machine.tidy(predicate);
    Ok(true)
}

fn program_defines(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let (name, arity) = expect::callable(machine, arguments[0])?;
    Ok(machine.database.find_defined(ModuleId::USER, name, arity).is_some())
}

fn abolish(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let (name, arity) = expect::predicate_indicator(machine, arguments[0])?;
    match machine.database.find_defined(ModuleId::USER, name, arity) {
        Some(id) if machine.database[id].dynamic || !machine.flags.iso() => {
            machine.database.abolish(id);
            machine.tidy(id);
            Ok(true)
        }
        None if !is_protected(machine, name, arity) => Ok(true),
        _ => Err(static_procedure(machine, name, arity)),
    }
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
    Builtin::new(
        "abolish(+Indicator)",
        "Removes the predicate Name/Arity, so that it is unknown again.",
        abolish,
    ),
];
