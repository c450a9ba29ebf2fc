//! A solved system, and the questions it answers.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::expression::{Expression, Expressions, Piece};
use super::minimise::minimise;
use super::refill::Claim;
use super::slice::touched;
use super::{Node, Path, PathTooLong, Slice, System};

/// The most general unifier as classes of nodes, with the paths that join each class.
///
/// Methods that take a [`System`] need the one that was solved.
#[derive(Clone, Debug)]
pub struct Solution {
    /// For each node, its class and the path to the root of that class.
    members: Vec<(u32, Expression)>,
    values: Vec<Option<Node>>,
    paths: Expressions,
}

/// How much of a value a slice must account for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Depth {
    /// Its outermost symbol.
    Top,
    /// All of it, up to the names of its unbound variables.
    Whole,
}

/// The slice that gives a node its value.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ValueSlice {
    /// Solved alone, it gives the node the same value.
    pub slice: Slice,
    /// Whether one more hole anywhere loses part of the value; see [`Minimal`](super::Minimal).
    pub minimal: bool,
}

impl Solution {
    pub(crate) fn new(
        members: Vec<(u32, Expression)>,
        values: Vec<Option<Node>>,
        paths: Expressions,
    ) -> Solution {
        Solution { members, values, paths }
    }

    /// A number that two nodes share exactly when they unify.
    pub fn class(&self, node: Node) -> usize {
        self.members[node.index()].0 as usize
    }

    /// The earliest symbol in the node's class, or `None` if the node is unbound.
    pub fn value(&self, node: Node) -> Option<Node> {
        self.values[self.class(node)]
    }

    fn between(&self, from: Node, to: Node) -> Piece {
        let to_root = |node: Node| self.members[node.index()].1;
        Piece::Word(vec![to_root(from), to_root(to).inverse()])
    }

    /// The path by which two nodes unify, or `None` if they do not.
    pub fn unifies(&self, from: Node, to: Node) -> Option<Result<Path, PathTooLong>> {
        (self.class(from) == self.class(to))
            .then(|| self.paths.write_out(from, &[self.between(from, to)]))
    }

    /// The path by which `to` is part of the value of `from`, as near the top as it occurs, or
    /// `None` if it is not.
    pub fn reaches(
        &self,
        system: &System,
        from: Node,
        to: Node,
    ) -> Option<Result<Path, PathTooLong>> {
        let mut entered_at = FxHashMap::from_iter([(self.class(from), from)]);
        let mut queue = VecDeque::from([from]);
        while !entered_at.contains_key(&self.class(to)) {
            let value = self.value(queue.pop_front()?);
            for &arg in value.map_or(&[][..], |value| system.args(value)) {
                entered_at.entry(self.class(arg)).or_insert_with(|| {
                    queue.push_back(arg);
                    arg
                });
            }
        }
        let (mut pieces, mut end) = (Vec::new(), to);
        loop {
            let entry = entered_at[&self.class(end)];
            pieces.push(self.between(entry, end));
            if entry == from {
                break;
            }
            pieces.push(Piece::down_to(entry));
            end = system.parent(entry)?.0;
        }
        pieces.reverse();
        Some(self.paths.write_out(from, &pieces))
    }

    /// A slice that gives each of these nodes the outermost symbol of its value.
    /// It takes linear time in total and need not be minimal.
    pub fn support(&self, system: &System, nodes: &[Node]) -> Slice {
        let pairs: Vec<_> = nodes.iter().filter_map(|&n| Some((n, self.value(n)?))).collect();
        self.joining(system, &pairs, pairs.iter().map(|&(_, value)| value).collect())
    }

    /// A slice that keeps `kept` and unifies each pair.
    fn joining(&self, system: &System, pairs: &[(Node, Node)], mut kept: Vec<Node>) -> Slice {
        // A normalised path touches fewer edges, but writing it out can take exponential time. So
        // all pairs share one budget, and those that exceed it keep every edge of their expression.
        let mut budget = self.paths.budget();
        let mut long = Vec::new();
        for &(from, to) in pairs {
            let pieces = [self.between(from, to)];
            match self.paths.normalise(&pieces, &mut budget) {
                Some(steps) => {
                    kept.extend(steps.iter().flat_map(|step| touched(system, step.edge)))
                }
                None => long.extend(pieces),
            }
        }
        if !long.is_empty() {
            kept.extend(self.paths.edges(&long).into_iter().flat_map(|edge| touched(system, edge)));
        }
        Slice::of_nodes(system, kept)
    }

    /// A minimal slice that gives a node its value. For an occurrence of a variable this is the
    /// variable's slice, which need not hold that occurrence; it is empty if the variable is
    /// unbound. A symbol is always kept.
    pub fn value_slice(&self, system: &System, node: Node, depth: Depth) -> ValueSlice {
        let (mut pairs, mut kept) = (Vec::new(), Vec::new());
        let mut unbound = FxHashMap::default();
        let mut expanded = FxHashSet::default();
        let mut todo = vec![node];
        while let Some(next) = todo.pop() {
            let value = if system.is_variable(next) { self.value(next) } else { Some(next) };
            let Some(value) = value else {
                pairs.push((next, *unbound.entry(self.class(next)).or_insert(next)));
                continue;
            };
            pairs.push((next, value));
            kept.push(value);
            if depth == Depth::Whole && expanded.insert(value) {
                kept.extend(system.args(value));
                todo.extend(system.args(value));
            }
        }
        let claim = Claim::Value { solution: self, node, depth, unbound: unbound.len() };
        let (slice, minimal) = minimise(system, &self.joining(system, &pairs, kept), &claim);
        ValueSlice { slice, minimal }
    }
}
