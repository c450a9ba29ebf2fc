//! Shows the call of a nonterminal as a grammar writes it, without the two lists that it threads.

use crate::machine::{Machine, PredicateId};
use crate::syntax::quote_atom;
use crate::term::{Constant, Shape, Terms, atom};

/// Of more terminals than this, the rest are left out.
const MOST_TERMINALS: usize = 60;
/// A list is followed this far, which also ends the walk on a cyclic one.
const LONGEST_LIST: usize = 20_000;

/// How a grammar writes its terminals.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Notation {
    Lists,
    /// Its file has text in double quotes or `0'c`, so printable codes are shown as text.
    Text,
}

impl Notation {
    /// `None` unless the predicate is written as grammar rules.
    pub fn of(machine: &Machine, predicate: PredicateId) -> Option<Notation> {
        let clause = &machine.database[machine.database.clauses_of(predicate).next()?];
        let head = clause.location(clause.head())?;
        let text = machine.source(head.source).text();
        let last = clause.term.arguments(clause.head()).nth_back(0)?;
        // Other clauses that the loader makes have arguments without text too, but no arrow.
        let after_head = text[head.span.end as usize..].trim_start();
        let is_rule = clause.location(last).is_none()
            && clause.term.arguments(clause.head()).len() >= 2
            && after_head.starts_with(['-', ',', '%']);
        let has_text = || text.contains('"') || text.contains("0'");
        is_rule.then(|| if has_text() { Notation::Text } else { Notation::Lists })
    }
}

/// A call of a nonterminal, and a way to write its subterms.
pub struct Phrase<'a, T: Terms> {
    pub terms: &'a T,
    pub goal: T::Id,
    pub notation: Notation,
    pub write: &'a dyn Fn(T::Id) -> String,
}

impl<T: Terms> Phrase<'_, T> {
    fn arguments(&self) -> Vec<T::Id> {
        let Shape::Compound(_, arity) = self.terms.shape(self.goal) else { return Vec::new() };
        (0..arity).map(|index| self.terms.arg(self.goal, index)).collect()
    }

    /// The list before the nonterminal and the list after it.
    pub fn lists(&self) -> Option<[T::Id; 2]> {
        self.arguments().last_chunk().copied()
    }

    /// `noun(cat)`
    pub fn nonterminal(&self) -> String {
        let Shape::Compound(name, arity) = self.terms.shape(self.goal) else {
            return String::new();
        };
        let own = self.arguments().into_iter().take(arity.saturating_sub(2)).map(self.write);
        match (quote_atom(name.as_str()), Vec::from_iter(own)) {
            (name, own) if own.is_empty() => name.to_string(),
            (name, own) => format!("{name}({})", own.join(", ")),
        }
    }

    /// `noun(cat) --> [cat]`, if the second list is what is left of the first.
    pub fn rule(&self) -> Option<String> {
        let [before, after] = self.lists()?;
        let nonterminal = self.nonterminal();
        Some(format!("{nonterminal} --> {}", self.terminals(&self.consumed(before, after)?)))
    }

    /// A whole list, as text if it is one.
    pub fn list(&self, list: T::Id) -> String {
        let (items, end) = self.walk(list, None);
        let is_proper = self.terms.shape(end) == Shape::Constant(Constant::Atom(atom::NIL));
        self.text(&items).filter(|_| is_proper).unwrap_or_else(|| (self.write)(list))
    }

    /// The elements that `before` has in front of `after`.
    pub fn consumed(&self, before: T::Id, after: T::Id) -> Option<Vec<T::Id>> {
        let (mut items, end) = self.walk(before, Some(after));
        if self.is_same(end, after) {
            return Some(items);
        }
        // Equal lists need not be the same cells.
        let (left, other_end) = self.walk(after, None);
        let rest = items.split_off(items.len().checked_sub(left.len())?);
        let shapes = |items: &[T::Id]| Vec::from_iter(items.iter().map(|&at| self.terms.shape(at)));
        (self.is_same(end, other_end) && shapes(&rest) == shapes(&left)).then_some(items)
    }

    pub fn terminals(&self, items: &[T::Id]) -> String {
        self.text(items).unwrap_or_else(|| {
            let shown = items.iter().take(MOST_TERMINALS).map(|&item| (self.write)(item));
            let more = (items.len() > MOST_TERMINALS).then(|| "...".to_owned());
            format!("[{}]", Vec::from_iter(shown.chain(more)).join(", "))
        })
    }

    fn text(&self, items: &[T::Id]) -> Option<String> {
        let character = |&item: &T::Id| match self.terms.shape(item) {
            Shape::Constant(Constant::Int(code @ (9 | 10 | 32..127))) => {
                Some(char::from(code as u8))
            }
            _ => None,
        };
        let is_wanted = self.notation == Notation::Text && !items.is_empty();
        let text: String =
            is_wanted.then(|| items.iter().map(character).collect::<Option<_>>())??;
        Some(format!("{text:?}"))
    }

    /// The elements of a list up to `stop` or its end, and what follows them.
    fn walk(&self, mut list: T::Id, stop: Option<T::Id>) -> (Vec<T::Id>, T::Id) {
        let mut items = Vec::new();
        while self.terms.shape(list) == Shape::Compound(atom::DOT, 2)
            && items.len() < LONGEST_LIST
            && !stop.is_some_and(|stop| self.is_same(list, stop))
        {
            items.push(self.terms.arg(list, 0));
            list = self.terms.arg(list, 1);
        }
        (items, list)
    }

    fn is_same(&self, one: T::Id, other: T::Id) -> bool {
        match (self.terms.shape(one), self.terms.shape(other)) {
            (Shape::Compound(..), Shape::Compound(..)) => {
                self.terms.identity(one) == self.terms.identity(other)
            }
            (one, other) => one == other,
        }
    }
}
