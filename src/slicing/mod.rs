//! Unification that can say why: the unification graph, its paths, and slices.
//!
//! The graph has a vertex for each variable and for each occurrence of a symbol, a branch edge
//! from each symbol to each of its arguments, and an edge for each equation. Two vertices unify
//! exactly when a path joins them on which every step up a branch is matched by a later step
//! down a branch with the same symbol and position. The edges of such a path are a slice.
//!
//! Nothing here knows of clauses or syntax, and nothing recurses on a term.

pub(crate) mod cycle;
pub(crate) mod expression;
mod failure;
mod minimise;
mod path;
mod refill;
mod slice;
mod solution;
mod solve;
mod system;

pub use failure::{Failure, Minimal, Symptom};
pub use minimise::{MINIMAL_EQUATIONS, MINIMAL_NODES};
pub use path::{Edge, Judgement, Path, PathError, PathTooLong, Projection, Step};
pub use slice::Slice;
pub use solution::{Depth, Solution, ValueSlice};
pub use solve::Mode;
pub use system::{Label, Node, System};
