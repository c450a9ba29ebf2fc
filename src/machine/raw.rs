//! What only the machine may use.

pub use crate::term::raw::Ptr;
pub use crate::term::{Recording, Silent};
