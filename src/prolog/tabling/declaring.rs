//! `table/1` and `untable/1`.

use std::sync::Arc;

use super::forget_answers;
use crate::machine::{Exception, Machine, ModuleId, Outcome, PredicateId};
use crate::prolog::State;
use crate::prolog::builtins::expect;
use crate::prolog::builtins::predicates::{declared_items, own_predicate, qualified_indicator};
use crate::term::atom::{self, atom};
use crate::term::{Atom, Term};

/// What a table keeps of an argument, among the answers that agree on its `Key` arguments.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Key,
    First,
    Last,
    Min,
    Max,
    Sum,
    /// What `Name(Old, New, Kept)` gives.
    Lattice(ModuleId, Atom),
    /// The old value if `Name(Old, New)` holds.
    Order(ModuleId, Atom),
}

fn read_mode(machine: &mut Machine, module: ModuleId, term: Term) -> Result<Mode, Exception> {
    let Some((name, arity)) = machine.store.name_and_arity(term) else {
        let is_key = machine.store.is_variable(term);
        return is_key.then_some(Mode::Key).ok_or(Exception::Domain("tabled_mode", term));
    };
    let mut closure = || {
        let (module, closure) = machine.split_module(module, machine.store.argument(term, 0));
        let (module, (name, _)) = match machine.store.matches::<2>(closure, atom::SLASH) {
            Some(_) => qualified_indicator(machine, module, closure)?,
            None => (module, expect::callable(machine, closure)?),
        };
        Ok((module, name))
    };
    Ok(match (name.as_str(), arity) {
        ("index" | "+", 0) => Mode::Key,
        ("first" | "-", 0) => Mode::First,
        ("last", 0) => Mode::Last,
        ("min", 0) => Mode::Min,
        ("max", 0) => Mode::Max,
        ("sum", 0) => Mode::Sum,
        ("lattice", 1) => closure().map(|(module, name)| Mode::Lattice(module, name))?,
        ("po", 1) => closure().map(|(module, name)| Mode::Order(module, name))?,
        _ => return Err(Exception::Domain("tabled_mode", term)),
    })
}

/// The predicate of `Name/Arity` or of a head with modes, and those modes.
fn read_item(
    machine: &mut Machine,
    module: ModuleId,
    item: Term,
) -> Result<(PredicateId, Vec<Mode>), Exception> {
    let (name, arity) = expect::callable(machine, item)?;
    if matches!((name.as_str(), arity), ("/" | "//", 2)) {
        let (module, indicator) = qualified_indicator(machine, module, item)?;
        return Ok((own_predicate(machine, module, indicator)?, Vec::new()));
    }
    let modes = machine.store.arguments(item).into_iter();
    let modes = modes.map(|mode| read_mode(machine, module, mode)).collect::<Result<_, _>>()?;
    Ok((own_predicate(machine, module, (name, arity))?, modes))
}

pub fn table(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    for (module, item) in declared_items(machine, arguments[0]) {
        let (mut items, mut is_dynamic) = (vec![(module, item)], false);
        if let Some([inner, options]) = machine.store.matches(item, atom!("as")) {
            for (_, option) in declared_items(machine, options) {
                match machine.store.as_atom(option).map_or("", Atom::as_str) {
                    "dynamic" => is_dynamic = true,
                    "incremental" => State::of(machine).tables.is_incremental = true,
                    // These change how SWI-Prolog stores the answers, not what they are.
                    "variant" | "subsumptive" | "private" | "shared" | "opaque" => {}
                    _ => return Err(Exception::Domain("table_option", option)),
                }
            }
            let inner = machine.qualify(module, inner);
            items = declared_items(machine, inner);
        }
        for (module, item) in items {
            let (id, modes) = read_item(machine, module, item)?;
            machine.database.declare(id, is_dynamic);
            set_modes(machine, id, modes)?;
            machine.database.set_tabled(id, true);
        }
    }
    Ok(true)
}

pub fn untable(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    for (module, item) in declared_items(machine, arguments[0]) {
        let (id, _) = read_item(machine, module, item)?;
        set_modes(machine, id, Vec::new())?;
        machine.database.set_tabled(id, false);
    }
    Ok(true)
}

fn set_modes(machine: &mut Machine, id: PredicateId, modes: Vec<Mode>) -> Result<(), Exception> {
    // Other tables may hold answers that came from this predicate as it was.
    if !forget_answers(machine) && machine.database[id].is_tabled() {
        return Err(Exception::Permission("abolish", "table", atom!("incomplete").into()));
    }
    let all = &mut State::of(machine).tables.modes;
    all.remove(&id);
    all.extend(modes.iter().any(|&mode| mode != Mode::Key).then(|| (id, Arc::from(modes))));
    Ok(())
}
