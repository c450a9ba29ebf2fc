//! A Prolog that tells you why a query failed.

mod diagnose;
mod syntax;
mod term;
pub mod unify;
