//! A report as one JSON document.

use std::collections::BTreeMap;

use serde_json::{Map, Value, json};

use super::diagnosis::{Contradiction, Outcome, Response};
use super::notation::Style;
use super::text::LONGEST_PATH;
use super::{Diagnosis, Equations, Question};
use crate::slicing::{Path, Slice, Symptom};
use crate::syntax::Span;
use crate::workbench::solvers::Form;

/// The fields that every document has.
pub(super) fn document(result: &str) -> Value {
    json!({
        "schema": 1, "result": result, "answers": [], "output": "",
        "recording": "complete", "causes": [], "omitted": 0,
    })
}

/// JSON lets DEL and the C1 controls stand raw in a string, but a terminal would obey them.
pub(super) fn finish(document: &Value) -> String {
    let mut text = String::new();
    for c in document.to_string().chars() {
        if c.is_control() { text += &format!("\\u{:04x}", u32::from(c)) } else { text.push(c) }
    }
    text + "\n"
}

impl Diagnosis<'_> {
    /// The report as a JSON document.
    pub fn json(&self) -> String {
        let mut document = document(if self.is_solvable() { "true" } else { "false" });
        match &self.outcome {
            Outcome::Solved { form, bindings, .. } => {
                let answer = bindings.iter().map(|(name, value)| (name.clone(), json!(value)));
                document["answers"] = json!([answer.collect::<Map<_, _>>()]);
                document["form"] =
                    json!(if *form == Form::Solved { "solved" } else { "triangular" });
            }
            Outcome::Failed { causes, complete } => {
                document["causes"] = causes.iter().map(|cause| self.cause_json(cause)).collect();
                if self.request.all.is_some() {
                    document["stopped_early"] = json!(!complete);
                }
            }
        }
        if self.request.steps.is_some() {
            let lines = self.steps.iter();
            document["steps"] = lines
                .map(|line| json!({"rule": line.rule, "on": line.on, "state": line.state}))
                .collect();
        }
        if self.request.graph {
            document["graph"] = self.graph_json();
        }
        if !self.replies.is_empty() {
            let replies = self.request.questions.iter().zip(&self.replies);
            document["questions"] =
                replies.map(|(question, reply)| self.reply_json(question, reply)).collect();
        }
        finish(&document)
    }

    fn cause_json(&self, Contradiction { found, message, hints }: &Contradiction) -> Value {
        let equations = self.equations;
        let spans: Vec<Span> = equations.marks(found).iter().map(|mark| mark.span).collect();
        let mut cause = json!({
            "kind": if matches!(found.symptom, Symptom::Clash(..)) { "clash" } else { "cycle" },
            "message": message,
            "count": 1,
            "minimal": found.minimal,
        });
        cause["equations"] = equations.slice_json(&found.slice).into();
        cause["spans"] = equations.spans_json(&spans);
        cause["hints"] = json!(hints);
        equations.add_path(&mut cause, found.path.as_ref());
        cause
    }

    fn reply_json(&self, question: &Question, reply: &Response) -> Value {
        let mut entry = match question {
            Question::Solution(name) => json!({"question": "solution", "vertex": name}),
            Question::Unifies(from, to) => json!({"question": "unifies", "vertices": [from, to]}),
            Question::Reaches(from, to) => json!({"question": "reaches", "vertices": [from, to]}),
            Question::Path(_) => json!({"question": "path"}),
        };
        entry["answer"] = match reply {
            Response::Moot => Value::Null,
            Response::No => json!(false),
            Response::TooLong => {
                self.equations.add_path(&mut entry, None);
                json!(true)
            }
            Response::Value(value, found) => {
                entry["equations"] = self.equations.slice_json(&found.slice).into();
                entry["minimal"] = json!(found.minimal);
                json!(value)
            }
            Response::Path(path) => json!(self.equations.add_path(&mut entry, Some(path))),
        };
        entry
    }

    fn graph_json(&self) -> Value {
        let graph = self.graph();
        let name = |vertex: usize| &graph.vertices[vertex].name;
        let vertices = graph.vertices.iter().map(
            |vertex| json!({"name": vertex.name, "label": vertex.label, "on_path": vertex.on_path}),
        );
        let edges = graph.edges.iter().map(|edge| {
            let kind = if edge.is_equation { "equation" } else { "branch" };
            json!({
                "kind": kind, "number": edge.number,
                "from": name(edge.from), "to": name(edge.to), "on_path": edge.on_path,
            })
        });
        let mut listing =
            json!({"vertices": Value::from_iter(vertices), "edges": Value::from_iter(edges)});
        if let Outcome::Solved { solution, .. } = &self.outcome {
            listing["classes"] = json!(self.equations.classes(solution));
        }
        listing
    }
}

impl Equations {
    fn slice_json(&self, slice: &Slice) -> Vec<Value> {
        let equation = |&index: &usize| {
            let (left, right) = self.system.sides(index);
            let side = |node| self.weakened(node, slice, Style::Canonical);
            json!({"index": index + 1, "left": side(left), "right": side(right)})
        };
        slice.equations().iter().map(equation).collect()
    }

    /// Adds the fields that describe a path, and tells whether it passes the checker.
    fn add_path(&self, entry: &mut Value, path: Option<&Path>) -> bool {
        entry["path"] = self.write_steps(path.map_or(&[], Path::steps)).into();
        let Some(path) = path else {
            entry["path_too_long"] = json!(true);
            return false;
        };
        let is_short = path.steps().len() <= LONGEST_PATH;
        if is_short {
            entry["labels"] = self.write_labels(path.steps()).into();
        }
        let checked = path.check(&self.system);
        match &checked {
            Err(error) => entry["fault"] = json!(error.to_string()),
            Ok(proved) => {
                entry["from"] = json!(self.name(proved.from));
                entry["to"] = json!(self.name(proved.to));
            }
        }
        if is_short && checked.is_ok() {
            entry["signature"] = self.signature(path).into();
            entry["normal_form"] = self.write_steps(path.normalised().steps()).into();
            entry["segments"] = path.segments().map(|steps| self.write_steps(steps)).collect();
            let slices = path.slices(&self.system);
            entry["linear_slice"] =
                slices.iter().flat_map(|slice| self.slice_json(slice)).collect();
        }
        checked.is_ok()
    }

    /// Finds all places in one pass, since one line may hold very many.
    fn spans_json(&self, spans: &[Span]) -> Value {
        let offsets = spans.iter().flat_map(|span| [span.start, span.end]);
        let mut places: BTreeMap<u32, (usize, usize)> = offsets.map(|at| (at, (0, 0))).collect();
        let (mut from, mut line, mut column) = (0, 1, 1);
        for (&offset, place) in &mut places {
            for c in self.source.text()[from..offset as usize].chars() {
                (line, column) = if c == '\n' { (line + 1, 1) } else { (line, column + 1) };
            }
            (from, *place) = (offset as usize, (line, column));
        }
        let span = |span: &Span| {
            let ((line, column), (end_line, end_column)) = (places[&span.start], places[&span.end]);
            json!({
                "file": self.source.name(), "line": line, "column": column,
                "end_line": end_line, "end_column": end_column,
            })
        };
        spans.iter().map(span).collect()
    }
}
