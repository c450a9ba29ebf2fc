//! The options of a test or a unit.

use crate::prolog::load::trees::{items, parts};
use crate::syntax::{Node, Tree};

/// What the body of a test must do.
#[derive(Clone, Copy, Default)]
pub enum Expectation {
    #[default]
    Success,
    /// Holds the option itself.
    Failure(Node),
    Ball(Node),
    /// `error(Formal)` or `error(Formal, Context)`.
    Error(Node),
    /// `all(Template == List)`, or `set(...)` if `sorted`.
    Answers {
        option: Node,
        comparison: Node,
        sorted: bool,
    },
}

#[derive(Clone, Default)]
pub struct TestOptions {
    pub expectation: Expectation,
    /// Goals that must hold after the body.
    pub checks: Vec<Node>,
    /// The body may leave a choice point.
    pub nondet: bool,
    /// The body runs with the occurs check.
    pub needs_finite_trees: bool,
    pub blocked: Option<Node>,
    pub forall: Option<Node>,
    pub condition: Option<Node>,
    pub setup: Option<Node>,
    pub cleanup: Option<Node>,
}

impl TestOptions {
    /// The error is an option that is not known.
    pub fn read(tree: &Tree, list: Option<Node>) -> Result<TestOptions, Node> {
        let mut options = TestOptions::default();
        for option in list.into_iter().flat_map(|list| items(tree, list)) {
            match parts(tree, option) {
                ("nondet", []) => options.nondet = true,
                ("sto", &[trees]) if parts(tree, trees).0 == "finite_trees" => {
                    options.needs_finite_trees = true
                }
                ("true", []) | ("sto" | "timeout", [_]) => {}
                ("true", &[checks]) => options.checks.extend(items(tree, checks)),
                ("=" | "==" | "=:=" | "=@=" | "\\=" | "\\==", [_, _]) => {
                    options.checks.push(option)
                }
                ("fail" | "false", []) => options.expectation = Expectation::Failure(option),
                ("throws" | "exception", &[ball]) => options.expectation = Expectation::Ball(ball),
                ("error", [_] | [_, _]) => options.expectation = Expectation::Error(option),
                (name @ ("all" | "set"), &[comparison])
                    if tree.arguments(comparison).len() == 2 =>
                {
                    options.expectation =
                        Expectation::Answers { option, comparison, sorted: name == "set" };
                }
                ("blocked" | "fixme", &[reason]) => options.blocked = Some(reason),
                ("forall", &[goal]) => options.forall = Some(goal),
                ("condition", &[goal]) => options.condition = Some(goal),
                ("setup", &[goal]) => options.setup = Some(goal),
                ("cleanup", &[goal]) => options.cleanup = Some(goal),
                _ => return Err(option),
            }
        }
        Ok(options)
    }
}
