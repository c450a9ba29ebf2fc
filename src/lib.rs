//! A Prolog that tells you why a query failed.
//!
//! An [`Engine`] holds a program. A [`Query`] gives [`Answer`]s, whose [`Value`]s outlive it, or
//! an [`Explanation`] of why there are none. [`Engine::ask`] does both and gives a [`Report`] to
//! print. The module [`unify`] diagnoses equations without any Prolog.
//!
//! ```
//! use whylog::{Engine, Layout, View};
//!
//! let mut engine = Engine::default();
//! engine.load_text("family.pl", "parent(tom, ann). parent(tom, bob).")?;
//!
//! let mut children = Vec::new();
//! for answer in engine.query("parent(tom, Child)")? {
//!     children.extend(answer?.get("Child").map(|child| child.view()));
//! }
//! assert_eq!(children, [View::Atom("ann"), View::Atom("bob")]);
//!
//! let mut query = engine.query("parent(tim, Child)")?;
//! assert!(query.next().is_none());
//! assert!(query.explain(3).text(&Layout::default()).contains("family.pl:1"));
//! # Ok::<(), whylog::Error>(())
//! ```

mod api;
mod clock;
pub mod debug;
mod explain;
mod machine;
mod prolog;
mod report;
mod slicing;
mod syntax;
mod term;
mod testing;
mod trial;
pub mod unify;
mod workbench;

pub use api::{
    Answer, Engine, Error, ErrorKind, FixRequest, Interrupter, Options, Query, Request, Value,
    View, WriteError,
};
#[cfg(all(target_family = "wasm", target_os = "unknown"))]
pub use clock::set_clock;
pub use explain::{
    Branch, Cause, CauseKind, Completeness, Constraint, Equation, Explanation, Origin,
    SliceText as Slice,
};
pub use report::{Agreement, Comparison, Ending, Layout, Reply, Report, TestReport, printable};
pub use report::{FixReport, FixResult, SliceReport};
pub use syntax::diagnostic::{Diagnostic, Edit, Mark, Region, Repair, Role, Severity};
pub use syntax::{clause_end, is_blank};
pub use term::OccursCheck;
pub use testing::{TestResult, Verdict};
pub use trial::reduce::SlicedProgram;

/// Runs the manual's Rust examples as tests.
#[cfg(doctest)]
#[doc = include_str!("../docs/embedding.md")]
struct Manual;
