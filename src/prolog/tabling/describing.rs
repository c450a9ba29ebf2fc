//! Saying what the table of a call holds, for an explanation of why it lacks an answer.

use super::declaring::Mode;
use super::table::{Status, Table, call_key};
use super::variants::Key;
use crate::machine::{Machine, PredicateId};
use crate::prolog::State;
use crate::syntax::{WriteOptions, write_term};
use crate::term::{Cell, Store, Stored, Tag, Term, atom};

const MOST_ANSWERS_SHOWN: u32 = 3;
/// About how many bytes of a goal are shown.
const GOAL_LENGTH: usize = 80;

/// A sentence about the complete table that answers a call, whose arguments are the first cells of
/// `arguments`. `None` if there is no such table, or parts of the call were left out.
pub fn describe_table(machine: &Machine, id: PredicateId, arguments: &Stored) -> Option<String> {
    let (tables, predicate) = (&State::read(machine).tables, &machine.database[id]);
    if arguments.cells.iter().any(|cell| cell.is(Tag::Marked)) {
        return None;
    }
    // An explanation changes nothing, so the terms are built on a heap of their own.
    let (space, store) = (tables.space.as_ref()?, &mut Store::new(false));
    let (mut codec, mut key) = (space.codec.clone(), Key::default());
    let modes = tables.modes.get(&id).map(|modes| &modes[..]);
    let call = as_compound(arguments, predicate.arity);
    let general_call = |store: &mut Store| -> Vec<Term> {
        let whole = store.load(&call);
        let whole = store.arguments(whole);
        let is_key = |at: usize| modes.is_none_or(|modes| modes[at] == Mode::Key);
        let argument = |at| if is_key(at) { whole[at] } else { store.new_variable() };
        (0..predicate.arity).map(argument).collect()
    };
    let text = |store: &mut Store, call: &[Term]| {
        let options = WriteOptions {
            max_length: Some(GOAL_LENGTH),
            variable_name: Some(&|_| Some("_".into())),
            ..WriteOptions::quoted()
        };
        let goal = store.new_compound(predicate.name, call);
        format!("`{}`", write_term(store, goal, &machine.operators, &options))
    };
    let call = general_call(store);
    call_key(store, &mut codec, &mut key, id, modes, &call);
    let table = space.table(&key)?;
    let Table { status: Status::Complete(answers), .. } = table else { return None };
    let subject = format!("the table of {}", text(store, &call));
    if answers.len() == 0 {
        return Some(format!("{subject} is complete, and has no answer"));
    }
    let answer = |number| {
        let call = general_call(store);
        table.give(store, &call, answers.cells(number), &mut codec);
        text(store, &call)
    };
    let mut shown: Vec<String> = (0..answers.len().min(MOST_ANSWERS_SHOWN)).map(answer).collect();
    let others = answers.len().saturating_sub(MOST_ANSWERS_SHOWN);
    shown.extend((others > 0).then(|| format!("{others} more")));
    let kept = modes.into_iter().flatten().find_map(|mode| match mode {
        Mode::Key => None,
        Mode::First => Some("the first value"),
        Mode::Last => Some("the last value"),
        Mode::Min => Some("the least value"),
        Mode::Max => Some("the greatest value"),
        Mode::Sum => Some("the sum of the values"),
        Mode::Lattice(..) | Mode::Order(..) => Some("the best value"),
    });
    let kept = kept.map_or(String::new(), |kept| format!(" keeps only {kept}, and"));
    Some(format!("{subject}{kept} has {}", shown.join(", ")))
}

/// One term that has the first `count` roots of `terms` as its arguments.
fn as_compound(terms: &Stored, count: usize) -> Stored {
    let shift = |cell: &Cell| match cell.tag() {
        Tag::Ref | Tag::Attributed | Tag::Struct => cell.shifted(2),
        _ => *cell,
    };
    let start = [Cell::structure(1), Cell::functor(atom::CALL, count)];
    let cells = start.into_iter().chain(terms.cells.iter().map(shift)).collect();
    Stored { cells, blobs: terms.blobs.clone() }
}
