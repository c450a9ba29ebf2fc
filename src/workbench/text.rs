//! A report as a person reads it.

use super::diagnosis::{Contradiction, Outcome, Response};
use super::notation::{Style, join_up_to};
use super::snippet::{Mark, render};
use super::{Diagnosis, Equations, Question};
use crate::slicing::{
    Edge, MINIMAL_EQUATIONS, MINIMAL_NODES, Minimal, Node, Path, Slice, Solution, Symptom,
};
use crate::workbench::solvers::Form;

/// A longer path is cut short, and is not taken apart into segments.
pub(super) const LONGEST_PATH: usize = 200;
const MOST_EQUATIONS: usize = 200;
const TERM: Style = Style::Short(1000);
const TOO_LONG: &str = "too long to write out";

/// A heading and its text.
pub(super) type Note = (&'static str, String);

impl Diagnosis<'_> {
    /// The report for a terminal; `styled` adds colours.
    pub fn text(&self, styled: bool) -> String {
        let mut blocks = self.working_texts();
        blocks.extend(self.unifier_text());
        if let Outcome::Failed { causes, .. } = &self.outcome {
            blocks.push("false.\n".to_owned());
            blocks.extend(causes.iter().map(|cause| self.cause(cause, styled)));
        }
        blocks.extend(self.tally_text());
        blocks.extend(self.reply_texts());
        blocks.join("\n")
    }

    /// The graph and the steps, as far as they were asked for.
    pub(crate) fn working_texts(&self) -> Vec<String> {
        let listing = self.request.graph.then(|| self.listing());
        listing.into_iter().chain(self.request.steps.map(|_| self.step_lines())).collect()
    }

    pub(crate) fn unifier_text(&self) -> Option<String> {
        let Outcome::Solved { form, bindings, .. } = &self.outcome else { return None };
        Some(self.unifier(*form, bindings))
    }

    pub(crate) fn tally_text(&self) -> Option<String> {
        let Outcome::Failed { causes, complete } = &self.outcome else { return None };
        self.request.all.map(|limit| tally(causes.len(), *complete, limit))
    }

    pub(crate) fn reply_texts(&self) -> Vec<String> {
        let replies = self.request.questions.iter().zip(&self.replies);
        replies.map(|(question, reply)| self.reply(question, reply)).collect()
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
            ("symbols", lines(&mut symbols.iter().map(|&n| equations.definition(n, Style::Whole)))),
            ("equations", lines(&mut (0..system.equation_count()).map(edge))),
        ];
        if let Outcome::Solved { solution, .. } = &self.outcome {
            let class = |class: Vec<String>| format!("{{{}}}", class.join(", "));
            notes.push(("classes", lines(&mut equations.classes(solution).into_iter().map(class))));
        }
        section("the graph", &notes)
    }

    fn step_lines(&self) -> String {
        let line = |line: &super::steps::Line| {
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
        format!("{}{body}{gap}.\n", if form == self.request.form { "" } else { note })
    }

    fn cause(&self, cause: &Contradiction, styled: bool) -> String {
        let marks = (&self.equations.source, self.equations.marks(&cause.found));
        render("why", &cause.message, Some(marks), &self.notes(cause), styled)
    }

    pub(super) fn notes(&self, Contradiction { found, hints, .. }: &Contradiction) -> Vec<Note> {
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
        notes.extend(hints.iter().map(|hint| ("help", hint.clone())));
        notes
    }

    fn reply(&self, question: &Question, reply: &Response) -> String {
        let equations = self.equations;
        let asked = match question {
            Question::Solution(name) => format!("the solution of {name}"),
            Question::Unifies(from, to) => format!("{from} unifies with {to}"),
            Question::Reaches(from, to) => format!("{from} reaches {to}"),
            Question::Path(_) => "a unification path".to_owned(),
        };
        let (answer, notes) = match reply {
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

fn not_minimal() -> Note {
    let limit = format!("{MINIMAL_EQUATIONS} equations or {MINIMAL_NODES} symbols and variables");
    ("note", format!("this slice may not be minimal: it came from more than {limit}"))
}

fn tally(count: usize, complete: bool, limit: usize) -> String {
    let slices = if count == 1 { "slice" } else { "slices" };
    let ending = match complete {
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

    fn definition(&self, symbol: Node, style: Style) -> String {
        format!("{} = {}", self.name(symbol), self.flat(symbol, style))
    }

    /// The names of the vertices, class by class.
    pub(super) fn classes(&self, solution: &Solution) -> Vec<Vec<String>> {
        let mut places = rustc_hash::FxHashMap::default();
        let mut classes: Vec<Vec<String>> = Vec::new();
        for vertex in self.vertices() {
            let place = *places.entry(solution.class(vertex)).or_insert(classes.len());
            classes.resize(classes.len().max(place + 1), Vec::new());
            classes[place].push(self.name(vertex));
        }
        classes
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
        let mut symbols: Vec<Node> = parents.chain([proved.from, proved.to]).collect();
        symbols.retain(|&node| !self.system.is_variable(node));
        symbols.sort_by_key(|node| self.occurrences[node.index()].number);
        symbols.dedup();
        let legend = symbols.iter().map(|&node| self.definition(node, Style::Short(60)));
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

    /// The labels of the steps down that match no step up.
    pub(super) fn signature(&self, path: &Path) -> Vec<String> {
        let mut open = 0usize;
        let mut steps = path.steps().to_vec();
        steps.retain(|step| {
            let is_branch = matches!(step.edge, Edge::Branch(_));
            let unmatched = is_branch && step.forward && open == 0;
            if is_branch {
                open = if step.forward { open.saturating_sub(1) } else { open + 1 };
            }
            unmatched
        });
        self.write_labels(&steps)
    }

    /// The two nodes of the symptom, then the variables that carry one to the other.
    pub(super) fn marks(&self, found: &Minimal) -> Vec<Mark> {
        let mark = |node, label, is_primary| Mark { span: self.span(node), label, is_primary };
        let (one, other, labels) = match found.symptom {
            Symptom::Clash(one, other) => {
                let labels = ["this term", "would have to equal this one"].map(str::to_owned);
                if self.span(one) < self.span(other) {
                    (one, other, labels)
                } else {
                    (other, one, labels)
                }
            }
            Symptom::Cycle(variable, compound) => {
                let name = self.outline(variable);
                let labels =
                    [format!("{name} would be this term"), format!("and it would contain {name}")];
                (compound, variable, labels)
            }
        };
        let [first, second] = labels.map(Some);
        let mut marks = vec![mark(one, first, true), mark(other, second, true)];
        let carries = |&&node: &&Node| self.system.is_variable(node) && node != other;
        marks.extend(
            found.slice.nodes().iter().filter(carries).map(|&node| mark(node, None, false)),
        );
        marks
    }
}
