//! The table of one call.
//!
//! An answer holds a value for each variable of the call, and then for each moded argument.

use std::sync::Arc;

use super::declaring::Mode;
use super::evaluation::Position;
use super::rows::Rows;
use super::variants::{Codec, Key, TermList};
use crate::machine::PredicateId;
use crate::term::{Cell, Store, Term};

pub enum Status {
    Open(Position),
    Complete(Rows),
    /// An exception ended its evaluation, and the next such call gets another table.
    Dropped,
}

pub struct Table {
    pub predicate: PredicateId,
    /// `None` if every argument is part of the key.
    pub modes: Option<Arc<[Mode]>>,
    pub variables: usize,
    /// Each variable of the call is one of its arguments, so none need be searched for.
    pub is_flat: bool,
    pub status: Status,
}

/// The arguments that are part of the key, or else those that are not.
pub fn select(modes: Option<&[Mode]>, arguments: &[Term], are_keys: bool) -> TermList {
    let is_key = |at: usize| modes.is_none_or(|modes| modes[at] == Mode::Key);
    (0..arguments.len()).filter(|&at| is_key(at) == are_keys).map(|at| arguments[at]).collect()
}

/// The arguments that are variables, each once.
pub fn flat_variables(arguments: &[Term]) -> TermList {
    let mut variables = TermList::new();
    for argument in arguments.iter().filter(|argument| argument.cell.is_variable()) {
        if variables.iter().all(|known| known.cell != argument.cell) {
            variables.push(*argument);
        }
    }
    variables
}

impl Table {
    /// The terms of a call that an answer gives values to.
    #[inline]
    pub fn template(&self, store: &mut Store, arguments: &[Term], codec: &mut Codec) -> TermList {
        if self.is_flat && self.modes.is_none() {
            return flat_variables(arguments);
        }
        let keys = select(self.modes.as_deref(), arguments, true);
        let mut template = flat_variables(&keys);
        if !self.is_flat {
            let mut key = Key::default();
            codec.encode(store, &keys, &mut key);
            template = key.variables.iter().map(|&variable| variable.into()).collect();
        }
        template.extend(select(self.modes.as_deref(), arguments, false));
        template
    }

    #[inline]
    pub fn give(
        &self,
        store: &mut Store,
        call: &[Term],
        answer: &[Cell],
        codec: &mut Codec,
    ) -> bool {
        let template = self.template(store, call, codec);
        let values = codec.decode(store, answer);
        template.iter().zip(&values).all(|(&term, &value)| store.unify(term, value))
    }
}

/// Makes `key` that of a call: its predicate, and then the arguments without a mode.
#[inline]
pub fn call_key(
    store: &mut Store,
    codec: &mut Codec,
    key: &mut Key,
    predicate: PredicateId,
    modes: Option<&[Mode]>,
    arguments: &[Term],
) {
    key.clear();
    key.cells.push(Cell::index(predicate.index()));
    match modes {
        None => codec.encode(store, arguments, key),
        Some(_) => codec.encode(store, &select(modes, arguments, true), key),
    }
}
