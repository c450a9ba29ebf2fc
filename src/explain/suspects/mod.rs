//! Stage 2: gathers the failures that could be the cause, and ranks them without slicing any.

pub mod cuts;
mod gather;
pub mod grounds;
pub mod mismatch;
pub mod ranking;
pub mod suspect;
