//! The unification workbench: equations in Prolog syntax, questions about them, and reports.
//!
//! `equations` reads the text into a system and `notation` writes its parts. `report` runs the
//! algorithms of `diagnose`; `text`, `json`, `graph` and `finding` present what they found.

mod equations;
mod error;
mod finding;
mod graph;
mod json;
mod notation;
mod report;
mod snippet;
mod steps;
mod text;

pub use equations::Equations;
pub use error::WorkbenchError;
pub use graph::{Graph, GraphEdge, GraphVertex};
pub use report::{Question, Report, Request};
pub use steps::Steps;
