//! Stage 3: rebuilds the equations behind one failure, and cuts them down to a slice.

pub mod clash;
pub mod equations;
pub mod graph;
pub mod premises;
pub mod sliced;
