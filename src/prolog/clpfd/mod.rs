//! Constraints over integers: the Rust half of `library(clpfd)`.
//!
//! `solver` does the work, and knows nothing of the heap. `reader` turns goals into its
//! constraints. The other files tie it to the running program, as `ledger` describes.

mod labeling;
mod ledger;
mod posting;
pub mod reader;
mod reflection;
mod session;
pub mod solver;

use crate::machine::{Builtin, Machine};
use solver::Solver;

#[derive(Default)]
pub struct Constraints {
    /// Made on first use, and lent to the session while a built-in runs.
    solver: Option<Box<Solver>>,
    /// How many cells have been copied into witnesses of conflicts.
    witnessed_cells: u64,
}

/// All their names start with this.
pub const BUILTIN_PREFIX: &str = "$fd_";

const BUILTINS: [&[Builtin]; 3] = [posting::BUILTINS, labeling::BUILTINS, reflection::BUILTINS];

pub fn install(machine: &mut Machine) {
    for builtin in BUILTINS.into_iter().flatten() {
        let (name, arity) = builtin.indicator();
        machine.database.define_builtin(name, arity, builtin.run);
    }
}
