//! Constraints over integers: `library(clpfd)`.

use crate::machine::{Builtin, Machine};

/// The solver, and what ties it to the variables on the heap.
#[derive(Default)]
pub struct Constraints {}

const BUILTINS: &[Builtin] = &[];

pub fn install(machine: &mut Machine) {
    for builtin in BUILTINS {
        let (name, arity) = builtin.indicator();
        machine.database.define_builtin(name, arity, builtin.run);
    }
}
