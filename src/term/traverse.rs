//! The traversals that built-ins share. They visit each stored subterm once, so they end on
//! cycles and stay linear on graphs that unfold to huge trees.

use std::ops::ControlFlow;

use super::{Cell, Constant, Store, Tag, Term, atom};

impl Store {
    /// Calls `visit` once on each variable of `term`, depth-first from the left, until it breaks.
    fn each_variable(
        &mut self,
        term: Term,
        into_attributes: bool,
        mut visit: impl FnMut(Cell) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let mut pending = super::list_with_room(term.cell);
        let mut flow = ControlFlow::Continue(());
        while let Some(cell) = pending.pop().filter(|_| flow.is_continue()) {
            let cell = self.deref(cell);
            let address = cell.payload();
            if cell.is_variable() {
                self.overwrite(address, Cell::ZERO);
                if into_attributes && cell.is(Tag::Attributed) {
                    pending.push(self.heap[address + 1]);
                }
                flow = visit(cell);
            } else if cell.is(Tag::Struct) && self.heap[address].is(Tag::Functor) {
                let arity = self.heap[address].arity();
                self.overwrite(address, Cell::ZERO);
                let arguments = (address + 1..=address + arity).rev().map(|at| self.heap[at]);
                pending.extend(arguments.filter(|cell| cell.is_variable() || cell.is(Tag::Struct)));
            }
        }
        self.restore_overwritten();
        flow
    }

    fn collect_variables(&mut self, term: Term, attributed: bool) -> Vec<Term> {
        let mut found = Vec::new();
        let _ = self.each_variable(term, attributed, |variable| {
            if !attributed || variable.is(Tag::Attributed) {
                found.push(Term::from(variable));
            }
            ControlFlow::Continue(())
        });
        found
    }

    /// The distinct variables of a term, in order of appearance.
    pub fn variables(&mut self, term: Term) -> Vec<Term> {
        self.collect_variables(term, false)
    }

    /// The attributed variables of a term and of their attributes.
    pub fn attributed_variables(&mut self, term: Term) -> Vec<Term> {
        self.collect_variables(term, true)
    }

    pub fn is_ground(&mut self, term: Term) -> bool {
        self.each_variable(term, false, |_| ControlFlow::Break(())).is_continue()
    }

    /// The bytes that a term takes on the heap, with its attributes. A shared part counts once.
    pub fn bytes_of(&mut self, term: Term) -> usize {
        let (mut pending, mut bytes, mut cells) = (Vec::new(), 0, 0..0);
        let mut next = Some(term.cell);
        while let Some(cell) = next.map(|cell| self.deref(cell)) {
            let address = cell.payload();
            let length = match cell.tag() {
                Tag::Struct if self.heap[address].is(Tag::Functor) => self.heap[address].arity(),
                Tag::Attributed => 1,
                _ => 0,
            };
            if length > 0 {
                self.overwrite(address, Cell::ZERO);
                bytes += (1 + length) * size_of::<Cell>();
                let first = address as u32 + 1;
                let rest = std::mem::replace(&mut cells, first..first + length as u32);
                pending.extend((!rest.is_empty()).then_some(rest));
            } else if cell.is(Tag::Blob) {
                bytes += size_of::<Constant>();
            }
            if cells.is_empty() {
                cells = pending.pop().unwrap_or(cells);
            }
            next = cells.next().map(|at| self.heap[at as usize]);
        }
        self.restore_overwritten();
        bytes
    }

    pub fn is_cyclic(&mut self, term: Term) -> bool {
        self.find_cycle(std::iter::once(term.cell), |_, _| true)
    }

    /// The number of list cells at the front of `list`, and what follows them. A cyclic list is
    /// noticed by Brent's method, and what follows is then one of its own cells.
    pub fn skip_list(&self, list: Term) -> (usize, Term) {
        let mut cell = self.deref(list.cell);
        let (mut length, mut lap) = (0_usize, cell);
        while cell.is(Tag::Struct) && self.heap[cell.payload()] == Cell::CONS {
            cell = self.deref(self.heap[cell.payload() + 2]);
            length += 1;
            if cell == lap {
                break;
            }
            if length.is_power_of_two() {
                lap = cell;
            }
        }
        (length, Term { cell, origin: list.origin })
    }

    /// Passes over at most `most` list cells. Returns how many, and what follows them.
    pub fn skip_cells(&self, list: Term, most: usize) -> (usize, Term) {
        let (mut cell, mut count) = (self.deref(list.cell), 0);
        while count < most && cell.is(Tag::Struct) && self.heap[cell.payload()] == Cell::CONS {
            (cell, count) = (self.deref(self.heap[cell.payload() + 2]), count + 1);
        }
        (count, Term { cell, ..list })
    }

    /// The elements at the front of `list`, and what follows them, as [`Store::skip_list`].
    pub fn list_items(&self, list: Term) -> (Vec<Term>, Term) {
        let (length, tail) = self.skip_list(list);
        (self.first_items(list, length), tail)
    }

    /// The first `length` elements of a list.
    pub fn first_items(&self, mut list: Term, length: usize) -> Vec<Term> {
        let mut items = Vec::with_capacity(length);
        while items.len() < length
            && let Some([item, rest]) = self.matches(list, atom::DOT)
        {
            items.push(item);
            list = rest;
        }
        items
    }
}
