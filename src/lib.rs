//! A Prolog that tells you why a query failed.

mod builtins;
mod diagnose;
mod diagnostic;
mod engine;
mod explain;
mod library;
mod load;
mod machine;
mod stream;
mod syntax;
mod term;
pub mod unify;
mod workbench;

pub use engine::Engine;
