//! The unification graph as plain data, with a path marked, and as DOT.

use rustc_hash::FxHashSet;

use super::Diagnosis;
use super::diagnosis::{Outcome, Response};
use super::snippet::printable;
use crate::slicing::{Edge, Minimal, Node, Path, Slice};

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

impl Diagnosis<'_> {
    /// The graph. Marked is the path or slice of the first question that has one, or else the
    /// path of the first cause.
    pub fn graph(&self) -> Graph {
        self.graph_marking(self.marked_edges())
    }

    pub(super) fn graph_marking(&self, marked: Vec<Edge>) -> Graph {
        let equations = self.equations;
        let system = &equations.system;
        let marked: FxHashSet<Edge> = marked.into_iter().collect();
        let nodes = equations.vertices();
        let mut places = vec![0; system.nodes().len()];
        let mut graph = Graph { vertices: Vec::new(), edges: Vec::new() };
        for &node in &nodes {
            places[node.index()] = graph.vertices.len();
            graph.vertices.push(GraphVertex {
                name: equations.name(node),
                label: equations.symbol(node),
                is_variable: system.is_variable(node),
                on_path: false,
            });
        }
        let mut add = |edge: Edge, ends: (Node, Node), index: usize| {
            let [from, to] = [ends.0, ends.1].map(|node| places[system.vertex(node).index()]);
            let (is_equation, on_path) =
                (matches!(edge, Edge::Equation(_)), marked.contains(&edge));
            graph.vertices[from].on_path |= on_path;
            graph.vertices[to].on_path |= on_path;
            graph.edges.push(GraphEdge { from, to, is_equation, number: index + 1, on_path });
        };
        for index in 0..system.equation_count() {
            add(Edge::Equation(index), system.sides(index), index);
        }
        for &node in &nodes {
            for (position, &arg) in system.args(node).iter().enumerate() {
                add(Edge::Branch(arg), (node, arg), position);
            }
        }
        graph
    }

    fn marked_edges(&self) -> Vec<Edge> {
        let asked = self.replies.iter().find_map(|reply| match reply {
            Response::Path(path) => Some(path_edges(path)),
            Response::Value(_, found) => Some(slice_edges(&found.slice)),
            _ => None,
        });
        asked.unwrap_or_else(|| match &self.outcome {
            Outcome::Failed { causes, .. } => edges_of(&causes[0].found),
            Outcome::Solved { .. } => Vec::new(),
        })
    }
}

pub(super) fn edges_of(found: &Minimal) -> Vec<Edge> {
    found.path.as_ref().map_or_else(|| slice_edges(&found.slice), path_edges)
}

fn path_edges(path: &Path) -> Vec<Edge> {
    path.steps().iter().map(|step| step.edge).collect()
}

fn slice_edges(slice: &Slice) -> Vec<Edge> {
    let branches = slice.nodes().iter().copied().map(Edge::Branch);
    slice.equations().iter().copied().map(Edge::Equation).chain(branches).collect()
}

impl Graph {
    /// The graph in Graphviz's language. Variables are boxes, equations are dashed, and the
    /// marked path is thick and red.
    pub fn dot(&self) -> String {
        let mark = |on_path| if on_path { ", color=red, fontcolor=red, penwidth=2.5" } else { "" };
        let vertices = self.vertices.iter().enumerate().map(|(index, vertex)| {
            let (label, mark) = (escaped(&vertex.label), mark(vertex.on_path));
            match vertex.is_variable {
                true => format!("  v{index} [label=\"{label}\", shape=box{mark}];\n"),
                false => {
                    format!("  v{index} [label=\"{label}\", xlabel=\"{}\"{mark}];\n", vertex.name)
                }
            }
        });
        let edges =
            self.edges.iter().map(|&GraphEdge { from, to, number, is_equation, on_path }| {
                let look = match is_equation {
                    true => format!("label=\"({number})\", style=dashed, arrowhead=empty"),
                    false => format!("label=\"{number}\""),
                };
                format!("  v{from} -> v{to} [{look}{}];\n", mark(on_path))
            });
        format!("digraph unification {{\n{}}}\n", vertices.chain(edges).collect::<String>())
    }
}

/// In a label Graphviz gives a meaning to backslashes and to HTML entities.
fn escaped(text: &str) -> String {
    printable(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
