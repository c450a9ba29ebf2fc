//! Stage 2: gathers the failures that could be the cause, and ranks them without slicing any.

pub mod behind;
pub mod blame;
pub mod clues;
pub mod cuts;
pub mod furthest;
mod gather;
pub mod grounds;
mod kinds;
pub mod mismatch;
mod oddities;
pub mod ranking;
pub mod suspect;
