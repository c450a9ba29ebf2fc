//! From the record to causes, hints, a failure tree and a proof tree.

mod model;

pub use model::{Branch, Cause, CauseKind, Completeness, Equation, Explanation, Origin, Slice};
