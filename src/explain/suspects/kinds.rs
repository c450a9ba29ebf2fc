//! Finds arguments of an unexpected kind, such as a number where the program otherwise has lists.
//!
//! This is a rough type inference. It is what tells a call with two arguments swapped, or
//! `[H, T]` for `[H|T]`, from the correct clauses around it.

use rustc_hash::FxHashMap;

use super::clues::{Clue, Lead};
use crate::explain::record::position::Position;
use crate::explain::record::run::Run;
use crate::explain::record::vocabulary::{CONS, NIL, written};
use crate::machine::arithmetic::Function;
use crate::machine::{Clause, ClauseId};
use crate::term::{Cell, Tag, Terms};

/// The kinds of variables are carried into the arguments that they fill this many times.
const ROUNDS: usize = 2;
const MOST_CLAUSES: usize = 1_000;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    List,
    Number,
    Other,
}

/// One argument of every term with a certain name and arity, in whichever clause it is written.
type Argument = (Cell, usize);

/// For each argument, the clauses that put a term of a known kind there.
#[derive(Default)]
pub struct Kinds {
    votes: FxHashMap<Argument, Vec<(ClauseId, Kind)>>,
}

impl Kinds {
    pub fn read(run: &Run) -> Kinds {
        let mut kinds = Kinds::default();
        for _ in 0..ROUNDS {
            let mut votes: FxHashMap<Argument, Vec<_>> = FxHashMap::default();
            for &id in run.vocabulary().clauses.iter().take(MOST_CLAUSES) {
                for (argument, _, kind) in kinds.of_arguments(&run.machine.database[id], id) {
                    let known = votes.entry(argument).or_default();
                    if known.len() < 16 {
                        known.push((id, kind));
                    }
                }
            }
            kinds = Kinds { votes };
        }
        kinds
    }

    /// The arguments in a clause that are not of the kind which all the others agree on.
    pub fn odd_arguments(&self, clause: &Clause, id: ClauseId) -> Vec<Lead> {
        let is_odd = |&(argument, at, kind): &(Argument, usize, Kind)| {
            // A tail that is written as something else has a clue of its own.
            let is_written_tail = argument.0 == CONS && !clause.term.cells[at].is_variable();
            !is_written_tail && self.expected(argument, id).is_some_and(|expected| expected != kind)
        };
        let lead = |(_, at, _)| Lead { position: Position { clause: id, at }, clue: Clue::OddKind };
        let (term, known) = (&clause.term, self.of_arguments(clause, id));
        let is_list =
            |at: usize| known.iter().any(|&(_, own, kind)| own == at && kind == Kind::List);
        let second_of_two = |list: usize| {
            let tail = term
                .arguments(list)
                .nth(1)
                .filter(|&tail| term.symbol(list) == CONS && term.symbol(tail) == CONS)?;
            let [first, last] = [list, tail].map(|cons| term.arg(cons, 0));
            let is_odd = term.cells[last + 1] == NIL
                && term.cells[last].is_variable()
                && is_list(last)
                && !is_list(first);
            is_odd.then_some(Lead {
                position: Position { clause: id, at: last },
                clue: Clue::ListAsElement,
            })
        };
        known
            .iter()
            .copied()
            .filter(is_odd)
            .map(lead)
            .chain(written(clause).filter_map(second_of_two))
            .collect()
    }

    /// The kind that an argument must have, or that it has in all clauses but `id`.
    fn expected(&self, (functor, index): Argument, id: ClauseId) -> Option<Kind> {
        match functor.name().as_str() {
            _ if functor == CONS => (index == 1).then_some(Kind::List),
            "is" | "<" | ">" | "=<" | ">=" | "=:=" | "=\\=" => Some(Kind::Number),
            "length" => Some(if index == 0 { Kind::List } else { Kind::Number }),
            "append" | "reverse" | "msort" | "sort" if functor.arity() < 4 => Some(Kind::List),
            "member" | "memberchk" => (index == 1).then_some(Kind::List),
            name if !name.starts_with(char::is_alphabetic) => None,
            _ => {
                let mut others =
                    self.votes.get(&(functor, index))?.iter().filter(|vote| vote.0 != id);
                let kind = others.next()?.1;
                others.all(|vote| vote.1 == kind).then_some(kind)
            }
        }
    }

    /// The arguments in a clause whose kind is known, each with its cell. A variable has the kind
    /// that is expected of its other occurrences.
    fn of_arguments(&self, clause: &Clause, id: ClauseId) -> Vec<(Argument, usize, Kind)> {
        let term = &clause.term;
        let arguments = |parent: usize| {
            term.arguments(parent)
                .enumerate()
                .map(move |(index, at)| ((term.symbol(parent), index), at))
        };
        let arguments: Vec<(Argument, usize)> = written(clause).flat_map(arguments).collect();
        let mut uses: FxHashMap<Cell, Vec<(usize, Kind)>> = FxHashMap::default();
        for &(argument, at) in &arguments {
            let Some(kind) = self.expected(argument, id) else { continue };
            // The variables deep in an arithmetic expression are numbers too.
            let is_expression = kind == Kind::Number && is_operation(term.symbol(at));
            let parts = term.subterms(at).take(if is_expression { 50 } else { 1 });
            for part in parts.filter(|&part| term.cells[part].is_variable()) {
                uses.entry(term.cells[part]).or_default().push((part, kind));
            }
        }
        let kind_at = |at: usize| match term.symbol(at) {
            CONS | NIL => Some(Kind::List),
            symbol if symbol.is(Tag::Int) => Some(Kind::Number),
            symbol if symbol.is_variable() => {
                let mut others = uses.get(&symbol)?.iter().take(16).filter(|other| other.0 != at);
                let kind = others.next()?.1;
                others.all(|other| other.1 == kind).then_some(kind)
            }
            symbol if symbol.is(Tag::Blob) || is_operation(symbol) => None,
            _ => Some(Kind::Other),
        };
        arguments
            .into_iter()
            .filter_map(|(argument, at)| Some((argument, at, kind_at(at)?)))
            .collect()
    }
}

fn is_operation(symbol: Cell) -> bool {
    symbol.is(Tag::Functor) && Function::find(symbol.name(), symbol.arity()).is_some()
}
