//! From some cells of a witness to the equations of the branch that gave them their values.
//!
//! The record does not keep the terms that built-ins make, so they are *read back* from the
//! witness. Take `atom_codes(A, Cs), Cs = [C|_], C > 200`, where the witness says that `C` is 97.
//! Solving the branch's equations together with `C = 97` gives `Cs = [97|_]`. The source text does
//! not explain that 97, so `atom_codes/2` must have made it.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::explain::record::links::Links;
use crate::explain::record::position::Provenance;
use crate::explain::record::position::{Goal, Position};
use crate::explain::record::run::{Happening, Run};
use crate::explain::slices::equations::{Basis, Equations, Layer, Variable};
use crate::machine::{SiteKind, Witness};
use crate::slicing::{Label, Mode, Node, Solution};
use crate::term::room::Allowance;
use crate::term::{Atom, Constant, MadeValue, PathId, PathNode, Shape, Tag, Terms};

/// Past about this many nodes the oldest equations are left out, and what they gave is taken as given.
const MOST_NODES: usize = 600_000;
/// The most memory that it takes to solve and slice an equation, for each cell of its clauses.
const BYTES_PER_CELL: usize = 200;

/// Whether a value that is read back also says which of its unbound variables are the same.
/// Only a cycle can depend on that, and it makes a slice harder to read.
#[derive(Clone, Copy, PartialEq)]
pub enum Aliases {
    Ignored,
    Kept,
}

/// Equations that held in a branch.
#[derive(Clone)]
pub struct Premises {
    pub equations: Equations,
    /// The calls of built-ins that made some of the values.
    pub makers: Vec<Happening>,
    /// Something was taken as given because its path was too long to read.
    pub is_cut_short: bool,
}

impl Equations {
    /// Adds an equation for each of `cells` that says what the witness holds there.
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

    /// Equates the witness's roots with what they were copied from: the arguments of a call, or
    /// the variables of an inlined goal.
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

    /// Adds the equation for a small integer or an atom that a built-in made. The record keeps
    /// only such values, and for any other this gives `None`.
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
    /// Adds the values in `cells` that the source text does not explain. `name` is that of the
    /// witnessed goal's predicate.
    pub fn completed_by(
        mut self,
        run: &Run,
        (witness, name): (&Witness, Atom),
        cells: &[usize],
        aliases: Aliases,
    ) -> Premises {
        let subject = (witness.step, run.goal_position(witness.site));
        self.read_back(run, subject, aliases == Aliases::Kept, |probed| {
            probed.add_witness_cells(witness, cells.iter().copied());
            probed.add_witness_goal(run, witness, name);
        });
        self
    }

    /// Adds the values that built-ins made. `observe` adds equations that say what the variables
    /// of `subject` were seen to hold. Any part of that which neither the text nor a built-in
    /// explains is taken as given.
    pub fn read_back(
        &mut self,
        run: &Run,
        (step, subject): (PathId, Position),
        with_aliases: bool,
        observe: impl Fn(&mut Equations),
    ) {
        // `setarg/3` can make the branch's equations untrue. They then contradict what was seen,
        // and the second round does without them.
        for _ in 0..2 {
            let made = self.makers.iter();
            let made =
                made.map(|&maker| (maker.goal.step, made_part(run, maker), Basis::Made(maker)));
            let mut subjects = Vec::new();
            for (step, part, basis) in made.chain([(step, subject, Basis::Given)]) {
                let variables = self.equations.variables_of(run, step, part);
                subjects.extend(variables.into_iter().map(|variable| (variable, basis)));
            }
            let (known_nodes, mut probed) =
                (self.equations.provenances.len(), self.equations.clone());
            observe(&mut probed);
            if let Ok(solution) = probed.system.solve(Mode::Rational) {
                let probe = Probe { probed, solution, known_nodes, with_aliases };
                return probe.read_back(&mut self.equations, &subjects);
            }
            (self.equations, self.makers) = Default::default();
        }
    }

    /// The equations that some paths name, with the values that the record kept for built-ins.
    pub fn of_links(run: &Run, links: Links) -> Premises {
        let mut equations = Equations::default();
        let size = |event: &Happening| {
            let clauses = [Some(run.goal_position(event.goal.site).clause), event.clause];
            let sizes = clauses.into_iter().flatten().filter_map(|clause| run.clause(clause));
            sizes.map(|clause| clause.term.cells.len()).sum::<usize>()
        };
        let (mut total, mut allowance) = (0, Allowance::<BYTES_PER_CELL>::default());
        let oldest = links.equations.iter().rposition(|event| {
            let cells = size(event).min(MOST_NODES / 8);
            total += cells;
            total > 4 * MOST_NODES || !allowance.take(cells)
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
    /// Adds an equation for each subject variable whose value only the witness tells.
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

    /// Whether some symbol in a node's value occurs only in the witness. The classes visited go
    /// into `explained`, so that each symbol is credited to the first subject that holds it.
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
