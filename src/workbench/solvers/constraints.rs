//! Equations over a caller's own terms, each with a label that comes back in the slice.

use std::collections::HashMap;
use std::hash::Hash;

use super::{Form, TermId, Unifier, read_off};
use crate::slicing::{Depth, Label, Mode, Node, Slice, Solution, Symptom, System};

/// The outermost layer of a [`Term`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Head<Variable, Symbol> {
    /// An unknown.
    Variable(Variable),
    /// A constructor or constant. Two clash if they differ or have different numbers of arguments.
    Symbol(Symbol),
    /// A part that does not matter. In an equation it is a variable that occurs nowhere else.
    Hole,
}

/// A tree that can be unified, such as a type checker's type.
pub trait Term: Clone {
    /// What tells variables apart.
    type Variable: Clone + Eq + Hash;
    /// What tells constructors apart.
    type Symbol: Clone + Eq + Hash;

    /// The outermost layer.
    fn head(&self) -> Head<Self::Variable, Self::Symbol>;

    /// The arguments of a symbol, from left to right.
    fn arguments(&self) -> impl Iterator<Item = &Self>;

    /// The term with this head and these arguments.
    fn build(head: Head<Self::Variable, Self::Symbol>, arguments: Vec<Self>) -> Self;
}

/// Equations between terms of type `T`, each labelled with an `L`, such as a place in a program.
pub struct Constraints<T: Term, L> {
    system: System,
    labels: Vec<L>,
    /// Variables and symbols are numbered together; each hole has a number of its own.
    heads: Vec<Head<T::Variable, T::Symbol>>,
    numbers: HashMap<Head<T::Variable, T::Symbol>, u32>,
    occurrences: HashMap<T::Variable, Node>,
}

/// An equation of a slice, with holes for the parts that do not matter.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reason<'a, T, L> {
    /// The label that the equation was given.
    pub label: &'a L,
    /// What matters of its left side.
    pub left: T,
    /// What matters of its right side.
    pub right: T,
}

/// Why [`Constraints`] have no solution.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Unsolvable<'a, T, L> {
    /// Whether the first of `terms` would have to contain itself; otherwise the two clash.
    pub is_cycle: bool,
    /// The two terms of the [`Symptom`], with holes.
    pub terms: [T; 2],
    /// The slice, in the order the equations were given.
    pub slice: Vec<Reason<'a, T, L>>,
    /// See [`Minimal::minimal`](super::Minimal::minimal).
    pub minimal: bool,
}

/// The most general solution of [`Constraints`].
pub struct Solved<'a, T: Term, L> {
    constraints: &'a Constraints<T, L>,
    solution: Solution,
    unifier: Unifier,
}

impl<T: Term, L> Default for Constraints<T, L> {
    fn default() -> Self {
        Constraints {
            system: System::default(),
            labels: Vec::new(),
            heads: Vec::new(),
            numbers: HashMap::new(),
            occurrences: HashMap::new(),
        }
    }
}

impl<T: Term, L> Constraints<T, L> {
    /// Adds the equation `left = right`. Terms are copied as trees, so name a large part that
    /// occurs many times with a variable.
    pub fn equate(&mut self, left: &T, right: &T, label: L) {
        let (left, right) = (self.add(left), self.add(right));
        self.system.equate(left, right);
        self.labels.push(label);
    }

    fn add(&mut self, term: &T) -> Node {
        let mut outermost_first = Vec::new();
        let mut todo = vec![term];
        while let Some(term) = todo.pop() {
            let before = todo.len();
            todo.extend(term.arguments());
            outermost_first.push((term.head(), todo.len() - before));
        }
        let mut made = Vec::new();
        for (head, arity) in outermost_first.into_iter().rev() {
            let args = made.split_off(made.len() - arity);
            let id = self.number(&head);
            let node = match head {
                Head::Symbol(_) => self.system.apply(id, &args),
                _ => self.system.variable(id),
            };
            if let Head::Variable(variable) = head {
                self.occurrences.insert(variable, node);
            }
            made.push(node);
        }
        made[0]
    }

    fn number(&mut self, head: &Head<T::Variable, T::Symbol>) -> u32 {
        let next = self.heads.len() as u32;
        let number = match head {
            Head::Hole => next,
            _ => *self.numbers.entry(head.clone()).or_insert(next),
        };
        if number == next {
            self.heads.push(head.clone());
        }
        number
    }

    /// Solves the equations, or gives a minimal slice of them that has no solution.
    pub fn solve(&self, mode: Mode) -> Result<Solved<'_, T, L>, Unsolvable<'_, T, L>> {
        let solution = self.system.solve(mode).map_err(|failure| {
            let found = failure.minimal_slice(&self.system, mode);
            let (Symptom::Clash(one, other) | Symptom::Cycle(one, other)) = found.symptom;
            Unsolvable {
                is_cycle: matches!(found.symptom, Symptom::Cycle(..)),
                terms: [one, other].map(|node| self.weakened(node, &found.slice)),
                slice: self.reasons(&found.slice),
                minimal: found.minimal,
            }
        })?;
        let is_named = |id: u32| self.heads[id as usize] != Head::Hole;
        let class = |node| solution.class(node);
        let (unifier, _) = read_off(&self.system, class, Form::Solved, is_named, &[]);
        Ok(Solved { constraints: self, solution, unifier })
    }

    fn build(&self, label: Label, arguments: Vec<T>) -> T {
        let (Label::Variable(id) | Label::Symbol(id)) = label;
        T::build(self.heads[id as usize].clone(), arguments)
    }

    fn weakened(&self, root: Node, slice: &Slice) -> T {
        let mut outermost_first = Vec::new();
        let mut todo = vec![root];
        while let Some(node) = todo.pop() {
            let kept = slice.keeps(node).then_some(node);
            todo.extend(kept.map_or(&[][..], |node| self.system.args(node)));
            outermost_first.push(kept);
        }
        let mut made = Vec::new();
        for kept in outermost_first.into_iter().rev() {
            let term = match kept {
                None => T::build(Head::Hole, Vec::new()),
                Some(node) => {
                    let arguments = made.split_off(made.len() - self.system.args(node).len());
                    self.build(self.system.label(node), arguments)
                }
            };
            made.push(term);
        }
        made.swap_remove(0)
    }

    fn reasons(&self, slice: &Slice) -> Vec<Reason<'_, T, L>> {
        let reason = |&index: &usize| {
            let (left, right) = self.system.sides(index);
            let (left, right) = (self.weakened(left, slice), self.weakened(right, slice));
            Reason { label: &self.labels[index], left, right }
        };
        slice.equations().iter().map(reason).collect()
    }
}

impl<'a, T: Term, L> Solved<'a, T, L> {
    /// The value of a variable: itself if it is unbound, and a term that holds a bound variable
    /// if it is cyclic. Repeated parts are cloned, so they stay shared if `T` shares its clones.
    pub fn value(&self, variable: &T::Variable) -> T {
        let head = Head::Variable(variable.clone());
        let Unifier { terms, bindings } = &self.unifier;
        let number = self.constraints.numbers.get(&head);
        let Some(at) = number.and_then(|n| bindings.binary_search_by_key(n, |b| b.0).ok()) else {
            return T::build(head, Vec::new());
        };
        let root = bindings[at].1;
        let mut made: HashMap<TermId, T> = HashMap::new();
        let build = |term, made: &HashMap<TermId, T>| {
            let arguments = terms.args(term).iter().map(|arg| made[arg].clone()).collect();
            self.constraints.build(terms.label(term), arguments)
        };
        for term in terms.subterms(terms.args(root).iter().copied()) {
            made.insert(term, build(term, &made));
        }
        build(root, &made)
    }

    /// A minimal slice that gives a variable its value; empty if it is unbound.
    pub fn why(&self, variable: &T::Variable) -> Vec<Reason<'a, T, L>> {
        let Constraints { system, occurrences, .. } = self.constraints;
        let slice = |&node| self.solution.value_slice(system, node, Depth::Whole).slice;
        self.constraints.reasons(&occurrences.get(variable).map(slice).unwrap_or_default())
    }
}
