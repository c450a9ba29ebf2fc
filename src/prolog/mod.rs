//! The dialect: built-ins, libraries, loading and streams.

pub mod builtins;
pub mod closures;
pub mod clpfd;
pub mod library;
pub mod load;
mod state;
pub mod stream;
pub mod tabling;

pub use state::{Snapshot, State};

use crate::machine::Machine;

/// A machine with every built-in and the autoloader, and no program yet.
pub fn new_machine(recording: bool) -> Machine {
    let mut machine = Machine::new(recording, Box::new(State::default()));
    builtins::install(&mut machine);
    load::install(&mut machine);
    clpfd::install(&mut machine);
    machine
}

/// Gives a new machine the program, flags and global variables of `original`. Its streams and
/// its listener stay its own.
pub fn inherit(machine: &mut Machine, original: &mut Machine) {
    inherit_program(machine, original);
    machine.inherit_globals(original);
}

/// Like [`inherit`], without the global variables, which cannot be read from a shared machine.
pub fn inherit_program(machine: &mut Machine, original: &Machine) {
    machine.inherit(original);
    State::of(machine).inherit(State::read(original));
}
