//! Terms: atoms, cells, the heap and trail, unification and cycle-safe traversal.

pub mod atom;
mod attributes;
mod cell;
mod compact;
mod ground;
mod handle;
mod hash;
mod occurs;
mod order;
mod path;
mod prune;
pub mod raw;
pub mod room;
mod shape;
mod store;
mod stored;
#[cfg(test)]
mod tests;
mod traverse;
mod unify;

pub use atom::Atom;
pub use cell::{Cell, Tag};
pub use compact::Compaction;
pub use handle::Term;
pub use occurs::OccursCheck;
pub use path::{MadeValue, PathId, PathNode, Paths, Recorder};
use path::{Recording, Silent};
pub use prune::{Claim, Pruning, Quota};
pub use shape::{Constant, Shape, Terms};
pub use store::{Store, Tops};
pub use stored::{Attributes, Stored, list_with_room};

/// Tells the compiler that a branch is the less likely one, so that the other gets the registers.
#[cold]
#[inline(always)]
pub fn unlikely() {}
