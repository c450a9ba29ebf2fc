//! The algorithms that only the workbench uses. The engine needs none of them.

mod constraints;
mod enumerate;
mod partition;
mod rewriting;
mod rules;
mod shared;
mod shortest;
mod unifier;

pub use constraints::{Constraints, Head, Reason, Solved, Term, Unsolvable};
pub use enumerate::AllSlices;
pub use rewriting::{Rewriting, Synchronisation};
pub use rules::{Derivation, Rule};
pub use shared::{SharedTerms, TermId};
pub use shortest::{SHORTEST_VERTICES, ShortestPaths, TooManyVertices};
pub(crate) use unifier::read_off;
pub use unifier::{Form, Unifier};
