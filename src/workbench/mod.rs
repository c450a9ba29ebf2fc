//! The unification workbench: equations in Prolog syntax, and questions about them.
//!
//! `equations` reads the text into a system, and `notation` names its vertices and paths.
//! `diagnosis` runs the algorithms of `slicing` and `solvers`. What they find is data, which
//! `report` prints.

mod diagnosis;
mod equations;
mod error;
mod notation;
pub mod solvers;
mod steps;

pub use diagnosis::{Diagnosis, Finding, Inquiry, Question, Response};
pub use equations::Equations;
pub use error::WorkbenchError;
pub use notation::{Detail, join_up_to};
pub use steps::{StepLine, Steps};

pub use crate::explain::{Graph, GraphEdge, GraphVertex};
