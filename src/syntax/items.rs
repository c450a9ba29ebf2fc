//! What the grammar makes of a clause: flat sequences of items, nested only by brackets.

use super::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    Round,
    /// Round, with no layout before it: a name's arguments, if a name precedes it.
    Attached,
    Square,
    Curly,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Name,
    QuotedName,
    Variable,
    Number,
    DoubleQuoted,
    BackQuoted,
    Comma,
    Bar,
    Group(Bracket, Sequence),
}

#[derive(Clone, Copy, Debug)]
pub struct Item {
    pub form: Form,
    pub span: Span,
}

/// A range of closed items.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Sequence {
    pub start: u32,
    pub end: u32,
}

impl Sequence {
    pub fn is_empty(self) -> bool {
        self.start == self.end
    }
}

/// The items of one clause. A sequence moves from `open` to `closed` when its bracket closes.
#[derive(Default)]
pub struct Items {
    open: Vec<Item>,
    closed: Vec<Item>,
}

impl Items {
    pub fn clear(&mut self) {
        self.open.clear();
        self.closed.clear();
    }

    pub fn open(&self) -> usize {
        self.open.len()
    }

    pub fn push(&mut self, form: Form, span: Span) {
        self.open.push(Item { form, span });
    }

    pub fn close(&mut self, first: usize) -> Sequence {
        let start = self.closed.len() as u32;
        self.closed.extend(self.open.drain(first..));
        Sequence { start, end: self.closed.len() as u32 }
    }

    pub fn get(&self, sequence: Sequence) -> &[Item] {
        &self.closed[sequence.start as usize..sequence.end as usize]
    }
}
