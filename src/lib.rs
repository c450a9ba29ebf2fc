//! A Prolog that tells you why a query failed.

mod builtins;
mod diagnose;
mod machine;
mod syntax;
mod term;
pub mod unify;
mod workbench;
