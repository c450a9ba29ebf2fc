//! Writing terms as SWI-Prolog does, from a stack of steps rather than by recursion.

use std::borrow::Cow;
use std::fmt;

use rustc_hash::FxHashMap;

use super::characters::{is_variable_name, needs_quotes, quote};
use super::cycles::unnamed_cycle_entries;
use super::output::Output;
use super::{
    ARGUMENT_PRIORITY, Fixity, Operator, Operators, Spacing, TERM_PRIORITY, WriteOptions,
    format_big, format_float,
};
use crate::term::room::{Allowance, can_push, has_room_for};
use crate::term::{Atom, Constant, Shape, Terms, atom};

/// The text of a term. A small graph may unfold to a vast text: for a term that comes from a
/// program, set `max_length` or use [`write_term_to`]. If memory runs out, the text is `...`.
pub fn write_term<T: Terms>(
    terms: &T,
    root: T::Id,
    operators: &Operators,
    options: &WriteOptions<'_>,
) -> String {
    try_write_term(terms, root, operators, options).unwrap_or_else(|| String::from("..."))
}

/// Like [`write_term`], but `None` if memory runs out.
pub fn try_write_term<T: Terms>(
    terms: &T,
    root: T::Id,
    operators: &Operators,
    options: &WriteOptions<'_>,
) -> Option<String> {
    let mut sink = Text::default();
    write_term_to(&mut sink, terms, root, operators, options).ok().map(|()| sink.text)
}

/// A string that refuses to grow when there is no room to double it and then copy it.
#[derive(Default)]
struct Text {
    text: String,
    allowance: Allowance<3>,
}

impl fmt::Write for Text {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        self.allowance.take(piece.len()).then(|| self.text.push_str(piece)).ok_or(fmt::Error)
    }
}

/// Writes a term piece by piece, and stops as soon as `sink` refuses one or memory runs out.
/// Cycles that have no name give `@(Term, [S_1=Definition, ...])`.
pub fn write_term_to<T: Terms>(
    sink: &mut dyn fmt::Write,
    terms: &T,
    root: T::Id,
    operators: &Operators,
    options: &WriteOptions<'_>,
) -> fmt::Result {
    let is_named = |identity| options.compound_name.is_some_and(|name| name(identity).is_some());
    let entries = match options.max_depth {
        0 if !options.is_finite => {
            unnamed_cycle_entries(terms, &[root], is_named).ok_or(fmt::Error)?
        }
        _ => Vec::new(),
    };
    let cycles = entries.iter().map(|&entry| terms.identity(entry)).zip(1..).collect();
    let out = Output::new(sink, options.max_length);
    let mut writer = Writer { terms, operators, options, cycles, out, steps: Vec::new() };
    let place = Place { priority: options.priority, is_operand: false, depth: 1 };
    if entries.is_empty() {
        writer.steps.push(Step::Unfolded(root, place));
        return writer.run();
    }
    if !has_room_for(entries.len().saturating_mul(8 * size_of::<Step<T::Id>>())) {
        return Err(fmt::Error);
    }
    writer.steps.extend([Step::Bracket(")"), Step::Bracket("]")]);
    for (index, &entry) in entries.iter().enumerate().rev() {
        let place = Place { priority: 699, ..place };
        writer.steps.extend([
            Step::Unfolded(entry, place),
            Step::Token("="),
            Step::Term(entry, place),
        ]);
        writer.steps.push(if index == 0 { Step::Bracket("[") } else { Step::Comma });
    }
    let template = Place { priority: ARGUMENT_PRIORITY, ..place };
    let is_entry = writer.cycles.contains_key(&terms.identity(root));
    writer.steps.push(Step::Comma);
    writer.steps.push(if is_entry {
        Step::Term(root, template)
    } else {
        Step::Unfolded(root, template)
    });
    writer.out.raw("@(")?;
    writer.run()
}

/// The name that `'$VAR'(number)` stands for: `A` to `Z`, then `A1` and so on.
pub fn numbered_name(number: usize) -> String {
    let letter = char::from(b'A' + (number % 26) as u8);
    if number < 26 { letter.to_string() } else { format!("{letter}{}", number / 26) }
}

/// An escape takes up to six bytes for one, in a string that may double.
fn has_room_to_quote(shape: &Shape) -> bool {
    let length = match shape {
        Shape::Compound(name, _) | Shape::Constant(Constant::Atom(name)) => name.as_str().len(),
        Shape::Constant(Constant::String(text)) => text.len(),
        _ => 0,
    };
    has_room_for(length.saturating_mul(12))
}

/// Where a subterm stands.
#[derive(Clone, Copy)]
struct Place {
    priority: u16,
    is_operand: bool,
    depth: usize,
}

impl Place {
    fn argument(self) -> Place {
        Place { priority: ARGUMENT_PRIORITY, is_operand: false, depth: self.depth + 1 }
    }

    fn operand(self, priority: u16) -> Place {
        Place { priority, is_operand: true, depth: self.depth + 1 }
    }
}

enum Step<Id> {
    Term(Id, Place),
    /// A term written out even if it has a name.
    Unfolded(Id, Place),
    /// The arguments of a compound from `next` on.
    Arguments {
        compound: Id,
        next: usize,
        arity: usize,
        place: Place,
    },
    /// What follows the list element that stood at this place.
    Tail(Id, Place),
    Infix(Atom),
    Postfix(Atom),
    Comma,
    Token(&'static str),
    /// Written even when the output is full.
    Bracket(&'static str),
}

struct Writer<'a, T: Terms> {
    terms: &'a T,
    operators: &'a Operators,
    options: &'a WriteOptions<'a>,
    /// The number of each cycle entry, by identity.
    cycles: FxHashMap<usize, usize>,
    out: Output<'a>,
    steps: Vec<Step<T::Id>>,
}

impl<T: Terms> Writer<'_, T> {
    fn run(&mut self) -> fmt::Result {
        while let Some(step) = self.steps.pop() {
            match step {
                Step::Bracket(text) => self.out.raw(text)?,
                _ if self.out.is_full() => {}
                _ if !can_push(&self.steps) => return Err(fmt::Error),
                Step::Term(term, place) => match self.name_of(term) {
                    Some(name) => self.out.token(&name)?,
                    None => self.term(term, place)?,
                },
                Step::Unfolded(term, place) => self.term(term, place)?,
                Step::Arguments { compound, next, arity, place } => {
                    if next + 1 < arity {
                        self.steps.extend([
                            Step::Arguments { compound, next: next + 1, arity, place },
                            Step::Comma,
                        ]);
                    }
                    self.steps.push(Step::Term(self.terms.arg(compound, next), place));
                }
                Step::Tail(tail, place) => self.tail(tail, place)?,
                Step::Infix(name) => self.infix(name)?,
                Step::Postfix(name) => self.out.token(&self.spelling(name))?,
                Step::Comma => self.separator(",", ", ")?,
                Step::Token(text) => self.out.token(text)?,
            }
        }
        Ok(())
    }

    fn name_of(&self, term: T::Id) -> Option<String> {
        let unnamed = self.cycles.is_empty() && self.options.compound_name.is_none();
        if unnamed || !matches!(self.terms.shape(term), Shape::Compound(..)) {
            return None;
        }
        let identity = self.terms.identity(term);
        let cycle = self.cycles.get(&identity).map(|number| format!("S_{number}"));
        cycle.or_else(|| self.options.compound_name?(identity))
    }

    fn term(&mut self, term: T::Id, place: Place) -> fmt::Result {
        if self.options.max_depth != 0 && place.depth > self.options.max_depth {
            return self.out.token("...");
        }
        let shape = self.terms.shape(term);
        if self.options.quoted && !has_room_to_quote(&shape) {
            return Err(fmt::Error);
        }
        let text: Cow<'_, str> = match shape {
            Shape::Compound(name, 0) => {
                self.out.token(&self.spelling(name))?;
                return self.open("(", ")");
            }
            Shape::Compound(name, arity) => return self.compound(term, name, arity, place),
            Shape::Var(number) => {
                let name = self.options.variable_name.and_then(|name| name(number));
                name.unwrap_or_else(|| format!("_{number}")).into()
            }
            Shape::Constant(Constant::Atom(name)) => {
                if (place.is_operand || place.priority < ARGUMENT_PRIORITY)
                    && self.operators.is_operator(name)
                {
                    self.open("(", ")")?;
                }
                self.spelling(name)
            }
            Shape::Constant(Constant::Int(value)) => value.to_string().into(),
            Shape::Constant(Constant::Big(value)) => {
                format_big(&value, self.options.max_length).into()
            }
            Shape::Constant(Constant::Float(value)) => format_float(value).into(),
            Shape::Constant(Constant::String(text)) if self.options.quoted => {
                quote(&text, '"', self.options.escapes()).into()
            }
            Shape::Constant(Constant::String(text)) => return self.out.token(&text),
        };
        self.out.token(&text)
    }

    fn compound(&mut self, term: T::Id, name: Atom, arity: usize, place: Place) -> fmt::Result {
        let first = self.terms.arg(term, 0);
        let brackets = !(self.options.iso && self.options.ignore_ops);
        if brackets && self.options.lists && (name, arity) == (atom::DOT, 2) {
            self.open("[", "]")?;
            self.element(term, place);
        } else if brackets && self.options.braces && (name, arity) == (atom::CURLY, 1) {
            // SWI-Prolog would read `-{a}` as a dict, so only the standard leaves out the space.
            if self.options.iso {
                self.out.raw("")?;
            }
            self.open("{", "}")?;
            self.steps
                .push(Step::Term(first, Place { priority: TERM_PRIORITY, ..place.argument() }));
        } else if (name, arity) == (atom::VAR, 1)
            && let Some(name) = self.numbered_variable(first)
        {
            self.out.token(&name)?;
        } else if self.options.verbatim == Some(name)
            && let Shape::Constant(Constant::String(text)) = self.terms.shape(first)
        {
            self.out.raw(&text)?;
        } else if let Some(operator) = self.operator(name, arity) {
            self.operation(term, name, operator, place)?;
        } else {
            self.out.token(&self.spelling(name))?;
            self.open("(", ")")?;
            self.steps.push(Step::Arguments {
                compound: term,
                next: 0,
                arity,
                place: place.argument(),
            });
        }
        Ok(())
    }

    fn operator(&self, name: Atom, arity: usize) -> Option<Operator> {
        let lookup = |fixity| self.operators.lookup(name, fixity);
        match arity {
            _ if self.options.ignore_ops => None,
            1 => lookup(Fixity::Prefix).or_else(|| lookup(Fixity::Postfix)),
            2 => lookup(Fixity::Infix),
            _ => None,
        }
    }

    fn operator_of(&self, term: T::Id) -> Option<Operator> {
        match self.terms.shape(term) {
            Shape::Compound(name, arity) => self.operator(name, arity),
            _ => None,
        }
    }

    fn operation(
        &mut self,
        term: T::Id,
        name: Atom,
        operator: Operator,
        place: Place,
    ) -> fmt::Result {
        if operator.priority > place.priority {
            self.open("(", ")")?;
        }
        let (first, right) = (self.terms.arg(term, 0), place.operand(operator.right()));
        match operator.kind.fixity() {
            Fixity::Prefix => {
                self.out.prefix_operator(&self.spelling(name))?;
                if self.is_spaced(operator) {
                    self.out.token(" ")?;
                }
                // To the standard even `- 1` is a number.
                if self.options.iso && name == atom::MINUS && self.may_start_with_digit(first) {
                    self.open("(", ")")?;
                    self.steps.push(Step::Term(first, Place { priority: TERM_PRIORITY, ..right }));
                } else {
                    self.steps.push(Step::Term(first, right));
                }
                return Ok(());
            }
            Fixity::Infix => {
                self.steps.extend([Step::Term(self.terms.arg(term, 1), right), Step::Infix(name)])
            }
            Fixity::Postfix => self.steps.push(Step::Postfix(name)),
        }
        // A left operand that groups to the right would swallow this operator.
        let swallows =
            self.operator_of(first).is_some_and(|inner| inner.right() == operator.priority);
        self.steps.push(Step::Term(
            first,
            place.operand(operator.left().min(operator.priority - u16::from(swallows))),
        ));
        Ok(())
    }

    fn may_start_with_digit(&self, term: T::Id) -> bool {
        /// The left operands of a cyclic term never end.
        const MOST_OPERANDS: usize = 64;
        let left_operand = |&term: &T::Id| {
            let operator = self.operator_of(term)?;
            (operator.kind.fixity() != Fixity::Prefix).then(|| self.terms.arg(term, 0))
        };
        let first = std::iter::successors(Some(term), left_operand).take(MOST_OPERANDS).last();
        first.is_some_and(|first| match self.terms.shape(first) {
            Shape::Constant(Constant::Int(value)) => value >= 0,
            Shape::Constant(Constant::Big(value)) => *value > 0.into(),
            Shape::Constant(Constant::Float(value)) => value.is_sign_positive(),
            _ => left_operand(&first).is_some(),
        })
    }

    fn is_spaced(&self, operator: Operator) -> bool {
        self.options.spacing == Spacing::Goals && operator.priority >= 700
    }

    fn infix(&mut self, name: Atom) -> fmt::Result {
        match name {
            atom::COMMA => self.separator(",", ", "),
            atom::BAR => self.separator("|", "| "),
            _ => {
                let text = self.spelling(name);
                let operator = self.operators.lookup(name, Fixity::Infix);
                let is_goal = operator.is_some_and(|operator| self.is_spaced(operator));
                let spaced = is_goal || self.out.needs_space(&text);
                if is_goal {
                    self.out.token(" ")?;
                }
                self.out.token(&text)?;
                if spaced { self.out.token(" ") } else { Ok(()) }
            }
        }
    }

    /// Each element of a list counts as one level deeper than the one before.
    fn element(&mut self, cell: T::Id, before: Place) {
        let place = before.argument();
        self.steps.extend([
            Step::Tail(self.terms.arg(cell, 1), place),
            Step::Term(self.terms.arg(cell, 0), place),
        ]);
    }

    fn tail(&mut self, tail: T::Id, before: Place) -> fmt::Result {
        match self.terms.shape(tail) {
            Shape::Constant(Constant::Atom(atom::NIL)) => Ok(()),
            _ if self.options.max_depth != 0 && before.depth >= self.options.max_depth => {
                self.out.token("|...")
            }
            Shape::Compound(atom::DOT, 2) if self.name_of(tail).is_none() => {
                self.element(tail, before);
                self.separator(",", ", ")
            }
            _ => {
                self.steps.push(Step::Term(tail, before));
                self.out.token("|")
            }
        }
    }

    fn numbered_variable(&self, argument: T::Id) -> Option<String> {
        match self.terms.shape(argument) {
            _ if !self.options.number_vars => None,
            Shape::Constant(Constant::Int(number @ 0..)) => Some(numbered_name(number as usize)),
            Shape::Constant(Constant::Atom(name))
                if !self.options.iso && is_variable_name(name.as_str()) =>
            {
                Some(name.to_string())
            }
            _ => None,
        }
    }

    fn spelling(&self, name: Atom) -> Cow<'static, str> {
        let (text, WriteOptions { quoted, quotes_wide, .. }) = (name.as_str(), *self.options);
        let is_wide = || quotes_wide && text.chars().any(|c| c > 'ÿ');
        if quoted && (needs_quotes(text) || is_wide()) {
            quote(text, '\'', self.options.escapes()).into()
        } else {
            text.into()
        }
    }

    fn separator(&mut self, tight: &str, spaced: &str) -> fmt::Result {
        self.out.token(if self.options.spacing == Spacing::Standard { tight } else { spaced })
    }

    /// Writes an opening bracket; the closing one follows the steps pushed after this.
    fn open(&mut self, opening: &str, closing: &'static str) -> fmt::Result {
        self.out.token(opening)?;
        if !self.out.is_full() {
            self.steps.push(Step::Bracket(closing));
        }
        Ok(())
    }
}
