//! Algorithmic debugging.
