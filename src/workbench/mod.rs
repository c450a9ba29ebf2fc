//! The unification workbench: equations in Prolog syntax, questions about them, and reports.
//!
//! `equations` reads the text into a system and `notation` writes its parts. `diagnosis` runs the
//! algorithms of `slicing` and `solvers`; `text`, `json`, `graph` and `finding` present what they found.

mod diagnosis;
mod equations;
mod error;
mod finding;
mod graph;
mod json;
mod notation;
mod snippet;
pub mod solvers;
mod steps;
mod text;

pub use diagnosis::{Diagnosis, Inquiry, Question};
pub use equations::Equations;
pub use error::WorkbenchError;
pub use graph::{Graph, GraphEdge, GraphVertex};
pub use steps::Steps;
