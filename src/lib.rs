//! A Prolog that tells you why a query failed.

mod term;
