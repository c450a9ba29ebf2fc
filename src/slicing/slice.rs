//! Slices: some equations of a system, with some subterms replaced by holes.

use rustc_hash::FxHashSet;

use super::{Edge, Node, System};

/// The part of a system that a conclusion rests on. A node that it does not keep is a hole, or
/// lies under one.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Slice {
    equations: Vec<usize>,
    nodes: Vec<Node>,
}

impl Slice {
    /// The indices of the equations, ascending.
    pub fn equations(&self) -> &[usize] {
        &self.equations
    }

    /// The nodes that are kept, ascending.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// False for a hole and for anything under one.
    pub fn keeps(&self, node: Node) -> bool {
        self.nodes.binary_search(&node).is_ok()
    }

    /// The least slice that keeps these nodes.
    pub(crate) fn of_nodes(system: &System, nodes: impl IntoIterator<Item = Node>) -> Slice {
        let mut slice = Slice::default();
        let mut seen = FxHashSet::default();
        for node in nodes {
            let mut next = Some(node);
            while let Some(node) = next.filter(|&node| seen.insert(node)) {
                slice.nodes.push(node);
                slice.equations.extend(system.side_of(node));
                next = system.parent(node).map(|(parent, _)| parent);
            }
        }
        slice.nodes.sort_unstable();
        slice.equations.sort_unstable();
        slice.equations.dedup();
        slice
    }

    pub(crate) fn of_edges(system: &System, edges: impl IntoIterator<Item = Edge>) -> Slice {
        Slice::of_nodes(system, edges.into_iter().flat_map(|edge| touched(system, edge)))
    }

    /// For each node of the system, whether it is kept.
    pub(crate) fn mask(&self, system: &System) -> Vec<bool> {
        let mut mask = vec![false; system.nodes().len()];
        for node in &self.nodes {
            mask[node.index()] = true;
        }
        mask
    }
}

/// The nodes that a slice must keep, with their ancestors, to hold an edge.
pub(crate) fn touched(system: &System, edge: Edge) -> [Node; 2] {
    match edge {
        Edge::Equation(index) => system.sides(index).into(),
        Edge::Branch(node) => [node, node],
    }
}
