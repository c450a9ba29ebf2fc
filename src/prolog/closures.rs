//! Built-ins that carry state of their own. A layer above the dialect adds its predicates this
//! way, so that their state stays in that layer.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::State;
use crate::machine::{Exception, Machine, ModuleId, Outcome};
use crate::term::{Atom, Term};

pub type Closure = Arc<dyn Fn(&mut Machine, &[Term]) -> Outcome + Send + Sync>;

#[derive(Default)]
pub struct Closures(FxHashMap<(Atom, usize), Closure>);

pub fn define(machine: &mut Machine, name: Atom, arity: usize, closure: Closure) {
    State::of(machine).closures.0.insert((name, arity), closure);
    let database = &mut machine.database;
    database.define_builtin(name, arity, call);
    // It is defined for the program to call, whatever its name.
    let id = database.intern(ModuleId::SYSTEM, name, arity);
    database[id].hidden = false;
}

/// Runs the closure that was defined under the name of the running built-in.
pub fn call(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let called = machine.running_predicate();
    let id = machine.database[called].linked_to().unwrap_or(called);
    let (name, arity) = machine.database[id].indicator();
    match State::of(machine).closures.0.get(&(name, arity)).cloned() {
        Some(closure) => closure(machine, arguments),
        None => Err(Exception::Existence("procedure", machine.indicator(name, arity))),
    }
}
