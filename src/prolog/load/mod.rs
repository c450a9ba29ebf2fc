//! Loading programs and libraries, running their tests, and the manual of predicates.
//!
//! A fault in a file is a [`Message`] and loading goes on. Only a file that cannot be read, a
//! halt or an interrupt is an exception.

mod builtins;
mod clauses;
mod directives;
mod files;
mod goals;
mod libraries;
mod manual;
mod messages;
mod plunit;
mod reading;
mod rules;
mod tables;
mod trees;

pub use directives::run_main;
pub use files::{file, text};
pub use manual::public_predicates;
pub use messages::{Message, Messages};
pub use plunit::{TestResult, Verdict, run_tests};

use crate::machine::{Builtin, Machine};

const TOPICS: &[(&str, &[Builtin])] =
    &[("Loading", builtins::BUILTINS), ("Testing", plunit::BUILTINS), ("Help", manual::BUILTINS)];

/// Adds the loader's built-ins and the autoloader.
pub fn install(machine: &mut Machine) {
    machine.autoloader = libraries::autoload;
    for builtin in TOPICS.iter().flat_map(|topic| topic.1) {
        let (name, arity) = builtin.indicator();
        machine.database.define_builtin(name, arity, builtin.run);
    }
}

/// Copies from `original` which files and libraries are loaded.
pub fn inherit(machine: &mut Machine, original: &mut Machine) {
    machine.inherit_extension::<libraries::Loaded>(original);
    machine.inherit_extension::<files::Files>(original);
}
