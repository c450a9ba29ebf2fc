//! Loading programs and libraries, and the manual of predicates.
//!
//! A fault in a file is a [`Message`] and loading goes on. Only a file that cannot be read, a
//! halt or an interrupt is an exception.

mod again;
mod builtins;
mod clauses;
mod directives;
mod files;
pub mod goals;
mod libraries;
mod manual;
pub mod messages;
mod reading;
mod rules;
mod tables;
pub mod test_options;
pub mod trees;
pub mod units;

pub use again::{operators_of, plain_clause};
pub use builtins::TypedTexts;
pub use directives::run_main;
pub use files::{Files, file, text};
pub use libraries::LoadedLibraries;
pub use manual::public_predicates;
pub use messages::{Message, Messages};
pub use units::Units;

use crate::machine::{Builtin, Machine};

const TOPICS: &[(&str, &[Builtin])] =
    &[("Loading", builtins::BUILTINS), ("Testing", units::BUILTINS), ("Help", manual::BUILTINS)];

/// Adds the loader's built-ins and the autoloader.
pub fn install(machine: &mut Machine) {
    machine.autoloader = libraries::autoload;
    for builtin in TOPICS.iter().flat_map(|topic| topic.1) {
        let (name, arity) = builtin.indicator();
        machine.database.define_builtin(name, arity, builtin.run);
    }
}
