//! The dialect: built-ins, libraries, loading and streams.

pub mod builtins;
pub mod library;
pub mod load;
pub mod stream;
