//! Giving a new machine the program and settings of another.

use super::{End, Machine};
use crate::term::{Atom, Attributes};

impl Machine {
    /// Copies the clauses, operators and flags of `original`, which has no
    /// query open. If both began with the same built-ins, each predicate keeps its id.
    pub fn inherit(&mut self, original: &Machine) {
        self.sources.clone_from(&original.sources);
        self.operators.clone_from(&original.operators);
        self.flags.clone_from(&original.flags);
        self.store.occurs_check = original.store.occurs_check;
        self.random.clone_from(&original.random);
        let database = &original.database;
        for (id, predicate) in database.predicates() {
            let copy = self.database.intern(predicate.module, predicate.name, predicate.arity);
            if predicate.is_defined() && !database.is_builtin(id) {
                self.database.declare(copy, predicate.dynamic);
                self.database[copy].declared_at = predicate.declared_at;
                self.database[copy].hidden = predicate.hidden;
                for clause in database.clauses_of(id) {
                    self.database.add(copy, database[clause].duplicate(), End::Back);
                }
            }
        }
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
