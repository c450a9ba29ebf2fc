//! Prolog text: sources and spans, the reader, operators, grammar rules and the writer.

mod operators;
mod source;
mod tree;

pub use operators::{ARGUMENT_PRIORITY, Fixity, Operator, OperatorKind, Operators, TERM_PRIORITY};
pub use source::{DecodeError, Source, Span};
pub use tree::{Node, Tree};
