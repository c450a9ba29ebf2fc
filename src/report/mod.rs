//! Text, JSON and HTML from answers, explanations and diagnostics. Nothing here decides on a cause.

mod comparison;
pub(crate) mod debug;
mod excerpt;
mod fix;
mod html;
mod json;
mod message;
mod model;
mod reduced;
mod repair;
mod style;
mod testing;
mod text;
mod tree;
mod workbench;

pub use comparison::{Agreement, Comparison};
pub use fix::{FixReport, FixResult};
pub use model::{Ending, Reply, Report};
pub use reduced::SliceReport;
pub use style::{Layout, printable};
pub use testing::TestReport;
