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

mod builtins;
mod diagnose;
mod diagnostic;
mod engine;
mod explain;
mod library;
mod load;
mod machine;
mod reduce;
mod report;
mod stream;
mod syntax;
mod term;
pub mod unify;
mod workbench;

pub use diagnostic::{Diagnostic, Mark, Region, Role, Severity};
pub use engine::{
    Answer, Engine, Error, ErrorKind, Interrupter, Options, Query, Request, Value, View,
};
pub use explain::{Branch, Cause, CauseKind, Completeness, Equation, Explanation, Origin, Slice};
pub use load::{TestResult, Verdict};
pub use reduce::SlicedProgram;
pub use report::SliceReport;
pub use report::{Agreement, Comparison, Ending, Layout, Reply, Report, TestReport, printable};
pub use syntax::{clause_end, is_blank};
pub use term::OccursCheck;

/// Runs the manual's Rust examples as tests.
#[cfg(doctest)]
#[doc = include_str!("../docs/embedding.md")]
struct Manual;
