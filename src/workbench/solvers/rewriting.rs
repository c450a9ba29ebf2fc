//! Unification by rewriting an S-graph with two axioms.
//!
//! Every occurrence of a variable or symbol is an edge `s(x, y1, …, yn)`, attached to a result
//! point `x` and to one point for each argument; the two sides of an equation share their result
//! point. By the first axiom an edge announces its symbol and arguments at its result point and
//! stays. By the second it answers the same symbol there and vanishes. When the two meet, their
//! arguments are fused.

use rustc_hash::{FxHashMap, FxHashSet};

use super::partition::Partition;
use super::unifier::read_off;
use super::{Form, Unifier};
use crate::slicing::cycle::find_cycle;
use crate::slicing::{Mode, Node, Symptom, System};

/// Two edges with one symbol that met at their result point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Synchronisation {
    /// The edge that stays.
    pub stays: Node,
    /// The edge that vanishes.
    pub vanishes: Node,
}

/// A solver that shows its work. Edges and points are named by nodes of the system. Each item is
/// a transition, which has one synchronisation at every point that allows one and takes linear time.
#[derive(Clone, Debug)]
pub struct Rewriting<'a> {
    system: &'a System,
    edges: Vec<Node>,
    fused: Partition,
    /// For each node, the point it is attached to now.
    points: Vec<Node>,
}

impl<'a> Rewriting<'a> {
    /// Starts from the S-graph of a system.
    pub fn new(system: &'a System) -> Self {
        let mut fused = Partition::of_equations(system);
        let points = system.nodes().map(|node| fused.find(node)).collect();
        Rewriting { system, edges: system.nodes().collect(), fused, points }
    }

    /// The edges that remain.
    pub fn edges(&self) -> &[Node] {
        &self.edges
    }

    /// The result point of an edge. Its other points are those of its arguments in the system.
    pub fn point(&self, edge: Node) -> Node {
        self.points[edge.index()]
    }

    /// Makes the remaining transitions. The result is the linear presentation of the most general
    /// unifier, or two symbols at one point, or over finite trees a cycle.
    pub fn finish(self, mode: Mode) -> Result<Unifier, Symptom> {
        self.finish_with_names(mode, |_| true)
    }

    pub(crate) fn finish_with_names(
        mut self,
        mode: Mode,
        is_named: impl Fn(u32) -> bool,
    ) -> Result<Unifier, Symptom> {
        self.by_ref().for_each(drop);
        let system = self.system;
        let mut symbols = vec![None; self.points.len()];
        for &edge in self.edges.iter().filter(|&&edge| !system.is_variable(edge)) {
            if let Some(earlier) = symbols[self.point(edge).index()].replace(edge) {
                return Err(Symptom::Clash(earlier, edge));
            }
        }
        let child = |point: usize, position: usize| {
            Some(self.point(*system.args(symbols[point]?).get(position)?).index())
        };
        if mode == Mode::Finite
            && let Some(cycle) = find_cycle(symbols.len(), child)
            && let Some(compound) = (cycle.iter().filter_map(|&(point, _)| symbols[point]))
                .max_by_key(|&compound| system.is_variable(self.point(compound)))
        {
            return Err(Symptom::Cycle(self.point(compound), compound));
        }
        Ok(read_off(system, |node| self.point(node).index(), Form::Triangular, is_named, &[]).0)
    }
}

impl Iterator for Rewriting<'_> {
    type Item = Vec<Synchronisation>;

    fn next(&mut self) -> Option<Vec<Synchronisation>> {
        let system = self.system;
        let mut announced = FxHashMap::default();
        let mut busy = FxHashSet::default();
        let mut transition = Vec::new();
        self.edges.retain(|&edge| {
            let point = self.points[edge.index()];
            let action = (point, system.label(edge), system.args(edge).len());
            let stays = *announced.entry(action).or_insert(edge);
            let answers = stays != edge && busy.insert(point);
            if answers {
                transition.push(Synchronisation { stays, vanishes: edge });
            }
            !answers
        });
        for &Synchronisation { stays, vanishes } in &transition {
            for (&one, &other) in system.args(stays).iter().zip(system.args(vanishes)) {
                self.fused.join(system, one, other);
            }
        }
        self.points.iter_mut().for_each(|point| *point = self.fused.find(*point));
        (!transition.is_empty()).then_some(transition)
    }
}
