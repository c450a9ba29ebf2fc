//! Explanations of success: the proof tree of an answer, and what gave a variable its value.

use rustc_hash::FxHashMap;

use super::grammar::{Notation, Phrase};
use super::recomputing;
use crate::explain::causes::marks::MarkList;
use crate::explain::model::{Branch, Origin, SliceText};
use crate::explain::record::links::{Links, Reach};
use crate::explain::record::position::Provenance;
use crate::explain::record::position::{Goal, Position};
use crate::explain::record::run::{Happening, Run};
use crate::explain::record::values::{Part, SHORT_TEXT, Values};
use crate::explain::slices::equations::{Basis, Equations};
use crate::explain::slices::premises::Premises;
use crate::explain::slices::sliced::Sliced;
use crate::machine::{ClauseId, Machine, SiteId, SiteKind, Witness};
use crate::slicing::{Node, Solution};
use crate::syntax::diagnostic::{Region, Role};
use crate::syntax::{ARGUMENT_PRIORITY, Spacing, TERM_PRIORITY, WriteOptions, write_term};
use crate::term::room::{Allowance, most_that_fit};
use crate::term::{PathId, Shape, Terms, atom};

/// A proof tree has about this many lines at most.
const MOST_LINES: usize = 2_000;
/// Values are worked out from this many of a proof's events, the earliest.
const MOST_EVENTS: usize = 50_000;
/// About how much memory that takes for an event.
const BYTES_PER_EVENT: usize = 6_000;
const EQUALS_ARGUMENT_PRIORITY: u16 = 699;

/// The answer's variables, and the instance of the query that has them.
fn answer(machine: &mut Machine, query: ClauseId) -> (Witness, PathId) {
    let clause = &machine.database[query];
    let variables = clause.term.arguments(clause.head()).len();
    let witness = machine.witness_answer(variables);
    let run = Run::new(machine, Some(query));
    let own = run.ancestors(run.happening(witness.history).map_or(PathId::EMPTY, |event| {
        match event.clause {
            Some(_) => event.id,
            None => event.goal.step,
        }
    }));
    let step = own
        .filter(|step| step.clause == Some(query))
        .last()
        .map_or(PathId::FORGOTTEN, |step| step.id);
    (witness, step)
}

/// The equations of `links`, with what the answer shows that built-ins made.
fn derive(
    run: &Run,
    query: ClauseId,
    (witness, step): (&Witness, PathId),
    links: Links,
    cells: &[usize],
) -> (Premises, Vec<Node>) {
    let head = Position { clause: query, at: run.machine.database[query].head() };
    let mut premises = Premises::of_links(run, links);
    premises.read_back(run, (step, head), false, |probed| {
        probed.add_witness_cells(witness, cells.iter().copied());
        for (variable, root) in
            probed.variables_of(run, step, head).into_iter().zip(probed.witness_roots(witness))
        {
            probed.equate(variable, root, Basis::Witness(None));
        }
    });
    let variables = premises.equations.variables_of(run, step, head);
    (premises, variables)
}

/// Why the query's variable number `index` has its value in the current answer.
pub fn origin(machine: &mut Machine, query: ClauseId, index: usize) -> Origin {
    let mut origin = Origin {
        message: String::new(),
        slice: SliceText::default(),
        marks: Vec::new(),
        notes: Vec::new(),
    };
    if !machine.store.is_recording() {
        origin.message = "nothing was recorded".to_owned();
        return origin;
    }
    let (witness, step) = answer(machine, query);
    let run = Run::new(machine, Some(query));
    let clause = &machine.database[query];
    let name = clause
        .term
        .arguments(clause.head())
        .nth(index)
        .and_then(|at| clause.variable_name(clause.term.cells[at].payload()));
    let name = name.map_or("_", |name| name.as_str());
    if matches!(witness.terms.shape(index), Shape::Var(_)) {
        origin.message = format!("{name} is still unbound");
        origin.slice.minimal = true;
        return origin;
    }
    origin.message = format!("{name} is `{}`", Values::new(&run, &witness).text(Part::Cell(index)));

    let mut cells: Vec<usize> =
        witness.terms.subterms(index).take(2 * witness.terms.cells.len()).collect();
    cells.sort_unstable();
    cells.dedup();
    let links = Links::follow(&run, cells.iter().map(|&at| witness.paths[at]), Reach::Inputs);
    let (premises, variables) = derive(&run, query, (&witness, step), links, &cells);
    let sliced = Sliced::of_subjects(&run, premises, &variables[index..=index]);

    let mut marks = MarkList::new(&run);
    let top = witness.terms.shape(index);
    let is_value = |&node: &Node| sliced.equations.shape(node) == Some(&top);
    if let Some(value) = sliced
        .kept_nodes()
        .filter(is_value)
        .last()
        .filter(|_| witness.terms.arguments(index).is_empty())
    {
        marks.add_source(
            sliced.equations.provenance(value),
            Role::Primary,
            format!("{name} gets its value from here"),
        );
    }
    marks.add_slice(&sliced, Goal { step, site: SiteId::NOWHERE }, Role::Secondary);
    if sliced.makers().next().is_some() {
        marks.add_origins(&witness, &cells);
    }
    if run.met_forgotten() {
        origin
            .notes
            .push("the record reached its limit, and the earliest steps are forgotten".to_owned());
    }
    Origin { slice: sliced.to_slice(&run), marks: marks.into_vec(), ..origin }
}

/// A proof tree, and the choices that it was made of.
#[derive(Default)]
pub(super) struct Proof {
    pub branches: Vec<Branch>,
    /// For each branch that is a goal, what kind of goal and its place among the choices.
    pub sources: Vec<Source>,
    /// Each event's goal and clause, in order, with those inside libraries.
    pub choices: Vec<(SiteId, Option<ClauseId>)>,
}

#[derive(Clone, Copy)]
pub(super) struct Source {
    pub choice: Option<usize>,
    /// A built-in or an asserted fact gave the answer, so the event does not say which it was.
    pub is_opaque: bool,
}

pub(super) fn remark(subject: String) -> Branch {
    Branch { depth: 0, subject, outcome: String::new(), is_failure: false, region: None }
}

/// The goals that proved the current answer, each with the values that it ended with.
pub(super) fn proof(machine: &mut Machine, query: ClauseId) -> Proof {
    if !machine.store.is_recording() {
        return Proof::default();
    }
    let (witness, step) = answer(machine, query);
    let run = Run::new(machine, Some(query));
    let mut allowance = Allowance::<{ 2 * size_of::<Happening>() }>::default();
    let is_wanted = |event: &Happening| event.id > step && allowance.take(1);
    let mut history: Vec<Happening> = run.history(witness.history).take_while(is_wanted).collect();
    history.reverse();
    if history.first().is_some_and(|first| first.previous != step) {
        let branches = vec![remark("the proof is too long to have been kept".to_owned())];
        return Proof { branches, ..Proof::default() };
    }
    let total = history.iter().filter(|event| event.goal.site.is_shown()).count();
    history.truncate(most_that_fit(history.len().min(MOST_EVENTS), BYTES_PER_EVENT));

    let is_equation = |event: &Happening| match event.clause {
        Some(clause) => clause != ClauseId::ASSERTED_FACT,
        None => machine.database[event.goal.site].kind == SiteKind::Unify,
    };
    let (equations, mut makers): (Vec<Happening>, Vec<Happening>) =
        history.iter().partition(|event| is_equation(event));
    makers.retain(|event| machine.database[event.goal.site].kind != SiteKind::Cut);
    let cells: Vec<usize> = (0..witness.terms.cells.len()).collect();
    let links = Links { equations, makers, is_cut_short: false };
    let Premises { mut equations, makers, .. } =
        derive(&run, query, (&witness, step), links, &cells).0;

    let lines = outline(&run, query, step, &history);
    let goal_node =
        |line: &Line| equations.text(&run, line.goal.step, line.position, line.position.at);
    let nodes: Vec<Node> = lines.iter().map(goal_node).collect();
    let solution = recomputing::solve(&run, &mut equations, &makers);
    let mut notations = FxHashMap::default();
    let branch = |(line, node): (&Line, Node)| {
        let head = line.clause.and_then(|clause| run.region(run.head_position(clause)?));
        let written = run.region(line.position);
        let predicate = head.as_ref().and_then(|_| run.clause(line.clause?)?.predicate);
        let notation = predicate
            .and_then(|id| *notations.entry(id).or_insert_with(|| Notation::of(machine, id)));
        let subject = match &solution {
            Some(solution) => {
                Solved { run: &run, equations: &equations, solution }.line(line, node, notation)
            }
            None => written.as_ref().map(Region::excerpt).unwrap_or_default(),
        };
        let outcome = match (line.clause, &head) {
            (Some(ClauseId::ASSERTED_FACT), _) => "by an asserted fact".to_owned(),
            (Some(clause), Some(head)) => {
                let is_rule = notation.is_some() || machine.database[clause].body().is_some();
                format!(
                    "by the {} on line {}",
                    if is_rule { "rule" } else { "fact" },
                    head.start().0
                )
            }
            _ => String::new(),
        };
        Branch { depth: line.depth, subject, outcome, is_failure: false, region: head.or(written) }
    };
    let mut branches: Vec<Branch> = lines.iter().zip(nodes).map(branch).collect();
    if lines.len() >= MOST_LINES {
        branches.push(remark(format!("... the whole proof has {total} steps")));
    }
    let source = |line: &Line| Source {
        choice: line.event.map(|id| history.partition_point(|event| event.id < id)),
        is_opaque: line.clause.is_none_or(|clause| clause == ClauseId::ASSERTED_FACT)
            && matches!(machine.database[line.goal.site].kind, SiteKind::Call(_)),
    };
    let choices = history.iter().map(|event| (event.goal.site, event.clause)).collect();
    Proof { branches, sources: lines.iter().map(source).collect(), choices }
}

struct Line {
    depth: usize,
    goal: Goal,
    position: Position,
    clause: Option<ClauseId>,
    event: Option<PathId>,
}

/// True for a goal that says nothing about why an answer holds: a cut, a unification that the
/// translation of a grammar rule has added, or a `phrase/2,3`, whose rules are shown.
fn is_noise(run: &Run, site: SiteId) -> bool {
    let position = run.goal_position(site);
    let Some(clause) = run.clause(position.clause) else { return false };
    let mut arguments = clause.term.arguments(position.at);
    match run.machine.database[site].kind {
        SiteKind::Cut => true,
        SiteKind::Unify => arguments.next().is_some_and(|left| clause.location(left).is_none()),
        SiteKind::Call(_) => {
            let (name, arity) = run.goal_functor(site);
            matches!((name.as_str(), arity), ("true", 0) | ("phrase", 2 | 3))
        }
        _ => false,
    }
}

/// A line for each event that the user's text took part in. Tests leave no event, so those that
/// every way through their clause passes are put in by their place in the text.
fn outline(run: &Run, query: ClauseId, root: PathId, history: &[Happening]) -> Vec<Line> {
    let database = &run.machine.database;
    let mut children: FxHashMap<PathId, Vec<Happening>> = FxHashMap::default();
    history.iter().for_each(|&event| children.entry(event.goal.step).or_default().push(event));
    let body = |step: PathId, clause: ClauseId, depth: usize| {
        let mut events: Vec<(Option<Happening>, Goal, usize)> = children
            .get(&step)
            .into_iter()
            .flatten()
            .map(|&event| (Some(event), event.goal, depth))
            .collect();
        let tests = run.clause(clause).map_or(&[][..], |clause| clause.sites()).iter();
        let tests = tests.filter(|&&site| {
            matches!(database[site].kind, SiteKind::Test | SiteKind::Negation)
                && run.is_unconditional(site)
        });
        events.extend(tests.map(|&site| (None, Goal { step, site }, depth)));
        events
            .sort_by_key(|(_, goal, _)| run.goal_region(goal.site).map(|region| region.span.start));
        events.into_iter().rev()
    };
    let mut pending: Vec<_> = body(root, query, 0).collect();
    let mut lines = Vec::new();
    while let Some((event, goal, depth)) = pending.pop().filter(|_| lines.len() < MOST_LINES) {
        let clause = event.and_then(|event| event.clause);
        let is_users = |clause: ClauseId| run.clause(clause).is_some() && !run.is_library(clause);
        let position = match (event, clause) {
            (Some(event), Some(clause)) if is_users(clause) => {
                run.head_position(clause).map(|head| (Goal { step: event.id, ..goal }, head))
            }
            _ => (goal.site.is_shown() && !is_noise(run, goal.site))
                .then(|| (goal, run.goal_position(goal.site))),
        };
        let id = event.map(|event| event.id);
        lines.extend(position.map(|(goal, position)| Line {
            depth,
            goal,
            position,
            clause,
            event: id,
        }));
        if let Some((event, clause)) = event.zip(clause) {
            pending.extend(body(event.id, clause, depth + usize::from(position.is_some())));
        }
    }
    lines
}

/// Terms of a system, with its solution put in.
pub(super) struct Solved<'a> {
    pub run: &'a Run<'a>,
    pub equations: &'a Equations,
    pub solution: &'a Solution,
}

impl Solved<'_> {
    fn line(&self, line: &Line, goal: Node, notation: Option<Notation>) -> String {
        let write = |node| self.text(goal, node, ARGUMENT_PRIORITY);
        let rule = notation
            .and_then(|notation| Phrase { terms: self, goal, notation, write: &write }.rule());
        let equation = || self.equation(line, goal);
        rule.or_else(equation).unwrap_or_else(|| self.text(goal, goal, TERM_PRIORITY))
    }

    /// Both sides of a `=` have the same value, so a side that is a variable is shown by its name.
    fn equation(&self, line: &Line, goal: Node) -> Option<String> {
        let is_equation =
            line.clause.is_none() && self.shape(goal) == Shape::Compound(atom::EQUALS, 2);
        let clause = self.run.clause(line.position.clause).filter(|_| is_equation)?;
        let mut sides = clause.term.arguments(line.position.at);
        let name = sides.find_map(|at| self.run.variable_name(Position { at, ..line.position }))?;
        Some(format!("{name} = {}", self.text(goal, self.arg(goal, 1), EQUALS_ARGUMENT_PRIORITY)))
    }

    /// A part of a goal. An unbound argument of the goal has the name that it was written with.
    fn text(&self, goal: Node, node: Node, priority: u16) -> String {
        let nodes: Vec<Node> = self.equations.system.args(goal).to_vec();
        let written = |class: usize| {
            let node = nodes.iter().find(|&&node| self.solution.class(node) == class)?;
            let Provenance::Text { exact, .. } = self.equations.provenance(*node) else {
                return None;
            };
            self.run.region(exact).map(|region| region.excerpt())
        };
        let name = |class: usize| Some(written(class).unwrap_or_else(|| "_".to_owned()));
        let options = WriteOptions {
            max_length: Some(2 * SHORT_TEXT),
            priority,
            spacing: Spacing::Goals,
            variable_name: Some(&name),
            quoted: true,
            ..WriteOptions::default()
        };
        write_term(self, node, &self.run.machine.operators, &options)
    }

    fn value(&self, node: Node) -> Node {
        self.solution.value(node).unwrap_or(node)
    }
}

impl Terms for Solved<'_> {
    type Id = Node;

    fn shape(&self, node: Node) -> Shape {
        self.equations
            .shape(self.value(node))
            .cloned()
            .unwrap_or(Shape::Var(self.solution.class(node)))
    }

    fn arg(&self, compound: Node, index: usize) -> Node {
        let arguments = self.equations.system.args(self.value(compound));
        arguments[index.min(arguments.len() - 1)]
    }

    fn identity(&self, compound: Node) -> usize {
        self.solution.class(compound)
    }
}
