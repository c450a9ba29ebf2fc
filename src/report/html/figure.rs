//! A drawing of a unification graph with its caption, in a section that folds.

use super::Page;
use super::drawing::{MOST_EDGES, MOST_VERTICES, svg};
use crate::explain::Graph;

const MOST_GRAPHS: usize = 20;

/// How much of a system a graph shows.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Extent {
    /// Every vertex. Symbols bear the names, such as `w3`, that a written path uses.
    Whole,
    /// A slice, without its holes.
    Slice,
}

impl Page {
    pub(super) fn figure(
        &mut self,
        is_open: bool,
        extent: Extent,
        graph: impl FnOnce() -> Graph,
    ) -> String {
        if self.graphs == MOST_GRAPHS {
            return format!("<p class='remark'>A page draws at most {MOST_GRAPHS} graphs.</p>");
        }
        self.graphs += 1;
        let graph = graph();
        let mut caption = "Dashed lines are equations; arrows lead to arguments.".to_owned();
        if graph.edges.iter().any(|edge| edge.on_path) {
            caption += " The thick line is the path.";
        }
        let mut drawing = svg(&graph, extent);
        if drawing.is_none() {
            drawing = svg(&graph.path_only(), extent);
            caption += " The graph is large, so the rest of it is left out.";
        } else if extent == Extent::Slice {
            caption += " Holes are left out.";
        }
        let Some(drawing) = drawing else {
            return format!(
                "<p class='remark'>The unification graph is not drawn: the limit is \
                 {MOST_VERTICES} vertices and {MOST_EDGES} edges, or fewer if the edges are long.</p>"
            );
        };
        format!(
            "<details class='graph'{}><summary>Unification graph</summary><figure>\
             <div tabindex='0'>{drawing}</div><figcaption>{caption}</figcaption></figure></details>",
            if is_open { " open" } else { "" }
        )
    }
}
