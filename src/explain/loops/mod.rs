//! Loops.

pub fn watch(_machine: &mut crate::machine::Machine) {}
