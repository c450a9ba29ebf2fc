//! Built-ins that carry state of their own. A layer above the dialect adds its predicates this
//! way, so that their state stays in that layer.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::State;
use crate::machine::{Exception, Machine, Outcome};
use crate::term::{Atom, Term};

pub type Closure = Arc<dyn Fn(&mut Machine, &[Term]) -> Outcome + Send + Sync>;

#[derive(Default)]
pub struct Closures(FxHashMap<(Atom, usize), Closure>);

pub fn define(machine: &mut Machine, name: Atom, arity: usize, closure: Closure) {
    State::of(machine).closures.0.insert((name, arity), closure);
    machine.database.define_builtin(name, arity, call);
}

/// Runs the closure that was defined under the name of the running built-in.
pub fn call(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let (name, arity) = machine.database[machine.running_predicate()].indicator();
    match State::of(machine).closures.0.get(&(name, arity)).cloned() {
        Some(closure) => closure(machine, arguments),
        None => Err(Exception::Existence("procedure", machine.indicator(name, arity))),
    }
}
