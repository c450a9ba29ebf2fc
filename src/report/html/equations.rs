//! What comes from the workbench: the page of `unify`, and the graph of a cause's slice.

use super::cards::{Card, MOST_CAUSES};
use super::drawing::{MOST_EDGES, MOST_VERTICES, svg};
use super::{Heading, Page, Tone};
use crate::explain::{Cause, CauseKind};
use crate::slicing::Mode;
use crate::workbench::{Diagnosis, Equations, Graph, GraphEdge, Inquiry, WorkbenchError};

const MOST_GRAPHS: usize = 20;
/// A slice of more bytes is not even read.
const LONGEST_SLICE: usize = 50_000;

impl Diagnosis<'_> {
    /// The page that `whylog unify --html` writes.
    pub fn html(&self) -> String {
        let mut page = Page::default();
        let source = self.source();
        page.listing.show(&source);
        if let Some(unifier) = self.unifier_text() {
            page.title("The unifier");
            page.code(&unifier);
        } else {
            page.title("Why they fail");
        }
        let causes: Vec<usize> = (0..self.cause_count()).collect();
        page.each(&causes, MOST_CAUSES, "cause", |page, _, &index| {
            let finding = self.finding(index, &source);
            let (tone, word) =
                if index == 0 { (Tone::Bad, "why") } else { (Tone::Neutral, "also") };
            let mut card = Card::new(tone, word, &finding.message, &finding.marks);
            for (heading, note) in finding.notes {
                match heading {
                    "note" | "help" => card.add(heading, &[note]),
                    _ => card.add_code(heading, &note),
                }
            }
            card.figure = page.figure(index == 0, Names::Shown, || Some(self.graph_of(index)));
            page.card(card);
        });
        self.tally_text().iter().for_each(|tally| page.remark(tally.trim_end()));
        for (title, blocks) in
            [("Questions", self.reply_texts()), ("Working", self.working_texts())]
        {
            if !blocks.is_empty() {
                page.title(title);
                page.code(&blocks.join("\n"));
            }
        }
        if self.is_solvable() {
            let figure = page.figure(true, Names::Shown, || Some((self.graph(), Vec::new())));
            page.push(&format!("<div class='card'>{figure}</div>\n"));
        }
        let (tone, verdict, sentence) = match self.is_solvable() {
            true => (Tone::Good, "true", "The equations have a solution."),
            false => (Tone::Bad, "false", "The equations have no solution."),
        };
        let subject = if source.name() == "<query>" { source.text() } else { source.name() };
        page.finish(&Heading { command: "unify", subject, tone, verdict, sentence })
    }
}

impl WorkbenchError {
    /// The error as a page.
    pub fn html(&self) -> String {
        let mut page = Page::default();
        page.title("The error");
        page.card(Card::of_diagnostic(&self.diagnostic()));
        let (subject, sentence) = ("Equations", "They could not be examined.");
        page.finish(&Heading {
            command: "unify",
            subject,
            tone: Tone::Bad,
            verdict: "error",
            sentence,
        })
    }
}

/// Whether symbols bear the names, such as `w3`, that a written path uses.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Names {
    Shown,
    Hidden,
}

impl Page {
    /// The graph of a clash or a cycle, which the workbench finds again in the slice.
    pub(super) fn graph_of_cause(&mut self, cause: &Cause, is_open: bool) -> String {
        let mode = match cause.kind {
            _ if cause.slice.equations.is_empty() => return String::new(),
            CauseKind::Clash => Mode::Rational,
            CauseKind::Cycle => Mode::Finite,
            _ => return String::new(),
        };
        let equations = cause.slice.equations.iter();
        let text: String =
            equations.map(|one| format!("({}) = ({}).\n", one.left, one.right)).collect();
        if text.len() > LONGEST_SLICE {
            return too_large();
        }
        self.figure(is_open, Names::Hidden, || {
            let equations = Equations::parse("<slice>", &text).ok()?;
            let report = equations.examine(&Inquiry { mode, ..Inquiry::default() }).ok()?;
            let (graph, ends) = (!report.is_solvable()).then(|| report.graph_of(0))?;
            Some((without_holes(&graph), ends))
        })
    }

    /// `graph` gives a graph, and the names of the vertices that clash or close the cycle.
    fn figure(
        &mut self,
        is_open: bool,
        names: Names,
        graph: impl FnOnce() -> Option<(Graph, Vec<String>)>,
    ) -> String {
        if self.graphs == MOST_GRAPHS {
            return format!("<p class='remark'>A page draws at most {MOST_GRAPHS} graphs.</p>");
        }
        let Some((graph, ends)) = graph() else { return String::new() };
        self.graphs += 1;
        let mut caption = "Dashed lines are equations; arrows lead to arguments.".to_owned();
        if graph.edges.iter().any(|edge| edge.on_path) {
            caption += " The thick line is the path.";
        }
        let mut drawing = svg(&graph, &ends, names);
        if drawing.is_none() {
            drawing = svg(&part(&graph, |edge| edge.on_path), &ends, names);
            caption += " The graph is large, so the rest of it is left out.";
        } else if names == Names::Hidden {
            caption += " Holes are left out.";
        }
        let Some(drawing) = drawing else { return too_large() };
        format!(
            "<details class='graph'{}><summary>Unification graph</summary><figure>\
             <div tabindex='0'>{drawing}</div><figcaption>{caption}</figcaption></figure></details>",
            if is_open { " open" } else { "" }
        )
    }
}

fn too_large() -> String {
    format!(
        "<p class='remark'>The unification graph is not drawn: the limit is {MOST_VERTICES} \
         vertices and {MOST_EDGES} edges, or fewer if the edges are long.</p>"
    )
}

fn without_holes(graph: &Graph) -> Graph {
    let mut degrees = vec![0; graph.vertices.len()];
    graph.edges.iter().flat_map(|edge| [edge.from, edge.to]).for_each(|end| degrees[end] += 1);
    part(graph, |edge| {
        let vertex = &graph.vertices[edge.to];
        let is_hole = vertex.is_variable && vertex.name.starts_with('_') && degrees[edge.to] == 1;
        edge.is_equation || edge.on_path || !is_hole
    })
}

/// Some of the edges, with the vertices that they touch.
fn part(graph: &Graph, keeps: impl Fn(&GraphEdge) -> bool) -> Graph {
    let mut part = Graph { vertices: Vec::new(), edges: Vec::new() };
    let mut places = vec![None; graph.vertices.len()];
    for edge in graph.edges.iter().filter(|edge| keeps(edge)) {
        let [from, to] = [edge.from, edge.to].map(|end| {
            *places[end].get_or_insert_with(|| {
                part.vertices.push(graph.vertices[end].clone());
                part.vertices.len() - 1
            })
        });
        part.edges.push(GraphEdge { from, to, ..*edge });
    }
    part
}
