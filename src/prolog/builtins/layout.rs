//! Writing a clause in the usual layout: a goal per line, and branches in columns.

use rustc_hash::FxHashMap;

use crate::machine::Exception;
use crate::syntax::{
    ARGUMENT_PRIORITY, Operators, Spacing, TERM_PRIORITY, WriteOptions, is_finite, quote_atom,
    try_write_term, write_term,
};
use crate::term::room::Allowance;
use crate::term::{Atom, Cell, Shape, Stored, Terms, atom};

/// No clause is written at more than this many bytes.
pub const MAX_LENGTH: usize = 64 << 20;
const INDENT: usize = 4;
/// A term of a body that would pass this column has its arguments on lines of their own.
const MARGIN: usize = 78;
/// The common meta-predicates, each with the positions of its goals, counted from 0.
const GOAL_ARGUMENTS: &[(&str, usize, &[usize])] = &[
    ("aggregate_all", 3, &[1]),
    ("call", 1, &[0]),
    ("call_cleanup", 2, &[0, 1]),
    ("catch", 3, &[0, 2]),
    ("findall", 3, &[1]),
    ("findall", 4, &[1]),
    ("forall", 2, &[0, 1]),
    ("freeze", 2, &[1]),
    ("ignore", 1, &[0]),
    ("not", 1, &[0]),
    ("once", 1, &[0]),
    ("setup_call_cleanup", 3, &[0, 1, 2]),
    ("when", 2, &[1]),
];

enum Step {
    Text(&'static str),
    /// A new line, indented so far.
    Line(usize),
    Goal {
        at: usize,
        indent: usize,
    },
    /// The alternatives of a disjunction, inside its parentheses.
    Branches {
        at: usize,
        indent: usize,
    },
    /// A term that starts in this column, and is spread over several lines if it is too long.
    Term {
        at: usize,
        indent: usize,
    },
    /// A goal that is in parentheses if it is a conjunction.
    Operand {
        at: usize,
        indent: usize,
    },
}

/// The variables from left to right, and for each number whether it was met once or more often.
pub fn variables_in_order(term: &Stored) -> (Vec<usize>, Vec<u8>) {
    // A second visit of a shared compound shows that its variables repeat; a third adds nothing.
    let (mut visits, mut order, mut pending) = (vec![0_u8; term.cells.len()], Vec::new(), vec![0]);
    while let Some(at) = pending.pop() {
        let (number, is_variable) = match term.shape(at) {
            Shape::Var(number) => (number, true),
            Shape::Compound(..) => (term.identity(at), false),
            Shape::Constant(_) => continue,
        };
        order.extend((is_variable && visits[number] == 0).then_some(number));
        if visits[number] < 2 {
            visits[number] += 1;
            pending.extend(term.arguments(at).rev());
        }
    }
    (order, visits)
}

/// Names each variable: as it was written, or `_` if it occurs once, or by the next free letter.
fn variable_names(
    term: &Stored,
    written: impl Fn(usize) -> Option<Atom>,
) -> FxHashMap<usize, String> {
    let (order, visits) = variables_in_order(term);
    let taken: rustc_hash::FxHashSet<&str> =
        order.iter().filter_map(|&at| Some(written(at)?.as_str())).collect();
    let letter = |index: usize| match (char::from(b'A' + (index % 26) as u8), index / 26) {
        (letter, 0) => letter.to_string(),
        (letter, round) => format!("{letter}{round}"),
    };
    let mut free = (0..).map(letter).filter(|name| !taken.contains(name.as_str()));
    let name = |&number: &usize| match written(number) {
        Some(name) => (number, name.to_string()),
        None if visits[number] == 1 => (number, "_".into()),
        None => (number, free.next().unwrap_or_default()),
    };
    order.iter().map(name).collect()
}

struct Layout<'a> {
    term: &'a Stored,
    operators: &'a Operators,
    names: FxHashMap<usize, String>,
    style: Style,
    text: String,
    is_out_of_room: bool,
}

#[derive(Clone, Copy)]
pub struct Style {
    /// The column at which the clause starts.
    pub indent: usize,
    pub quoted: bool,
    /// Long terms, and meta-calls of several goals, take several lines as in SWI-Prolog.
    is_spread: bool,
}

pub const LISTED: Style = Style { indent: 0, quoted: true, is_spread: true };

impl Layout<'_> {
    fn write(&mut self, at: usize, priority: u16) {
        let options = WriteOptions {
            priority,
            quoted: self.style.quoted,
            spacing: Spacing::NextArgument,
            max_length: Some(MAX_LENGTH),
            variable_name: Some(&|number| self.names.get(&number).cloned()),
            ..WriteOptions::quoted()
        };
        match try_write_term(self.term, at, self.operators, &options) {
            Some(text) => self.text += &text,
            None => self.is_out_of_room = true,
        }
    }

    /// The length of a term as SWI-Prolog counts it, so that lines break at much the same places. It
    /// leaves out quotes and spaces, and takes a variable for `$VAR(Name)`.
    fn counted_length(&self, at: usize) -> usize {
        let options = WriteOptions {
            // A character takes up to four bytes.
            max_length: Some(4 * MARGIN),
            variable_name: Some(&|number| Some(format!("_VAR_{}_", self.names.get(&number)?))),
            ..WriteOptions::default()
        };
        write_term(self.term, at, self.operators, &options).chars().count().min(MARGIN)
    }

    fn parts(&self, at: usize) -> (&'static str, Vec<usize>) {
        match self.term.shape(at) {
            Shape::Compound(name, 1 | 2) => (name.as_str(), self.term.arguments(at).collect()),
            _ => ("", Vec::new()),
        }
    }

    /// The steps that start the clause, once its head is written.
    fn start(&mut self) -> Vec<Step> {
        let (name, arguments) = self.parts(0);
        match (name, &arguments[..]) {
            _ if !is_finite(self.term, &[0]) => self.write(0, TERM_PRIORITY),
            (":-", &[head, body]) if self.term.cells[body] == Cell::atom(atom::TRUE) => {
                self.write(head, TERM_PRIORITY - 1);
            }
            (":-" | "-->", &[head, body]) => {
                self.write(head, TERM_PRIORITY - 1);
                let body = Step::Goal { at: body, indent: INDENT };
                return vec![Step::Text(" "), Step::Text(name), Step::Line(INDENT), body];
            }
            (":-", &[body]) => return vec![Step::Text(":- "), Step::Goal { at: body, indent: 3 }],
            _ => self.write(0, TERM_PRIORITY),
        }
        Vec::new()
    }

    fn goal(&mut self, at: usize, indent: usize) -> Vec<Step> {
        use Step::{Branches, Goal, Line, Operand, Text};
        let (name, arguments) = self.parts(at);
        match (name, &arguments[..]) {
            (",", &[first, rest]) => {
                vec![
                    Operand { at: first, indent },
                    Text(","),
                    Line(indent),
                    Goal { at: rest, indent },
                ]
            }
            (";" | "->" | "*->", [_, _]) => {
                vec![Text("(   "), Branches { at, indent }, Line(indent), Text(")")]
            }
            ("\\+", &[goal]) => vec![Text("\\+ "), Operand { at: goal, indent: indent + 3 }],
            _ => match self.goal_arguments(at) {
                Some(goals) if self.style.is_spread => self.spread(at, indent, goals),
                _ => vec![Step::Term { at, indent }],
            },
        }
    }

    /// Which arguments of a meta-call are goals, if one of them is a conjunction or has branches.
    fn goal_arguments(&self, at: usize) -> Option<&'static [usize]> {
        let Shape::Compound(name, arity) = self.term.shape(at) else { return None };
        let known = GOAL_ARGUMENTS.iter().find(|own| (own.0, own.1) == (name.as_str(), arity))?;
        let is_composed = |&position: &usize| {
            let (name, arguments) = self.parts(self.term.arg(at, position));
            matches!((name, arguments.len()), ("," | ";" | "->" | "*->", 2))
        };
        known.2.iter().any(is_composed).then_some(known.2)
    }

    fn is_too_long(&self, at: usize, indent: usize) -> bool {
        let Shape::Compound(name, arity @ 1..) = self.term.shape(at) else { return false };
        let is_operation = arity <= 2 && name != atom::DOT && self.operators.is_operator(name);
        if is_operation || matches!((name.as_str(), arity), ("{}" | "$VAR", 1)) {
            return false;
        }
        let length = self.counted_length(at);
        // Far to the right, spreading would gain nothing and take ever more space.
        let column = self.style.indent + indent;
        column + length > MARGIN && length > MARGIN / 4 && column < 4 * MARGIN
    }

    /// Starts a compound or a list that has each argument or element on a line of its own.
    fn spread(&mut self, at: usize, indent: usize, goals: &[usize]) -> Vec<Step> {
        use Step::{Line, Operand, Term, Text};
        let (mut steps, is_list) = (Vec::new(), Cell::functor(atom::DOT, 2));
        if self.term.symbol(at) == is_list {
            let mut rest = at;
            while self.term.symbol(rest) == is_list {
                steps.extend(if rest == at {
                    vec![Text("[ ")]
                } else {
                    vec![Text(","), Line(indent + 2)]
                });
                steps.push(Term { at: self.term.arg(rest, 0), indent: indent + 2 });
                rest = self.term.arg(rest, 1);
            }
            if self.term.cells[rest] != Cell::atom(atom::NIL) {
                steps.extend([Line(indent), Text("| "), Term { at: rest, indent: indent + 2 }]);
            }
            steps.extend([Line(indent), Text("]")]);
            return steps;
        }
        let name = self.term.symbol(at).name().as_str();
        let name = if self.style.quoted { quote_atom(name).to_string() } else { name.to_owned() };
        let indent = indent + name.chars().count() + 1;
        self.text += &name;
        for (position, at) in self.term.arguments(at).enumerate() {
            steps.extend(if position == 0 {
                vec![Text("(")]
            } else {
                vec![Text(","), Line(indent)]
            });
            let is_goal = goals.contains(&position);
            steps.push(if is_goal { Operand { at, indent } } else { Term { at, indent } });
        }
        steps.push(Text(")"));
        steps
    }

    fn branches(&self, at: usize, indent: usize, may_split: bool) -> Vec<Step> {
        let inner = |at| Step::Goal { at, indent: indent + INDENT };
        let (name, arguments) = self.parts(at);
        match (name, &arguments[..]) {
            (";", &[either, or]) if may_split => {
                let rest =
                    [Step::Line(indent), Step::Text(";   "), Step::Branches { at: or, indent }];
                self.branches(either, indent, false).into_iter().chain(rest).collect()
            }
            ("->" | "*->", &[condition, then]) => {
                let arrow = Step::Text(if name == "->" { "->  " } else { "*-> " });
                vec![inner(condition), Step::Line(indent), arrow, inner(then)]
            }
            _ => vec![inner(at)],
        }
    }

    fn finish(mut self) -> Result<String, Exception> {
        self.text = " ".repeat(self.style.indent);
        let mut pending: Vec<Step> = self.start().into_iter().rev().collect();
        // The text may double, and is then copied to its stream.
        let (mut allowance, mut counted) = (Allowance::<3>::default(), 0);
        while let Some(step) = pending.pop().filter(|_| self.text.len() < MAX_LENGTH) {
            if self.is_out_of_room || !allowance.take(self.text.len() - counted) {
                return Err(Exception::Resource("memory"));
            }
            counted = self.text.len();
            let steps = match step {
                Step::Text(text) => {
                    self.text += text;
                    continue;
                }
                Step::Line(indent) => {
                    self.text.push('\n');
                    self.text.extend(std::iter::repeat_n(' ', self.style.indent + indent));
                    continue;
                }
                Step::Operand { at, indent }
                    if self.term.symbol(at) == Cell::functor(atom::COMMA, 2) =>
                {
                    let goal = Step::Goal { at, indent: indent + 2 };
                    vec![Step::Text("( "), goal, Step::Line(indent), Step::Text(")")]
                }
                Step::Goal { at, indent } | Step::Operand { at, indent } => self.goal(at, indent),
                Step::Term { at, indent }
                    if self.style.is_spread && self.is_too_long(at, indent) =>
                {
                    self.spread(at, indent, &[])
                }
                Step::Term { at, .. } => {
                    self.write(at, ARGUMENT_PRIORITY);
                    continue;
                }
                Step::Branches { at, indent } => self.branches(at, indent, true),
            };
            pending.extend(steps.into_iter().rev());
        }
        if self.is_out_of_room || self.text.len() >= MAX_LENGTH {
            return Err(Exception::Resource("memory"));
        }
        let joins_the_dot = self.text.ends_with(|last| "+-*/\\^<>=~:.?@#&$".contains(last));
        Ok(self.text + if joins_the_dot { " .\n" } else { ".\n" })
    }
}

/// A clause with its final dot and line end. `written` gives the names that variables had.
pub fn clause_text(
    term: &Stored,
    operators: &Operators,
    written: impl Fn(usize) -> Option<Atom>,
) -> Result<String, Exception> {
    styled_text(term, operators, Style { is_spread: false, ..LISTED }, written)
}

pub fn styled_text(
    term: &Stored,
    operators: &Operators,
    style: Style,
    written: impl Fn(usize) -> Option<Atom>,
) -> Result<String, Exception> {
    let names = variable_names(term, written);
    Layout { term, operators, names, style, text: String::new(), is_out_of_room: false }.finish()
}
