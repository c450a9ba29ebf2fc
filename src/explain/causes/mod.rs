//! Stage 4: words a suspect or an error as a sentence with marks in the source.

mod advice;
mod control;
pub mod describe;
pub mod draft;
pub mod error;
pub mod failure;
pub mod hints;
pub mod marks;
mod refusal;
pub mod uncaught;
mod unification;
