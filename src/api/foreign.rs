//! Predicates that the host writes in Rust.

use std::sync::{Arc, Mutex, PoisonError};

use super::value::Loader;
use super::{Engine, Value};
use crate::explain::loops;
use crate::machine::{Exception, Machine, Outcome, Work};
use crate::prolog::closures::{self, Closure};
use crate::term::atom::atom;
use crate::term::{Atom, Attributes, Term};

type Function = dyn FnMut(&mut [Value]) -> Result<bool, Value> + Send;

/// A predicate of the host. A copy of an engine shares the closure.
pub(super) struct Foreign {
    name: Atom,
    arity: usize,
    closure: Closure,
}

impl Foreign {
    pub fn install(&self, machine: &mut Machine) {
        closures::define(machine, self.name, self.arity, self.closure.clone());
        loops::note_foreign(machine, self.name, self.arity);
    }
}

impl Engine {
    /// Defines a predicate with at most one answer. `function` gets copies of the arguments and
    /// may replace any of them by a value to unify it with. It returns whether the call
    /// succeeds, or a term to throw.
    ///
    /// ```
    /// use whylog::{Engine, Value, View};
    ///
    /// let mut engine = Engine::default();
    /// engine.define("double", 2, |arguments| match arguments[0].view() {
    ///     View::Integer(number) => {
    ///         arguments[1] = number.saturating_mul(2).into();
    ///         Ok(true)
    ///     }
    ///     _ => Err(Value::compound("not_a_number", &arguments[..1])),
    /// });
    /// assert_eq!(engine.query("double(21, X)")?.next().unwrap()?.to_string(), "X = 42");
    /// assert!(engine.query("double(21, 43)")?.next().is_none());
    /// # Ok::<(), whylog::Error>(())
    /// ```
    pub fn define(
        &mut self,
        name: &str,
        arity: usize,
        function: impl FnMut(&mut [Value]) -> Result<bool, Value> + Send + 'static,
    ) {
        let function = Mutex::new(function);
        let closure: Closure =
            Arc::new(move |machine, arguments| call_function(machine, arguments, &function));
        let foreign = Foreign { name: Atom::new(name), arity, closure };
        foreign.install(&mut self.machine);
        self.foreign.push(foreign);
    }
}

fn call_function(machine: &mut Machine, arguments: &[Term], function: &Mutex<Function>) -> Outcome {
    let call = machine.store.new_compound(atom!("call"), arguments);
    machine.check_room(call, Work::Table)?;
    let store = &mut machine.store;
    let copy = Value::new(store.save(call, Attributes::Drop));
    let given: Vec<Value> = (0..arguments.len()).filter_map(|index| copy.argument(index)).collect();
    let mut values = given.clone();
    let result = function.lock().unwrap_or_else(PoisonError::into_inner)(&mut values);
    let mut loader = Loader::default();
    if !result.map_err(|ball| Exception::Ball(loader.load(store, &ball)))? {
        return Ok(false);
    }
    // The call is loaded again with the results, to tie their variables back to the originals.
    let copy = loader.load(store, &copy);
    let mut pairs: Vec<_> = store.variables(copy).into_iter().zip(store.variables(call)).collect();
    for index in (0..values.len()).filter(|&index| !values[index].is(&given[index])) {
        pairs.push((arguments[index], loader.load(store, &values[index])));
    }
    Ok(pairs.into_iter().all(|(one, other)| store.unify(one, other)))
}
