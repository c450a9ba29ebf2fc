//! From some cells of a witness to the equations of the branch that gave them their values.
//!
//! The record does not keep what a built-in made. It is read back instead: the witness says what
//! the cells held, the equations carry that back to the built-in's variables, and whatever those
//! then have beyond what the text explains is what the built-in must have made.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::explain::record::links::{Links, Reach};
use crate::explain::record::position::Provenance;
use crate::explain::record::position::{Goal, Position};
use crate::explain::record::run::{Happening, Run};
use crate::explain::slices::equations::{Basis, Equations, Layer, Variable};
use crate::machine::{SiteKind, Witness};
use crate::slicing::{Label, Mode, Node, Solution};
use crate::term::{Atom, Constant, MadeValue, PathId, PathNode, Shape, Tag, Terms};

/// The equations stop growing at this many nodes, and earlier values are taken as given.
const MOST_NODES: usize = 600_000;

pub struct Premises {
    pub equations: Equations,
    pub makers: Vec<Happening>,
    /// Something was taken as given because its path was too long to read.
    pub is_cut_short: bool,
}

impl Equations {
    /// Says what the witness holds in each of `cells`.
    pub fn add_witness_cells(&mut self, witness: &Witness, cells: impl Iterator<Item = usize>) {
        let terms = &witness.terms;
        let mut described = FxHashSet::default();
        for at in cells.filter(|&at| !terms.cells[at].is(Tag::Functor)) {
            let (cell, source) = (terms.cells[at], Provenance::Witness(at));
            let value = match cell.tag() {
                Tag::Ref | Tag::Attributed | Tag::Struct => {
                    self.variable(Variable::Shared(cell.payload()), source)
                }
                Tag::Marked => {
                    let holes: Vec<Node> =
                        (0..cell.arity().min(1024)).map(|_| self.hole()).collect();
                    self.symbol(Shape::Compound(cell.name(), cell.arity()), source, &holes)
                }
                _ => self.symbol(terms.shape(at), source, &[]),
            };
            let holder = self.variable(Variable::Cell(at), source);
            self.equate(holder, value, Basis::Witness(Some(at)));
            if cell.is(Tag::Struct) && described.insert(cell) {
                let argument = |at| self.variable(Variable::Cell(at), Provenance::Witness(at));
                let arguments: Vec<Node> = terms.arguments(at).map(argument).collect();
                let compound = self.symbol(terms.shape(at), source, &arguments);
                let shared = self.variable(Variable::Shared(cell.payload()), source);
                self.equate(shared, compound, Basis::Witness(None));
            }
        }
    }

    /// The roots of a witness as variables.
    pub fn witness_roots(&mut self, witness: &Witness) -> Vec<Node> {
        (0..witness.roots)
            .map(|at| self.variable(Variable::Cell(at), Provenance::Witness(at)))
            .collect()
    }

    /// Says that the witnessed goal's arguments or variables are the witness's roots.
    pub fn add_witness_goal(&mut self, run: &Run, witness: &Witness, name: Atom) {
        let (roots, goal) = (self.witness_roots(witness), Goal::from(witness));
        let site = &run.machine.database[witness.site];
        if let SiteKind::Call(_) = site.kind {
            self.equate_call(run, goal, (name, Provenance::Nowhere, &roots), Basis::Witness(None));
            return;
        }
        for (input, root) in site.inputs[..site.variable_inputs].iter().zip(roots) {
            let position = Position { clause: site.clause, at: input.at as usize };
            let variable = self.text(run, goal.step, position, site.goal);
            self.equate(variable, root, Basis::Witness(None));
        }
    }

    /// Adds the value of a built-in that its path node holds, if it does.
    pub fn add_known_value(&mut self, run: &Run, maker: Happening) -> Option<usize> {
        let (argument, constant) = match run.node(maker.id) {
            PathNode::Made { value: MadeValue::Int { argument, value }, .. } => {
                (argument, Constant::Int(value.into()))
            }
            PathNode::Made { value: MadeValue::Atom { argument, value }, .. } => {
                (argument, Constant::Atom(value))
            }
            _ => return None,
        };
        let position = run.goal_position(maker.goal.site);
        let result = run.result_position(maker.goal.site).or_else(|| {
            let at =
                run.clause(position.clause)?.term.arguments(position.at).nth(argument as usize)?;
            Some(Position { at, ..position })
        })?;
        let left = self.text(run, maker.goal.step, result, position.at);
        let right = self.symbol(Shape::Constant(constant), Provenance::Made(maker.goal), &[]);
        Some(self.equate(left, right, Basis::Made(maker)))
    }
}

impl Premises {
    /// `name` is that of the witnessed goal's predicate. With `with_aliases`, a made term is kept
    /// even if it only says which variables are the same, as a cycle needs.
    pub fn new(
        run: &Run,
        (witness, name): (&Witness, Atom),
        cells: &[usize],
        reach: Reach,
        with_aliases: bool,
    ) -> Premises {
        let links = Links::follow(run, cells.iter().map(|&at| witness.paths[at]), reach);
        let mut premises = Premises::of_links(run, links);
        let subject = (witness.step, run.goal_position(witness.site));
        premises.read_back(run, subject, with_aliases, |probed| {
            probed.add_witness_cells(witness, cells.iter().copied());
            probed.add_witness_goal(run, witness, name);
        });
        premises
    }

    /// Adds the values that built-ins made, as told by the equations that `observe` adds. What
    /// is then still missing from the variables of `subject` is taken as given.
    pub fn read_back(
        &mut self,
        run: &Run,
        (step, subject): (PathId, Position),
        with_aliases: bool,
        observe: impl Fn(&mut Equations),
    ) {
        let probe = |equations: &Equations| {
            let mut probed = equations.clone();
            observe(&mut probed);
            let solution = probed.system.solve(Mode::Rational).ok()?;
            Some(Probe { known_nodes: equations.sources.len(), probed, solution, with_aliases })
        };
        let mut made = Vec::new();
        for &maker in &self.makers {
            let variables =
                self.equations.variables_of(run, maker.goal.step, made_part(run, maker));
            made.extend(variables.into_iter().map(|variable| (variable, Basis::Made(maker))));
        }
        if !made.is_empty()
            && let Some(probe) = probe(&self.equations)
        {
            probe.read_back(&mut self.equations, &made);
        }
        for _ in 0..2 {
            let variables = self.equations.variables_of(run, step, subject);
            let given: Vec<_> =
                variables.into_iter().map(|variable| (variable, Basis::Given)).collect();
            match probe(&self.equations) {
                Some(probe) => return probe.read_back(&mut self.equations, &given),
                // Destructive assignment can make the equations untrue. The witness still holds.
                None => (self.equations, self.makers) = Default::default(),
            }
        }
    }

    pub fn of_links(run: &Run, links: Links) -> Premises {
        let mut equations = Equations::default();
        let size = |event: &Happening| {
            let clauses = [Some(run.goal_position(event.goal.site).clause), event.clause];
            let sizes = clauses.into_iter().flatten().filter_map(|clause| run.clause(clause));
            sizes.map(|clause| clause.term.cells.len()).sum::<usize>()
        };
        let mut total = 0;
        let oldest = links.equations.iter().rposition(|event| {
            total += size(event).min(MOST_NODES / 8);
            total > 4 * MOST_NODES
        });
        for &event in &links.equations[oldest.map_or(0, |oldest| oldest + 1)..] {
            equations.add_happening(run, event);
        }
        for &maker in &links.makers {
            equations.add_known_value(run, maker);
        }
        Premises {
            equations,
            makers: links.makers,
            is_cut_short: links.is_cut_short || oldest.is_some(),
        }
    }
}

/// The part of a built-in's goal that it may have given a value.
fn made_part(run: &Run, maker: Happening) -> Position {
    let site = maker.goal.site;
    run.result_position(site).unwrap_or_else(|| run.goal_position(site))
}

/// The branch's equations solved together with the witness's values.
struct Probe {
    probed: Equations,
    solution: Solution,
    /// The nodes from here on describe the witness.
    known_nodes: usize,
    with_aliases: bool,
}

impl Probe {
    /// Gives each subject its value, where the equations alone do not.
    fn read_back(&self, equations: &mut Equations, subjects: &[(Node, Basis)]) {
        let mut names = FxHashMap::default();
        let written = subjects.iter().map(|subject| subject.0).chain(self.probed.system.nodes());
        for node in written.filter(|_| self.with_aliases) {
            if let Label::Variable(id) = self.probed.system.label(node) {
                names
                    .entry(self.solution.class(node))
                    .or_insert(self.probed.variables[id as usize]);
            }
        }
        let mut explained = FxHashSet::default();
        for &(subject, basis) in subjects {
            if !self.has_news(subject, &mut explained) {
                continue;
            }
            let source = if let Basis::Made(maker) = basis {
                Provenance::Made(maker.goal)
            } else {
                Provenance::Nowhere
            };
            let class = |node| self.solution.class(node);
            let value = equations.copy(subject, class, |node| {
                match self.solution.value(node).map(|value| self.probed.layer(value)) {
                    Some(Layer::Symbol(shape, _, arguments)) => {
                        Layer::Symbol(shape, source, arguments)
                    }
                    _ => names
                        .get(&class(node))
                        .map_or(Layer::Hole, |&name| Layer::Variable(name, Provenance::Nowhere)),
                }
            });
            equations.equate(subject, value, basis);
        }
    }

    /// Whether part of a node's value comes from the witness alone and is not yet `explained`.
    fn has_news(&self, root: Node, explained: &mut FxHashSet<usize>) -> bool {
        let (mut pending, mut has_news) = (vec![root], self.with_aliases);
        while let Some(node) = pending.pop() {
            if let Some(value) = self.solution.value(node)
                && explained.insert(self.solution.class(node))
            {
                has_news |= value.index() >= self.known_nodes;
                pending.extend(self.probed.system.args(value));
            }
        }
        has_news
    }
}
