//! The answer to the option `subterm_positions` of `read_term/2`, in SWI-Prolog's form.

use crate::machine::Machine;
use crate::syntax::{Node, Outline, Span, Tree};
use crate::term::{Atom, Term, atom};

struct Positions<'a> {
    machine: &'a mut Machine,
    tree: &'a Tree,
    outline: &'a Outline<'a>,
    /// For each byte of the text, the characters of the stream before it.
    characters: Vec<usize>,
    /// The subterms still to describe: each with the text that its parentheses must lie in, and
    /// the variable that stands for its position meanwhile.
    pending: Vec<(Node, Span, Term)>,
}

/// The text of the outline began after `first` characters of its stream.
pub fn subterm_positions(
    machine: &mut Machine,
    tree: &Tree,
    outline: &Outline<'_>,
    first: usize,
) -> Term {
    let mut characters = Vec::with_capacity(outline.text.len() + 1);
    for (count, character) in (first..).zip(outline.text.chars().chain([' '])) {
        characters.extend(std::iter::repeat_n(count, character.len_utf8()));
    }
    let mut positions = Positions { machine, tree, outline, characters, pending: Vec::new() };
    let whole = positions.later(tree.root(), Span::new(0, outline.text.len()));
    while let Some((node, bounds, variable)) = positions.pending.pop() {
        let mut position = positions.describe(node);
        for span in positions.parentheses(node, bounds) {
            position = positions.term("parentheses_term_position", span, &[position]);
        }
        positions.machine.store.unify(variable, position);
    }
    whole
}

impl Positions<'_> {
    fn later(&mut self, node: Node, bounds: Span) -> Term {
        let variable = self.machine.store.new_variable();
        self.pending.push((node, bounds, variable));
        variable
    }

    /// The pairs of parentheses around a subterm, from the inside out.
    fn parentheses(&self, node: Node, bounds: Span) -> Vec<Span> {
        let wider = |&span: &Span| self.outline.parenthesised(span, bounds);
        std::iter::successors(wider(&self.tree.span(node)), wider).collect()
    }

    fn ends(&self, span: Span) -> [Term; 2] {
        [span.start, span.end].map(|offset| self.characters[offset as usize].into())
    }

    fn term(&mut self, name: &str, span: Span, rest: &[Term]) -> Term {
        let arguments = [&self.ends(span), rest].concat();
        self.machine.store.new_compound(Atom::new(name), &arguments)
    }

    fn describe(&mut self, node: Node) -> Term {
        let (span, arguments) = (self.tree.span(node), self.tree.arguments(node));
        let text = &self.outline.text[span.range()];
        if text.starts_with(['"', '`']) && self.outline.token_from(span.start) == span {
            return self.term("string_position", span, &[]);
        }
        let Some(&first) = arguments.first() else { return self.term("-", span, &[]) };
        let first = self.parentheses(first, span).pop().unwrap_or(self.tree.span(first));
        let starts_with_operand = first.start == span.start;
        match self.tree.functor(node) {
            _ if starts_with_operand => {
                self.compound(node, self.outline.token_from(first.end), span)
            }
            Some((atom::DOT, 2)) if text.starts_with('[') => self.list(node),
            Some((atom::CURLY, 1)) if text.ends_with('}') => {
                let inside = self.later(arguments[0], span);
                self.term("brace_term_position", span, &[inside])
            }
            _ => match self.outline.functor_at(span.start) {
                Some(name) => {
                    self.compound(node, name, Span { start: name.end + 1, end: span.end - 1 })
                }
                None => self.compound(node, self.outline.token_from(span.start), span),
            },
        }
    }

    fn compound(&mut self, node: Node, name: Span, bounds: Span) -> Term {
        let arguments = self.tree.arguments(node).iter();
        let arguments: Vec<Term> = arguments.map(|&inner| self.later(inner, bounds)).collect();
        let ([from, to], arguments) = (self.ends(name), self.machine.store.new_list(&arguments));
        self.term("term_position", self.tree.span(node), &[from, to, arguments])
    }

    /// The cells of one written list all end at its `]`. A tail after `|` ends before that.
    fn list(&mut self, list: Node) -> Term {
        let (span, mut rest, mut elements) = (self.tree.span(list), list, Vec::new());
        while let (&[element, tail], true) =
            (self.tree.arguments(rest), self.tree.span(rest).end == span.end)
        {
            elements.push(self.later(element, span));
            rest = tail;
        }
        let has_tail = self.tree.span(rest).end < span.end;
        let tail = if has_tail { self.later(rest, span) } else { Atom::new("none").into() };
        let elements = self.machine.store.new_list(&elements);
        self.term("list_position", span, &[elements, tail])
    }
}
