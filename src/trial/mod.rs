//! Trials: runs of a changed copy of the program in a scratch engine, and the tools that use them.

mod baseline;
mod conflict;
pub mod debug;
pub mod reduce;
pub mod repair;
pub mod results;
pub mod scratch;
mod stopwatch;

pub use baseline::Baseline;
pub use conflict::narrow_conflict;
