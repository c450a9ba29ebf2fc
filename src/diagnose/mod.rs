//! Unification that can say why: the unification graph, its paths, and slices.
//!
//! The graph has a vertex for each variable and for each occurrence of a symbol, a branch edge
//! from each symbol to each of its arguments, and an edge for each equation. Two vertices unify
//! exactly when a path joins them on which every step up a branch is matched by a later step
//! down a branch with the same symbol and position. The edges of such a path are a slice.
//!
//! Nothing here knows of clauses or syntax, and nothing recurses on a term.

mod constraints;
mod cycle;
mod enumerate;
mod expression;
mod failure;
mod minimise;
mod partition;
mod path;
mod rewriting;
mod rules;
mod shared;
mod shortest;
mod slice;
mod solution;
mod solve;
mod system;
mod trial;
mod unifier;

pub use constraints::{Conflict, Constraints, Head, Reason, Solved, Term};
pub use enumerate::AllSlices;
pub use failure::{Failure, Minimal, Symptom};
pub use minimise::{MINIMAL_EQUATIONS, MINIMAL_NODES};
pub use path::{Edge, Judgement, Path, PathError, PathTooLong, Projection, Step};
pub use rewriting::{Rewriting, Synchronisation};
pub use rules::{Derivation, Rule};
pub use shared::{SharedTerms, TermId};
pub use shortest::{SHORTEST_VERTICES, ShortestPaths, TooManyVertices};
pub use slice::Slice;
pub use solution::{Depth, Solution, ValueSlice};
pub use solve::Mode;
pub use system::{Label, Node, System};
pub(crate) use unifier::read_off;
pub use unifier::{Form, Unifier};
