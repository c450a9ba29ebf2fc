//! Changing and inspecting the operator table.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::expect;
use super::stream_arguments::unify_with_rows;
use crate::machine::{Builtin, Exception, Machine, Outcome};
use crate::syntax::{Fixity, OperatorKind, TERM_PRIORITY};
use crate::term::{Atom, Term, atom};

fn as_priority(machine: &Machine, term: Term) -> Result<u16, Exception> {
    let priority = machine.store.as_int(term).and_then(|value| u16::try_from(value).ok());
    priority
        .filter(|&value| value <= TERM_PRIORITY)
        .ok_or(Exception::Domain("operator_priority", term))
}

fn as_kind(machine: &Machine, term: Term) -> Result<OperatorKind, Exception> {
    let kind = machine.store.as_atom(term).and_then(|name| OperatorKind::from_name(name.as_str()));
    kind.ok_or(Exception::Domain("operator_specifier", term))
}

/// Operators are global, so a module in front of a name changes nothing.
fn unqualified(machine: &Machine, term: Term) -> Term {
    machine.store.matches(term, atom::COLON).map_or(term, |[_, name]| name)
}

fn op(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    expect::integer(machine, arguments[0])?;
    expect::atom(machine, arguments[1])?;
    let names = unqualified(machine, arguments[2]);
    let names = match machine.store.as_atom(names) {
        Some(name) if name != atom::NIL || machine.flags.iso() => vec![names],
        _ => expect::list(machine, names)?,
    };
    let names = names.into_iter().map(|name| expect::atom(machine, unqualified(machine, name)));
    let names = names.collect::<Result<Vec<Atom>, _>>()?;
    let (priority, kind) = (as_priority(machine, arguments[0])?, as_kind(machine, arguments[1])?);
    for &name in &names {
        check_definition(machine, name, priority, kind.fixity())?;
    }
    for name in names {
        machine.operators.add(name, priority, kind);
    }
    Ok(true)
}

fn check_definition(
    machine: &Machine,
    name: Atom,
    priority: u16,
    fixity: Fixity,
) -> Result<(), Exception> {
    let rival = match fixity {
        Fixity::Infix => machine.operators.lookup(name, Fixity::Postfix),
        Fixity::Postfix => machine.operators.lookup(name, Fixity::Infix),
        Fixity::Prefix => None,
    };
    let refused = match name {
        atom::COMMA => return Err(Exception::Permission("modify", "operator", name.into())),
        atom::BAR => fixity != Fixity::Infix || (1..=1000).contains(&priority),
        atom::NIL | atom::CURLY => true,
        _ => machine.flags.iso() && priority > 0 && rival.is_some(),
    };
    if refused { Err(Exception::Permission("create", "operator", name.into())) } else { Ok(()) }
}

fn current_op(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let wanted = [arguments[0], arguments[1], unqualified(machine, arguments[2])];
    let [priority, kind, name] =
        wanted.map(|term| (!machine.store.is_variable(term)).then_some(term));
    priority.map(|term| as_priority(machine, term)).transpose()?;
    kind.map(|term| as_kind(machine, term)).transpose()?;
    let only = name.map(|term| expect::atom(machine, term)).transpose()?;
    let operators =
        machine.operators.iter().filter(|&(name, _)| only.is_none_or(|only| only == name));
    let rows = operators.map(|(name, operator)| {
        let key =
            (FxBuildHasher.hash_one(name.as_str()) << 2) as i64 | operator.kind.fixity() as i64;
        let kind = Atom::new(operator.kind.name());
        (key, [usize::from(operator.priority).into(), kind.into(), name.into()])
    });
    Ok(unify_with_rows(machine, wanted, rows.collect()))
}

pub const BUILTINS: &[Builtin] = &[
    Builtin::new(
        "op(+Priority, +Kind, +Names)",
        "Makes each name an operator, or with priority 0 no longer one.",
        op,
    ),
    Builtin::new(
        "current_op(?Priority, ?Kind, ?Name)",
        "Name is an operator of this priority and kind.",
        current_op,
    ),
];
