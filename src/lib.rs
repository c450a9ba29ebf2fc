//! A Prolog that tells you why a query failed.

mod syntax;
mod term;
