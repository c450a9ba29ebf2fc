//! A diagnosis as a person reads it.

use std::fmt;

use annotate_snippets::Level;

use super::LONGEST_PATH;
use crate::explain::Cause;
use crate::report::message::{Message, place};
use crate::report::style::{Layout, printable};
use crate::slicing::{Edge, MINIMAL_EQUATIONS, MINIMAL_NODES, Minimal, Node, Path, Slice};
use crate::workbench::solvers::Form;
use crate::workbench::{
    Detail, Diagnosis, Equations, Finding, Question, Response, StepLine, WorkbenchError, join_up_to,
};

const MOST_EQUATIONS: usize = 200;
const TERM: Detail = Detail::Short(1000);
const TOO_LONG: &str = "too long to write out";

/// A heading and its text.
type Note = (&'static str, String);

impl Diagnosis<'_> {
    /// The report for a terminal; `styled` adds colours.
    pub fn text(&self, styled: bool) -> String {
        let mut blocks = self.working_texts();
        blocks.extend(self.unifier_text());
        blocks.extend((!self.is_solvable()).then(|| "false.\n".to_owned()));
        blocks.extend(self.contradictions().iter().map(|found| self.cause_text(found, styled)));
        blocks.extend(self.tally_text());
        blocks.extend(self.response_texts());
        blocks.join("\n")
    }

    /// The graph and the steps, as far as they were asked for.
    pub(in crate::report) fn working_texts(&self) -> Vec<String> {
        let listing = self.inquiry.graph.then(|| self.listing());
        listing.into_iter().chain(self.inquiry.steps.map(|_| self.step_lines())).collect()
    }

    pub(in crate::report) fn unifier_text(&self) -> Option<String> {
        let Finding::Solved { form, bindings, .. } = &self.finding else { return None };
        Some(self.unifier(*form, bindings))
    }

    pub(in crate::report) fn tally_text(&self) -> Option<String> {
        let Finding::Unsolvable { contradictions, is_complete, .. } = &self.finding else {
            return None;
        };
        self.inquiry.all.map(|limit| tally(contradictions.len(), *is_complete, limit))
    }

    pub(in crate::report) fn response_texts(&self) -> Vec<String> {
        let responses = self.inquiry.questions.iter().zip(&self.responses);
        responses.map(|(question, response)| self.response(question, response)).collect()
    }

    fn listing(&self) -> String {
        let equations = self.equations;
        let system = &equations.system;
        let (variables, symbols): (Vec<Node>, Vec<Node>) =
            equations.vertices().into_iter().partition(|&node| system.is_variable(node));
        let edge = |index: usize| {
            let (left, right) = system.sides(index);
            format!("{}: {} = {}", index + 1, equations.name(left), equations.name(right))
        };
        let lines = |lines: &mut dyn Iterator<Item = String>| lines.collect::<Vec<_>>().join("\n");
        let mut notes = vec![
            ("variables", equations.names(&variables).join(", ")),
            (
                "symbols",
                lines(&mut symbols.iter().map(|&n| equations.definition(n, Detail::Whole))),
            ),
            ("equations", lines(&mut (0..system.equation_count()).map(edge))),
        ];
        if let Finding::Solved { solution, .. } = &self.finding {
            let class = |class: Vec<String>| format!("{{{}}}", class.join(", "));
            notes.push(("classes", lines(&mut equations.classes(solution).into_iter().map(class))));
        }
        section("the graph", &notes)
    }

    fn step_lines(&self) -> String {
        let line = |line: &StepLine| {
            let on = line.on.as_ref().map(|on| format!("    % {on}")).unwrap_or_default();
            format!("{:<13}{}{on}\n", line.rule, line.state)
        };
        self.steps.iter().map(line).collect()
    }

    fn unifier(&self, form: Form, bindings: &[(String, String)]) -> String {
        let lines: Vec<_> =
            bindings.iter().map(|(name, value)| format!("{name} = {value}")).collect();
        let body = if lines.is_empty() { "true".to_owned() } else { lines.join(",\n") };
        let note = "% The solved form would be huge, so this is the triangular form.\n";
        // A dot that touches a symbol character would be read as part of it.
        let gap = if body.ends_with(|c| "+-*/\\^<>=~:.?@#&$".contains(c)) { " " } else { "" };
        format!("{}{body}{gap}.\n", if form == self.inquiry.form { "" } else { note })
    }

    fn cause_text(&self, found: &Minimal, colour: bool) -> String {
        let (cause, level) = (self.cause(found), Level::ERROR.with_name("why"));
        let footers = self.notes(found, &cause);
        Message { level, title: &cause.message, marks: &cause.marks, footers }
            .render_whole(&Layout { colour, ..Layout::default() })
    }

    pub(in crate::report) fn notes(&self, found: &Minimal, cause: &Cause) -> Vec<Note> {
        let equations = self.equations;
        let mut notes = vec![("slice", equations.slice_lines(&found.slice))];
        match &found.path {
            Some(path) => {
                // Where the path crosses each equation once, its slices are those just shown.
                let repeats = path.segments().count() > found.slice.equations().len();
                if repeats && path.steps().len() <= LONGEST_PATH {
                    notes.push(("linear slice", equations.linear_lines(path)));
                }
                notes.extend(equations.path_notes(path));
            }
            None => notes.push(("path", TOO_LONG.to_owned())),
        }
        notes.extend((!found.minimal).then(not_minimal));
        notes.extend(cause.hints.iter().map(|hint| ("help", hint.clone())));
        notes
    }

    fn response(&self, question: &Question, response: &Response) -> String {
        let equations = self.equations;
        let asked = match question {
            Question::Solution(name) => format!("the solution of {name}"),
            Question::Unifies(from, to) => format!("{from} unifies with {to}"),
            Question::Reaches(from, to) => format!("{from} reaches {to}"),
            Question::Path(_) => "a unification path".to_owned(),
        };
        let (answer, notes) = match response {
            Response::Moot => {
                ("no answer, since the equations have no solution".to_owned(), vec![])
            }
            Response::No => ("no".to_owned(), vec![]),
            Response::TooLong => ("yes".to_owned(), vec![("path", TOO_LONG.to_owned())]),
            Response::Value(value, found) => {
                let mut notes = vec![("slice", equations.slice_lines(&found.slice))];
                notes.extend((!found.minimal).then(not_minimal));
                (value.clone(), notes)
            }
            Response::Path(path) => match path.check(&equations.system) {
                Ok(_) => ("yes".to_owned(), equations.path_details(path)),
                Err(error) => {
                    let labels = equations.write_labels(path.steps()).join(" ");
                    (format!("no, {error}"), vec![("labels", labels)])
                }
            },
        };
        section(&format!("{asked}: {answer}"), &notes)
    }
}

impl WorkbenchError {
    /// The error for a person, with the place marked; `styled` adds colours.
    pub fn text(&self, styled: bool) -> String {
        self.diagnostic.text(&Layout { colour: styled, ..Layout::default() })
    }
}

/// One line, which starts with the place if there is one.
impl fmt::Display for WorkbenchError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(mark) = self.diagnostic.marks.first() {
            write!(formatter, "{}: ", place(&mark.region))?;
        }
        formatter.write_str(&printable(&self.diagnostic.message))
    }
}

fn not_minimal() -> Note {
    let limit = format!("{MINIMAL_EQUATIONS} equations or {MINIMAL_NODES} symbols and variables");
    ("note", format!("this slice may not be minimal: it came from more than {limit}"))
}

fn tally(count: usize, is_complete: bool, limit: usize) -> String {
    let slices = if count == 1 { "slice" } else { "slices" };
    let ending = match is_complete {
        true => "There is no other.",
        false if count >= limit => {
            "Stopped early, at the limit: there are more; --all=N raises it."
        }
        false => "Stopped early, because the search took too long: there may be more.",
    };
    format!("{count} minimal {slices}. {ending}\n")
}

fn section(title: &str, notes: &[Note]) -> String {
    let note = |(heading, text): &Note| {
        let text = if text.is_empty() { "none" } else { text };
        format!(
            "  = {heading}: {}\n",
            text.replace('\n', &format!("\n{:1$}", "", heading.len() + 6))
        )
    };
    format!("{title}\n{}", notes.iter().map(note).collect::<String>())
}

impl Equations {
    fn names(&self, nodes: &[Node]) -> Vec<String> {
        nodes.iter().map(|&node| self.name(node)).collect()
    }

    fn definition(&self, symbol: Node, detail: Detail) -> String {
        format!("{} = {}", self.name(symbol), self.flat(symbol, detail))
    }

    fn numbered(&self, index: usize, slice: &Slice) -> String {
        format!("({}) {}", index + 1, self.equation(index, slice, TERM))
    }

    fn slice_lines(&self, slice: &Slice) -> String {
        let lines = slice.equations().iter().map(|&index| self.numbered(index, slice));
        join_up_to(lines, MOST_EQUATIONS, "\n")
    }

    fn linear_lines(&self, path: &Path) -> String {
        let slices = path.slices(&self.system);
        slices.iter().map(|slice| self.slice_lines(slice)).collect::<Vec<_>>().join("\n")
    }

    /// The path with its ends, and what the names in it stand for.
    fn path_notes(&self, path: &Path) -> Vec<Note> {
        let Ok(proved) = path.check(&self.system) else { return Vec::new() };
        let (count, from, to) = (path.steps().len(), self.name(proved.from), self.name(proved.to));
        let shown = &path.steps()[..count.min(LONGEST_PATH)];
        let mut steps = self.write_steps(shown);
        steps.extend((shown.len() < count).then(|| "...".to_owned()));
        steps.push(format!("({count} edge{}, {from} to {to})", if count == 1 { "" } else { "s" }));

        let parents = shown.iter().filter_map(|step| match step.edge {
            Edge::Branch(node) => Some(self.system.parent(node)?.0),
            Edge::Equation(_) => None,
        });
        let mut symbols = self.sorted(parents.chain([proved.from, proved.to]));
        symbols.retain(|&node| !self.system.is_variable(node));
        symbols.dedup();
        let legend = symbols.iter().map(|&node| self.definition(node, Detail::Short(60)));
        let legend = (!symbols.is_empty()).then(|| ("where", join_up_to(legend, 20, ", ")));
        [("path", steps.join(" "))].into_iter().chain(legend).collect()
    }

    fn path_details(&self, path: &Path) -> Vec<Note> {
        let mut notes = self.path_notes(path);
        let normal = path.normalised();
        if normal != *path {
            notes.push(("normal form", self.write_steps(normal.steps()).join(" ")));
        }
        if (1..=LONGEST_PATH).contains(&path.steps().len()) {
            let segment = |steps| format!("[{}]", self.write_steps(steps).join(" "));
            notes.extend([
                ("labels", self.write_labels(path.steps()).join(" ")),
                ("signature", self.signature(path).join(" ")),
                ("segments", path.segments().map(segment).collect::<Vec<_>>().join(" ")),
                ("linear slice", self.linear_lines(path)),
            ]);
        }
        notes
    }
}
