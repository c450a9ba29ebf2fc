//! Giving a new machine the program and settings of another.

use super::Machine;
use crate::term::{Atom, Attributes};

impl Machine {
    /// Copies the modules, clauses, operators and flags of `original`. This
    /// machine must have just the built-ins with which that one began. Each predicate keeps its id.
    pub fn inherit(&mut self, original: &Machine) {
        self.sources.clone_from(&original.sources);
        self.operators.clone_from(&original.operators);
        self.flags.clone_from(&original.flags);
        self.store.occurs_check = original.store.occurs_check;
        self.random.clone_from(&original.random);
        self.database.inherit(&original.database);
    }

    /// Copies the global variables of `original`.
    pub fn inherit_globals(&mut self, original: &mut Machine) {
        for name in original.global_names() {
            self.inherit_global(name, original);
        }
    }

    fn inherit_global(&mut self, name: Atom, original: &mut Machine) {
        let holder = original.global(name);
        let value = original.store.save(original.store.argument(holder, 0), Attributes::Keep);
        let (holder, value) = (self.global(name), self.store.load(&value));
        self.store.set_argument_for_good(holder, 0, value);
    }
}
