//! The work of the two stepwise solvers, a line per step.

use super::notation::{Detail, join_up_to};
use super::{Equations, WorkbenchError};
use crate::slicing::{Mode, Node, Symptom};
use crate::workbench::solvers::{Derivation, Rewriting, SharedTerms, TermId};

/// Each line shows the whole state, so the text grows with the square of the input.
const MOST_NODES: usize = 1_000;
const MOST_RULES: usize = 5_000;
const MOST_PER_LINE: usize = 100;
const TERM: Detail = Detail::Short(200);

/// A solver whose steps can be shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Steps {
    /// A [`Derivation`].
    Rules,
    /// A [`Rewriting`].
    Graph,
}

#[derive(Clone, Debug)]
pub struct StepLine {
    pub rule: String,
    /// What the rule was applied to.
    pub on: Option<String>,
    pub state: String,
}

impl StepLine {
    fn new(rule: impl ToString, on: Option<String>, state: String) -> StepLine {
        StepLine { rule: rule.to_string(), on, state }
    }
}

impl Equations {
    pub(super) fn steps(&self, steps: Steps, mode: Mode) -> Result<Vec<StepLine>, WorkbenchError> {
        let nodes = self.system.nodes().len();
        if nodes > MOST_NODES {
            return Err(too_large(format!(
                "steps are shown for up to {MOST_NODES} occurrences of symbols and variables, \
                 and these equations have {nodes}"
            )));
        }
        match steps {
            Steps::Rules => self.rule_steps(mode),
            Steps::Graph => Ok(self.graph_steps(mode)),
        }
    }

    fn shared_equation(&self, terms: &SharedTerms, (left, right): (TermId, TermId)) -> String {
        let side = |term| self.shared(terms, term, TERM, |_| false);
        format!("{} = {}", side(left), side(right))
    }

    fn rule_steps(&self, mode: Mode) -> Result<Vec<StepLine>, WorkbenchError> {
        let state = |derivation: &Derivation| match derivation.equations() {
            Some(equations) => {
                let write = |&equation| self.shared_equation(derivation.terms(), equation);
                format!("{{{}}}", join_up_to(equations.iter().map(write), MOST_PER_LINE, ", "))
            }
            None => "fail".to_owned(),
        };
        let mut derivation = Derivation::new(&self.system, mode);
        if derivation.clone().nth(MOST_RULES).is_some() {
            return Err(too_large(format!("the derivation takes more than {MOST_RULES} steps")));
        }
        let mut lines = vec![StepLine::new("start", None, state(&derivation))];
        while let Some((rule, equation)) = derivation.next() {
            let on = self.shared_equation(derivation.terms(), equation);
            lines.push(StepLine::new(rule, Some(on), state(&derivation)));
        }
        Ok(lines)
    }

    /// An edge as `f(x: y1 y2)`: its symbol, its result point and the points of its arguments.
    fn hyperedge(&self, graph: &Rewriting, edge: Node) -> String {
        let name = |node| self.name(graph.point(node));
        let args: Vec<String> = self.system.args(edge).iter().map(|&arg| name(arg)).collect();
        let colon = if args.is_empty() { "" } else { ": " };
        format!("{}({}{colon}{})", self.symbol(edge), name(edge), args.join(" "))
    }

    fn graph_steps(&self, mode: Mode) -> Vec<StepLine> {
        let state = |graph: &Rewriting| {
            let mut edges = graph.edges().to_vec();
            edges.sort_by_key(|&edge| self.span(edge).start);
            join_up_to(edges.iter().map(|&edge| self.hyperedge(graph, edge)), MOST_PER_LINE, " | ")
        };
        let mut graph = Rewriting::new(&self.system);
        let mut lines = vec![StepLine::new("start", None, state(&graph))];
        let mut before = graph.clone();
        while let Some(transition) = graph.next() {
            let meetings = transition.iter().map(|meeting| {
                let point = self.name(before.point(meeting.stays));
                format!("{} at {point}", self.symbol(meeting.stays))
            });
            let on = join_up_to(meetings, MOST_PER_LINE, ", ");
            lines.push(StepLine::new("synchronise", Some(on), state(&graph)));
            before = graph.clone();
        }
        let edge = |edge| self.hyperedge(&before, edge);
        let (rule, state) = match graph.finish_with_names(mode, |id| self.is_named(id)) {
            Err(Symptom::Clash(one, other)) => {
                ("clash", format!("{} | {}", edge(one), edge(other)))
            }
            Err(Symptom::Cycle(_, compound)) => ("cycle", edge(compound)),
            Ok(unifier) => {
                let bindings = unifier.bindings.iter().map(|&(id, value)| {
                    let value = self.shared(&unifier.terms, value, Detail::Whole, |_| false);
                    format!("{} = {value}", self.variables[id as usize].name)
                });
                ("unifier", format!("{{{}}}", bindings.collect::<Vec<_>>().join(", ")))
            }
        };
        lines.push(StepLine::new(rule, None, state));
        lines
    }
}

fn too_large(message: String) -> WorkbenchError {
    WorkbenchError::new("resource_error", "steps", message)
        .with_help("without `--steps` there is no such limit".to_owned())
}
