//! Predicates that the host writes in Rust.

use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;

use super::value::Loader;
use super::{Engine, Value};
use crate::machine::{Exception, Machine, Outcome};
use crate::term::atom::atom;
use crate::term::{Atom, Attributes, Term};

type Function = dyn FnMut(&mut [Value]) -> Result<bool, Value> + Send;

/// An extension of the machine. A copy of an engine shares its closures.
#[derive(Clone, Default)]
struct Functions(FxHashMap<(Atom, usize), Arc<Mutex<Function>>>);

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
        let name = Atom::new(name);
        self.machine
            .extension::<Functions>()
            .0
            .insert((name, arity), Arc::new(Mutex::new(function)));
        self.machine.database.define_builtin(name, arity, call_function);
    }
}

pub(super) fn inherit(machine: &mut Machine, original: &mut Machine) {
    machine.inherit_extension::<Functions>(original);
    for &(name, arity) in original.extension::<Functions>().0.keys() {
        machine.database.define_builtin(name, arity, call_function);
    }
}

fn call_function(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let indicator = machine.database[machine.running_predicate()].indicator();
    let function = machine.extension::<Functions>().0[&indicator].clone();
    let store = &mut machine.store;
    let call = store.new_compound(atom!("call"), arguments);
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
