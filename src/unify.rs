//! Unification that says why.
//!
//! | To | Start at |
//! |---|---|
//! | solve equations over your own terms and get errors by your own labels | [`Constraints`] |
//! | work with the graph: paths, slices, shortest paths | [`System`] |
//! | read equations in Prolog syntax and report as `whylog unify` does | [`Equations`] |
//! | watch a solver step by step | [`Derivation`], [`Rewriting`] |
//!
//! A *slice* is some of the equations, with the subterms that do not matter replaced by *holes*.
//! A *path* in the unification graph proves that two vertices unify, or that one is part of the
//! other's value. Equations fail by a *clash* of two symbols or, over finite trees, by a *cycle*.
//!
//! ```
//! use whylog::unify::{Constraints, Head, Mode, Term};
//!
//! #[derive(Clone, Debug, PartialEq)]
//! struct Type(Head<char, &'static str>, Vec<Type>);
//!
//! impl Term for Type {
//!     type Variable = char;
//!     type Symbol = &'static str;
//!
//!     fn head(&self) -> Head<char, &'static str> {
//!         self.0.clone()
//!     }
//!     fn arguments(&self) -> impl Iterator<Item = &Type> {
//!         self.1.iter()
//!     }
//!     fn build(head: Head<char, &'static str>, arguments: Vec<Type>) -> Type {
//!         Type(head, arguments)
//!     }
//! }
//!
//! let unknown = |name| Type(Head::Variable(name), vec![]);
//! let named = |name| Type(Head::Symbol(name), vec![]);
//! let function = |from, to| Type(Head::Symbol("->"), vec![from, to]);
//!
//! let mut constraints = Constraints::default();
//! constraints.equate(&unknown('f'), &function(named("int"), named("int")), "definition");
//! constraints.equate(&unknown('y'), &named("text"), "unrelated");
//! constraints.equate(&unknown('f'), &function(named("bool"), unknown('r')), "call");
//!
//! let Err(conflict) = constraints.solve(Mode::Finite) else { panic!("int is not bool") };
//! assert_eq!(conflict.terms, [named("int"), named("bool")]);
//! let labels: Vec<_> = conflict.slice.iter().map(|reason| *reason.label).collect();
//! assert_eq!(labels, ["definition", "call"]);
//! assert_eq!(conflict.slice[1].right, function(named("bool"), Type(Head::Hole, vec![])));
//! ```

pub use crate::slicing::{
    Depth, Edge, Failure, Judgement, Label, MINIMAL_EQUATIONS, MINIMAL_NODES, Minimal, Mode, Node,
    Path, PathError, PathTooLong, Projection, Slice, Solution, Step, Symptom, System, ValueSlice,
};
pub use crate::workbench::solvers::{
    AllSlices, Constraints, Derivation, Form, Head, Reason, Rewriting, Rule, SHORTEST_VERTICES,
    SharedTerms, ShortestPaths, Solved, Synchronisation, Term, TermId, TooManyVertices, Unifier,
    Unsolvable as Conflict,
};
pub use crate::workbench::{
    Diagnosis as Report, Equations, Graph, GraphEdge, GraphVertex, Inquiry as Request, Question,
    Steps, WorkbenchError,
};
