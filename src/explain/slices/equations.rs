//! A system of equations whose nodes remember the text or the value that they came from.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::explain::record::clause_text::unqualified;
use crate::explain::record::position::{Goal, Position, Provenance};
use crate::explain::record::run::{Happening, Run};
use crate::machine::{ClauseId, SiteId, SiteKind};
use crate::slicing::{Label, Node, System};
use crate::term::room::Allowance;
use crate::term::{Atom, Constant, PathId, Shape, Tag, Terms, atom};

/// A copy gets holes after this many nodes, because a term with sharing can unfold to an
/// exponentially large tree.
const LARGEST_COPY: usize = 200_000;
/// The most memory that a node takes by the time that it has been solved and sliced.
const BYTES_PER_NODE: usize = 300;

/// What a variable stands for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Variable {
    /// A variable of a clause, in the instance that a step made.
    Written { step: PathId, position: Position },
    /// The value in a cell of the witness.
    Cell(usize),
    /// A compound or an unbound variable of the witness, by its address there.
    Shared(usize),
    /// A variable that occurs only once, with a number that tells it from the others.
    Hole(usize),
}

/// Why an equation holds.
#[derive(Clone, Copy)]
pub enum Basis {
    /// A goal and the head of a clause.
    Call { goal: Goal, clause: ClauseId },
    /// The two sides of a `=` goal.
    Unify(Goal),
    /// A variable and the value that a built-in gave it.
    Made(Happening),
    /// A value whose path is forgotten, too long, or went through an exception.
    Given,
    /// The witness had this value in this cell.
    Witness(Option<usize>),
}

#[derive(Clone, Default)]
pub struct Equations {
    pub system: System,
    /// For each node, where it came from.
    pub provenances: Vec<Provenance>,
    /// For each equation, why it holds.
    pub bases: Vec<Basis>,
    /// What the symbol and variable numbers in `system` stand for.
    pub symbols: Vec<Shape>,
    pub variables: Vec<Variable>,
    symbol_ids: FxHashMap<Shape, u32>,
    variable_ids: FxHashMap<Variable, u32>,
    /// A copy also gets holes when the system has no room to solve more nodes.
    allowance: Allowance<BYTES_PER_NODE>,
}

/// The top of a term that is being copied, with its arguments still to be looked at.
pub enum Layer<T> {
    Hole,
    Variable(Variable, Provenance),
    Symbol(Shape, Provenance, Vec<T>),
}

impl Equations {
    pub fn variable(&mut self, variable: Variable, source: Provenance) -> Node {
        let id = *self.variable_ids.entry(variable).or_insert_with(|| {
            self.variables.push(variable);
            self.variables.len() as u32 - 1
        });
        self.provenances.push(source);
        self.system.variable(id)
    }

    pub fn hole(&mut self) -> Node {
        self.variable(Variable::Hole(self.variables.len()), Provenance::Nowhere)
    }

    pub fn symbol(&mut self, shape: Shape, source: Provenance, arguments: &[Node]) -> Node {
        let id = *self.symbol_ids.entry(shape).or_insert_with_key(|shape| {
            self.symbols.push(shape.clone());
            self.symbols.len() as u32 - 1
        });
        self.provenances.push(source);
        self.system.apply(id, arguments)
    }

    pub fn compound(&mut self, name: Atom, source: Provenance, arguments: &[Node]) -> Node {
        let shape = match arguments.len() {
            0 => Shape::Constant(Constant::Atom(name)),
            arity => Shape::Compound(name, arity),
        };
        self.symbol(shape, source, arguments)
    }

    pub fn equate(&mut self, left: Node, right: Node, basis: Basis) -> usize {
        self.bases.push(basis);
        self.system.equate(left, right)
    }

    pub fn provenance(&self, node: Node) -> Provenance {
        self.provenances[node.index()]
    }

    /// The symbol of a node, unless it is a variable.
    pub fn shape(&self, node: Node) -> Option<&Shape> {
        match self.system.label(node) {
            Label::Symbol(id) => Some(&self.symbols[id as usize]),
            Label::Variable(_) => None,
        }
    }

    /// Whether an equation holds a variable or constant of the source, or a value that was made.
    pub fn has_written_leaf(&self, equation: usize) -> bool {
        let mut pending = <[Node; 2]>::from(self.system.sides(equation)).to_vec();
        while let Some(node) = pending.pop() {
            if self.system.args(node).is_empty() && self.provenance(node) != Provenance::Nowhere {
                return true;
            }
            pending.extend(self.system.args(node));
        }
        false
    }

    /// Opens a node for [`Equations::copy`] into another system.
    pub fn layer(&self, node: Node) -> Layer<Node> {
        match self.system.label(node) {
            Label::Variable(id) => match self.variables[id as usize] {
                Variable::Hole(_) => Layer::Hole,
                variable => Layer::Variable(variable, self.provenance(node)),
            },
            Label::Symbol(id) => {
                let shape = self.symbols[id as usize].clone();
                Layer::Symbol(shape, self.provenance(node), self.system.args(node).to_vec())
            }
        }
    }

    /// Copies a term from any representation, which `unfold` opens one layer at a time.
    /// `identity` numbers the compounds, so that a cyclic term gets a hole where it repeats.
    pub fn copy<T: Copy>(
        &mut self,
        root: T,
        identity: impl Fn(T) -> usize,
        mut unfold: impl FnMut(T) -> Layer<T>,
    ) -> Node {
        enum Task<T> {
            Open(T),
            Close(Shape, Provenance, usize, usize),
        }
        let (mut tasks, mut done, mut open) =
            (vec![Task::Open(root)], Vec::new(), FxHashSet::default());
        let limit = self.provenances.len() + LARGEST_COPY;
        while let Some(task) = tasks.pop() {
            let node = match task {
                Task::Open(term) => match unfold(term) {
                    Layer::Variable(variable, source) => self.variable(variable, source),
                    Layer::Symbol(shape, source, arguments) if arguments.is_empty() => {
                        self.symbol(shape, source, &[])
                    }
                    Layer::Symbol(shape, source, arguments)
                        if self.provenances.len() + tasks.len() < limit
                            && self.allowance.take(arguments.len())
                            && open.insert(identity(term)) =>
                    {
                        tasks.push(Task::Close(shape, source, arguments.len(), identity(term)));
                        tasks.extend(arguments.into_iter().rev().map(Task::Open));
                        continue;
                    }
                    _ => self.hole(),
                },
                Task::Close(shape, source, arity, identity) => {
                    open.remove(&identity);
                    let first = done.len() - arity;
                    let node = self.symbol(shape, source, &done[first..]);
                    done.truncate(first);
                    node
                }
            };
            done.push(node);
        }
        done[0]
    }

    /// Copies a subterm of a clause, with the variables of the instance that `step` made.
    pub fn text(&mut self, run: &Run, step: PathId, root: Position, around: usize) -> Node {
        self.text_where(run, step, root, around, |_| true)
    }

    /// Like [`Equations::text`], with a hole wherever `keeps` is false. A subterm that has no text
    /// of its own, such as a hidden argument of a grammar rule, is shown at the position `around`.
    pub fn text_where(
        &mut self,
        run: &Run,
        step: PathId,
        root: Position,
        around: usize,
        keeps: impl Fn(Position) -> bool,
    ) -> Node {
        let Some(clause) = run.clause(root.clause) else { return self.hole() };
        let position = |at| Position { at, ..root };
        self.copy(
            (root.at, around),
            |(at, _)| clause.term.identity(at),
            |(at, around)| {
                let shown = if clause.location(at).is_some() { at } else { around };
                let source = Provenance::Text { exact: position(at), shown: position(shown) };
                match clause.term.shape(at) {
                    _ if !keeps(position(at)) => Layer::Hole,
                    Shape::Var(number) => Layer::Variable(
                        Variable::Written { step, position: position(number) },
                        source,
                    ),
                    shape => Layer::Symbol(
                        shape,
                        source,
                        clause.term.arguments(at).map(|at| (at, shown)).collect(),
                    ),
                }
            },
        )
    }

    /// Equates a goal with a call of `name` on `arguments`. The goal may be a meta-call, which
    /// holds some of the arguments in its closure.
    pub fn equate_call(
        &mut self,
        run: &Run,
        goal: Goal,
        callee: (Atom, Provenance, &[Node]),
        basis: Basis,
    ) -> Option<usize> {
        let (name, source, arguments) = callee;
        let mut position = run.goal_position(goal.site);
        let term = &run.clause(position.clause)?.term;
        position.at = unqualified(term, position.at);
        let written = term.symbol(position.at);
        // An import may have given the predicate another name.
        let is_renamed = run.user_callee(goal.site).is_some() && written.arity() == arguments.len();
        let name = if is_renamed { written.name() } else { name };
        let is_direct =
            written.is_variable() || (written.name(), written.arity()) == (name, arguments.len());
        let right = if is_direct {
            self.compound(name, source, arguments)
        } else if written.name() == atom::CALL {
            let (own, extra) =
                arguments.split_at(arguments.len().checked_sub(written.arity().checked_sub(1)?)?);
            let closure = self.compound(name, source, own);
            self.compound(atom::CALL, source, &[&[closure], extra].concat())
        } else {
            return None;
        };
        let left = match run.goal_arguments(goal.site).filter(|_| written.is(Tag::Functor)) {
            Some(shown) => {
                let argument =
                    |at| self.text(run, goal.step, Position { at, ..position }, position.at);
                let arguments: Vec<Node> = shown.into_iter().map(argument).collect();
                self.compound(
                    written.name(),
                    Provenance::Text { exact: position, shown: position },
                    &arguments,
                )
            }
            None => self.text(run, goal.step, position, position.at),
        };
        Some(self.equate(left, right, basis))
    }

    /// Equates a goal with the head of a clause, whose instance is `step`.
    pub fn equate_head(
        &mut self,
        run: &Run,
        goal: Goal,
        (step, clause): (PathId, ClauseId),
        keeps: impl Fn(Position) -> bool,
    ) -> Option<usize> {
        let head = run.head_position(clause)?;
        let term = &run.clause(clause)?.term;
        let argument = |at| self.text_where(run, step, Position { at, ..head }, head.at, &keeps);
        let arguments: Vec<Node> = term.arguments(head.at).map(argument).collect();
        let callee = (
            term.symbol(head.at).name(),
            Provenance::Text { exact: head, shown: head },
            &arguments[..],
        );
        self.equate_call(run, goal, callee, Basis::Call { goal, clause })
    }

    /// Equates the two arguments of a goal such as `=`.
    pub fn equate_sides(
        &mut self,
        run: &Run,
        goal: Goal,
        keeps: impl Fn(Position) -> bool,
    ) -> Option<usize> {
        let position = run.goal_position(goal.site);
        let first = run.clause(position.clause)?.term.arg(position.at, 0);
        let side =
            |at| self.text_where(run, goal.step, Position { at, ..position }, position.at, &keeps);
        let [left, right] = [first, first + 1].map(side);
        Some(self.equate(left, right, Basis::Unify(goal)))
    }

    /// Adds the equation of a call or a `=` goal that succeeded.
    pub fn add_happening(&mut self, run: &Run, event: Happening) {
        if event.goal.step == PathId::FORGOTTEN {
            return run.meet_forgotten();
        }
        match event.clause {
            _ if event.goal.site == SiteId::NOWHERE => None,
            Some(clause) => self.equate_head(run, event.goal, (event.id, clause), |_| true),
            None if run.machine.database[event.goal.site].kind == SiteKind::Unify => {
                self.equate_sides(run, event.goal, |_| true)
            }
            None => None,
        };
    }

    /// A node for each variable of a subterm, at its first occurrence there.
    pub fn variables_of(&mut self, run: &Run, step: PathId, root: Position) -> Vec<Node> {
        let Some(clause) = run.clause(root.clause) else { return Vec::new() };
        let mut seen = FxHashSet::default();
        let is_new =
            |&at: &usize| clause.term.cells[at].is_variable() && seen.insert(clause.term.cells[at]);
        let occurrences: Vec<usize> =
            clause.term.subterms(root.at).take(LARGEST_COPY).filter(is_new).collect();
        occurrences
            .into_iter()
            .map(|at| self.text(run, step, Position { at, ..root }, root.at))
            .collect()
    }
}
