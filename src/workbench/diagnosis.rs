//! Solves the equations and answers the questions of an inquiry.

use rustc_hash::FxHashMap;

use super::notation::Detail;
use super::{Equations, StepLine, Steps, WorkbenchError};
use crate::explain::{Graph, Highlight};
use crate::slicing::{
    Depth, Failure, Label, Minimal, Mode, Node, Path, PathTooLong, Solution, Symptom, ValueSlice,
};
use crate::workbench::solvers::{Form, SharedTerms, ShortestPaths, TermId, read_off};

/// The solved form counts as huge above this many bytes, if it is also ten times the input.
const HUGE: usize = 10_000;

/// What to find out about some [`Equations`]. The default solves them over rational trees.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Inquiry {
    /// Rational or finite trees.
    pub mode: Mode,
    /// The form of the unifier. A solved form that would be huge is given as triangular.
    pub form: Form,
    /// Whether paths must be shortest.
    pub shortest: bool,
    /// Find every minimal slice, up to this many.
    pub all: Option<usize>,
    /// Also show the steps of this solver.
    pub steps: Option<Steps>,
    /// Also list the vertices and edges of the graph, and the classes of a solution.
    pub graph: bool,
    /// Questions to answer, in this order.
    pub questions: Vec<Question>,
}

/// A question about vertices, named as for [`Equations::vertex`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Question {
    /// The value of a vertex, and a minimal slice that gives it.
    Solution(String),
    /// Whether two vertices unify, and by which path.
    Unifies(String, String),
    /// Whether the second vertex is part of the value of the first, and by which path.
    Reaches(String, String),
    /// What a path, written as for [`Equations::parse_path`], proves.
    Path(String),
}

/// What was found out, ready to be written as text, JSON or a graph.
#[derive(Clone, Debug)]
pub struct Diagnosis<'a> {
    pub(crate) equations: &'a Equations,
    pub(crate) inquiry: Inquiry,
    pub(crate) steps: Vec<StepLine>,
    pub(crate) finding: Finding,
    /// One for each question.
    pub(crate) responses: Vec<Response>,
}

#[derive(Clone, Debug)]
pub enum Finding {
    Solved {
        solution: Solution,
        form: Form,
        bindings: Vec<(String, String)>,
    },
    Unsolvable {
        /// There is at least one.
        contradictions: Vec<Minimal>,
        /// True if every minimal slice was looked for and found.
        is_complete: bool,
        /// True if there is no clash, so that the equations have a solution over rational trees.
        has_only_cycles: bool,
    },
}

#[derive(Clone, Debug)]
pub enum Response {
    Value(String, ValueSlice),
    /// A path that was found or given. One that was given may prove nothing.
    Path(Path),
    /// Yes, by a path that is too long to write out.
    TooLong,
    No,
    /// The question is about a solution, and there is none.
    Moot,
}

impl Diagnosis<'_> {
    /// Whether the equations have a solution.
    pub fn is_solvable(&self) -> bool {
        matches!(self.finding, Finding::Solved { .. })
    }

    /// The graph. Marked is the path or slice of the first question that has one, or else the
    /// path of the first cause.
    pub fn graph(&self) -> Graph {
        let asked = self.responses.iter().find_map(|response| match response {
            Response::Path(path) => Some(Highlight::of_path(path)),
            Response::Value(_, found) => Some(Highlight::of_slice(&found.slice)),
            _ => None,
        });
        let highlight = asked.or_else(|| self.contradictions().first().map(Highlight::of_failure));
        self.equations.graph(&highlight.unwrap_or_default())
    }

    pub(crate) fn contradictions(&self) -> &[Minimal] {
        match &self.finding {
            Finding::Unsolvable { contradictions, .. } => contradictions,
            Finding::Solved { .. } => &[],
        }
    }
}

impl Equations {
    /// Solves the equations and answers the inquiry.
    pub fn examine(&self, inquiry: &Inquiry) -> Result<Diagnosis<'_>, WorkbenchError> {
        let shortest = inquiry.shortest.then(|| ShortestPaths::new(&self.system)).transpose();
        let shortest = shortest.map_err(|error| {
            WorkbenchError::new("resource_error", "vertices", error)
                .with_help("without `--shortest` there is no such limit".to_owned())
        })?;
        let steps = inquiry.steps.map(|steps| self.steps(steps, inquiry.mode)).transpose()?;
        let mut asked = Vec::new();
        for question in &inquiry.questions {
            if let Question::Solution(name) = question {
                asked.push(self.vertex(name)?);
            }
        }
        let (finding, values) = match self.system.solve(inquiry.mode) {
            Ok(solution) => self.solved(solution, inquiry.form, &asked),
            Err(failure) => (self.failed(&failure, shortest.as_ref(), inquiry), Vec::new()),
        };
        let solution = match &finding {
            Finding::Solved { solution, .. } => Some(solution),
            Finding::Unsolvable { .. } => None,
        };
        let mut values = values.into_iter();
        let responses = inquiry.questions.iter().map(|question| match question {
            Question::Solution(_) => Ok(values.next().unwrap_or(Response::Moot)),
            Question::Path(text) => self.parse_path(text).map(Response::Path),
            Question::Unifies(from, to) | Question::Reaches(from, to) => {
                let (from, to) = (self.vertex(from)?, self.vertex(to)?);
                let path = match (matches!(question, Question::Unifies(..)), solution, &shortest) {
                    (_, None, _) => return Ok(Response::Moot),
                    (true, _, Some(shortest)) => shortest.unifies(from, to),
                    (false, _, Some(shortest)) => shortest.reaches(from, to),
                    (true, Some(solution), None) => solution.unifies(from, to),
                    (false, Some(solution), None) => solution.reaches(&self.system, from, to),
                };
                Ok(match path {
                    Some(Ok(path)) => Response::Path(path),
                    Some(Err(PathTooLong)) => Response::TooLong,
                    None => Response::No,
                })
            }
        });
        let responses = responses.collect::<Result<_, _>>()?;
        let (inquiry, steps) = (inquiry.clone(), steps.unwrap_or_default());
        Ok(Diagnosis { equations: self, inquiry, steps, finding, responses })
    }

    pub(super) fn is_named(&self, variable: u32) -> bool {
        self.variables[variable as usize].is_named
    }

    fn solved(&self, solution: Solution, form: Form, asked: &[Node]) -> (Finding, Vec<Response>) {
        let class = |node| solution.class(node);
        let (unifier, values) = read_off(&self.system, class, form, |id| self.is_named(id), asked);
        let roots: Vec<TermId> = unifier.bindings.iter().map(|&(_, value)| value).collect();
        let terms = &unifier.terms;
        let limit = HUGE.max(10 * self.source.text().len());
        let is_huge = |roots: &[TermId]| self.written_size(terms, roots) > limit;
        if form == Form::Solved && (is_huge(&roots) || is_huge(&values)) {
            return self.solved(solution, Form::Triangular, asked);
        }
        let counts = occurrences(terms, &roots);
        let is_alone = |id: usize| {
            !self.variables[id].is_named && counts.get(&Label::Variable(id as u32)) == Some(&1)
        };
        let write = |value| self.shared(terms, value, Detail::Whole, is_alone);
        let binding =
            |&(id, value): &(u32, _)| (self.variables[id as usize].name.clone(), write(value));
        let response = |(&node, &value)| {
            Response::Value(write(value), solution.value_slice(&self.system, node, Depth::Whole))
        };
        let responses = asked.iter().zip(&values).map(response).collect();
        let bindings = unifier.bindings.iter().map(binding).collect();
        (Finding::Solved { solution, form, bindings }, responses)
    }

    /// About how many bytes the terms take when written out.
    fn written_size(&self, terms: &SharedTerms, roots: &[TermId]) -> usize {
        let mut counts = occurrences(terms, roots);
        let size = |node: Node| match counts.remove(&self.system.label(node)) {
            Some(count) => count.saturating_mul(self.whole_symbol(node).len() + 2),
            None => 0,
        };
        self.system.nodes().map(size).fold(0, usize::saturating_add)
    }

    fn failed(
        &self,
        failure: &Failure,
        shortest: Option<&ShortestPaths>,
        inquiry: &Inquiry,
    ) -> Finding {
        let (system, mode) = (&self.system, inquiry.mode);
        let (mut found, mut is_complete) = (Vec::new(), false);
        if let Some(limit) = inquiry.all {
            let all = system.minimal_slices(mode, limit);
            (found, is_complete) = (all.slices, all.complete);
        }
        if let Some(failure) = shortest.and_then(|shortest| shortest.failure(mode)) {
            let mut first = failure.minimal_slice(system, mode);
            first.path = failure.path().cloned();
            let count = found.len().max(1);
            found.retain(|other| other.slice != first.slice);
            found.insert(0, first);
            found.truncate(count);
        } else if found.is_empty() {
            found.push(failure.minimal_slice(system, mode));
        }
        let has_only_cycles = matches!(failure.symptom(), Symptom::Cycle(..));
        Finding::Unsolvable { contradictions: found, is_complete, has_only_cycles }
    }
}

/// How often each variable and symbol occurs when the terms are written out.
fn occurrences(terms: &SharedTerms, roots: &[TermId]) -> FxHashMap<Label, usize> {
    fn add<K: Eq + std::hash::Hash>(counts: &mut FxHashMap<K, usize>, key: K, more: usize) {
        let count = counts.entry(key).or_default();
        *count = count.saturating_add(more);
    }
    let (mut by_term, mut by_label) = (FxHashMap::default(), FxHashMap::default());
    roots.iter().for_each(|&root| add(&mut by_term, root, 1));
    for term in terms.subterms(roots.iter().copied()).into_iter().rev() {
        let count = by_term[&term];
        add(&mut by_label, terms.label(term), count);
        terms.args(term).iter().for_each(|&arg| add(&mut by_term, arg, count));
    }
    by_label
}
