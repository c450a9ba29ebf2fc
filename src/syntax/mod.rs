//! Prolog text: sources and spans, the reader, operators, grammar rules and the writer.
//!
//! A clause goes from `token` through `grammar/prolog.lalrpop` to flat `items`, and from
//! there through `resolver` to a `tree`. Nothing here recurses on a term.

mod characters;
mod cycles;
mod dcg;
mod decoding;
pub mod diagnostic;
mod error;
mod items;
mod number;
mod operators;
mod outline;
mod output;
mod reader;
mod recent;
mod resolver;
mod source;
#[cfg(test)]
mod tests;
mod token;
mod tree;
mod write_options;
mod writer;

pub use characters::{
    is_alphanumeric, is_symbol, is_variable_name, quote_atom, starts_name, starts_variable,
};
pub use cycles::{cycle_entries, is_finite};
pub use dcg::translate_grammar_rule;
pub use decoding::FileEncoding;
pub use error::SyntaxError;
pub use number::{format_big, format_float, parse_iso_number, parse_number};
pub use operators::{ARGUMENT_PRIORITY, Fixity, Operator, OperatorKind, Operators, TERM_PRIORITY};
pub use outline::Outline;
pub use reader::{
    Quotes, ReadOptions, Reader, clause_end, dialect_clause_end, is_blank, map_unquoted,
    parse_term, read_term,
};
pub use source::{Source, Span};
pub use tree::{Node, Tree};
pub use write_options::{Spacing, WriteOptions};
pub use writer::{numbered_name, try_write_term, write_term, write_term_to};
