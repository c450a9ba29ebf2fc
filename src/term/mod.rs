//! Terms: atoms, cells, the heap and trail, unification and cycle-safe traversal.

pub mod atom;
mod shape;

pub use atom::Atom;
pub use shape::{Constant, Shape, Terms};
