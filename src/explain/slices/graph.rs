//! The unification graph as plain data for drawing, with a path marked in it.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::slicing::{Edge, Minimal, Node, Path, Slice, Symptom, System};

/// The unification graph, for drawing.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Graph {
    /// The variables, then the occurrences of symbols.
    pub vertices: Vec<GraphVertex>,
    /// The equations, then the branches.
    pub edges: Vec<GraphEdge>,
}

/// A variable, or an occurrence of a symbol.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GraphVertex {
    /// Its name in paths, such as `X` or `w3`.
    pub name: String,
    /// The variable or symbol as Prolog text. It may hold any character.
    pub label: String,
    /// Whether it is a variable.
    pub is_variable: bool,
    /// Whether the marked path touches it.
    pub on_path: bool,
    /// Whether it is one of the two vertices that clash or close the cycle.
    pub(crate) is_end: bool,
}

/// An equation from its left side to its right, or a branch from a symbol to an argument.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GraphEdge {
    /// An index into [`Graph::vertices`].
    pub from: usize,
    /// An index into [`Graph::vertices`].
    pub to: usize,
    /// Whether it is an equation.
    pub is_equation: bool,
    /// The number of the equation or the argument, counted from 1.
    pub number: usize,
    /// Whether the marked path walks it.
    pub on_path: bool,
}

/// The edges and vertices that a drawing emphasises.
#[derive(Default)]
pub struct Highlight {
    edges: FxHashSet<Edge>,
    ends: Vec<Node>,
}

impl Highlight {
    pub fn of_path(path: &Path) -> Highlight {
        Highlight { edges: path.steps().iter().map(|step| step.edge).collect(), ends: Vec::new() }
    }

    pub fn of_slice(slice: &Slice) -> Highlight {
        let branches = slice.nodes().iter().copied().map(Edge::Branch);
        let equations = slice.equations().iter().copied().map(Edge::Equation);
        Highlight { edges: equations.chain(branches).collect(), ends: Vec::new() }
    }

    /// The path to a clash or cycle, or the whole slice if that path is too long to write out.
    pub fn of_failure(found: &Minimal) -> Highlight {
        let (Symptom::Clash(one, other) | Symptom::Cycle(one, other)) = found.symptom;
        let whole = || Highlight::of_slice(&found.slice);
        let edges = found.path.as_ref().map_or_else(whole, Highlight::of_path).edges;
        Highlight { edges, ends: vec![one, other] }
    }
}

impl Graph {
    /// The graph of some `equations` of a system, which are numbered in the order given.
    ///
    /// `nodes` lists the nodes to draw, and must hold the sides of those equations. `describe`
    /// gives the name and the label of a node.
    pub(crate) fn new(
        system: &System,
        equations: impl Iterator<Item = usize>,
        nodes: &[Node],
        describe: impl Fn(Node) -> (String, String),
        highlight: &Highlight,
    ) -> Graph {
        let mut graph = Graph { vertices: Vec::new(), edges: Vec::new() };
        let mut indices = FxHashMap::default();
        let mut is_drawn = vec![false; system.nodes().len()];
        for &node in nodes {
            is_drawn[node.index()] = true;
            let vertex = system.vertex(node);
            indices.entry(vertex).or_insert_with(|| {
                let ((name, label), is_variable) = (describe(node), system.is_variable(node));
                let is_end = highlight.ends.iter().any(|&end| system.vertex(end) == vertex);
                let on_path = false;
                graph.vertices.push(GraphVertex { name, label, is_variable, on_path, is_end });
                graph.vertices.len() - 1
            });
        }
        let mut add = |edge: Edge, ends: (Node, Node), index: usize| {
            let [from, to] = [ends.0, ends.1].map(|node| indices[&system.vertex(node)]);
            let is_equation = matches!(edge, Edge::Equation(_));
            let on_path = highlight.edges.contains(&edge);
            graph.vertices[from].on_path |= on_path;
            graph.vertices[to].on_path |= on_path;
            graph.edges.push(GraphEdge { from, to, is_equation, number: index + 1, on_path });
        };
        for (index, equation) in equations.enumerate() {
            add(Edge::Equation(equation), system.sides(equation), index);
        }
        for &node in nodes {
            for (position, &argument) in system.args(node).iter().enumerate() {
                if is_drawn[argument.index()] {
                    add(Edge::Branch(argument), (node, argument), position);
                }
            }
        }
        graph
    }

    /// The marked path alone.
    pub(crate) fn path_only(&self) -> Graph {
        let mut part = Graph { vertices: Vec::new(), edges: Vec::new() };
        let mut indices = vec![None; self.vertices.len()];
        for edge in self.edges.iter().filter(|edge| edge.on_path) {
            let [from, to] = [edge.from, edge.to].map(|end| {
                *indices[end].get_or_insert_with(|| {
                    part.vertices.push(self.vertices[end].clone());
                    part.vertices.len() - 1
                })
            });
            part.edges.push(GraphEdge { from, to, ..*edge });
        }
        part
    }
}
