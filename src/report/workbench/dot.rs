//! A unification graph in Graphviz's language.

use crate::report::style::printable;
use crate::workbench::{Graph, GraphEdge};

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
