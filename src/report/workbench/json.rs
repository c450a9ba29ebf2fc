//! A diagnosis as JSON: the document of a query, with the workbench's own fields added.

use serde_json::{Value, json};

use super::LONGEST_PATH;
use crate::report::json::{cause, document_line, list, report};
use crate::report::{Ending, Reply, Report};
use crate::slicing::{Minimal, Path, Slice};
use crate::workbench::solvers::Form;
use crate::workbench::{Detail, Diagnosis, Equations, Finding, Question, Response, WorkbenchError};

impl WorkbenchError {
    /// The error as a JSON document.
    pub fn json(&self) -> String {
        let (term, diagnostic) = (self.term.clone(), (*self.diagnostic).clone());
        let mut document = report(&Report::new(Ending::Error { term, diagnostic }, true));
        document["message"] = self.to_string().into();
        document_line(&document)
    }
}

impl Diagnosis<'_> {
    /// The report as a JSON document.
    pub fn json(&self) -> String {
        let mut outline = Report::new(Ending::Exhausted, true);
        if let Finding::Solved { bindings, .. } = &self.finding {
            outline.replies.push(Reply { values: bindings.clone(), ..Reply::default() });
        }
        let mut document = report(&outline);
        match &self.finding {
            Finding::Solved { form, .. } => {
                document["form"] =
                    json!(if *form == Form::Solved { "solved" } else { "triangular" });
            }
            Finding::Unsolvable { contradictions, is_complete, .. } => {
                document["causes"] = list(contradictions, |found| self.cause_json(found));
                if self.inquiry.all.is_some() {
                    document["stopped_early"] = json!(!is_complete);
                }
            }
        }
        if self.inquiry.steps.is_some() {
            let lines = self.steps.iter();
            document["steps"] = lines
                .map(|line| json!({"rule": line.rule, "on": line.on, "state": line.state}))
                .collect();
        }
        if self.inquiry.graph {
            document["graph"] = self.graph_json();
        }
        if !self.responses.is_empty() {
            let responses = self.inquiry.questions.iter().zip(&self.responses);
            document["questions"] = responses
                .map(|(question, response)| self.response_json(question, response))
                .collect();
        }
        document_line(&document)
    }

    fn cause_json(&self, found: &Minimal) -> Value {
        let mut object = cause(&self.cause(found));
        object["equations"] = self.equations.slice_json(&found.slice).into();
        self.equations.add_path(&mut object, found.path.as_ref());
        object
    }

    fn response_json(&self, question: &Question, response: &Response) -> Value {
        let mut entry = match question {
            Question::Solution(name) => json!({"question": "solution", "vertex": name}),
            Question::Unifies(from, to) => json!({"question": "unifies", "vertices": [from, to]}),
            Question::Reaches(from, to) => json!({"question": "reaches", "vertices": [from, to]}),
            Question::Path(_) => json!({"question": "path"}),
        };
        entry["answer"] = match response {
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
        if let Finding::Solved { solution, .. } = &self.finding {
            listing["classes"] = json!(self.equations.classes(solution));
        }
        listing
    }
}

impl Equations {
    fn slice_json(&self, slice: &Slice) -> Vec<Value> {
        let equation = |&index: &usize| {
            let (left, right) = self.system.sides(index);
            let side = |node| self.weakened(node, slice, Detail::Canonical);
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
}
