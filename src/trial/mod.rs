//! Scratch engines, and what uses them.

pub mod reduce;
