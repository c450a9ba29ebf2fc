//! Which names look alike, and how often the program writes each.

use std::cell::RefCell;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::explain::record::position::Position;
use crate::machine::{Clause, ClauseId, Database, PredicateId};
use crate::term::{Atom, Cell, Constant, Shape, Stored, Tag, atom};

/// The vocabulary holds the words of this many cells, from the smallest predicates up.
const MOST_CELLS: usize = 60_000;
/// The larger predicates are searched for at most so many names.
const MOST_SEARCHES: usize = 4;

pub fn name_of(shape: &Shape) -> Option<Atom> {
    match shape {
        Shape::Constant(Constant::Atom(name)) | Shape::Compound(name, _) => Some(*name),
        _ => None,
    }
}

/// Whether one slip of the fingers turns a word into the other.
pub fn is_slip(one: &str, other: &str) -> bool {
    let length = one.len().max(other.len());
    let is_word = |name: &str| name.starts_with(char::is_alphabetic);
    if one == other || !is_word(one) || !is_word(other) || length > 64 {
        return false;
    }
    if one.eq_ignore_ascii_case(other) {
        return true;
    }
    // Names that differ only in a number, such as pump1 and pump2, are a series.
    let stem = |name| str::trim_end_matches(name, |letter: char| letter.is_ascii_digit());
    if length < 3 || one.len().abs_diff(other.len()) > 1 || stem(one) == stem(other) {
        return false;
    }
    // Short words that differ in one letter, such as tom and tim, are different words.
    let is_substitution = strsim::hamming(one, other) == Ok(1);
    strsim::osa_distance(one, other) == 1 && (length > 4 || !is_substitution)
}

/// How many pairs of neighbouring letters in a name are rare in English. Of two look-alikes, the
/// one with more is likelier the slip.
pub fn awkwardness(name: &str) -> usize {
    /// For each letter from `a`, those that commonly follow it.
    const FOLLOWERS: [&str; 26] = [
        "bcdfgiklmnprstuvwxyz",
        "abeilorsuy",
        "acehiklortuy",
        "adegilorsuy",
        "abcdefgilmnopqrstvwxy",
        "aefilortu",
        "aeghilnorsu",
        "aeiortuy",
        "abcdefgklmnoprstvxz",
        "aeou",
        "aeinsy",
        "adefiklmopstuvy",
        "abeimopsuy",
        "acdefgiknostuvy",
        "abcdfgiklmnoprstuvwxy",
        "aehiloprstuy",
        "u",
        "abcdefgiklmnoprstuvy",
        "acehiklmopqstuwy",
        "acehilorstuwy",
        "abcdegilmnprst",
        "aeio",
        "aehinors",
        "aceipt",
        "eimnopst",
        "aeioz",
    ];
    let is_rare = |pair: &&[u8]| {
        pair.iter().all(u8::is_ascii_lowercase)
            && !FOLLOWERS[usize::from(pair[0] - b'a')].as_bytes().contains(&pair[1])
    };
    name.as_bytes().windows(2).filter(is_rare).count()
}

/// Where a name is written.
#[derive(Clone, Copy)]
pub struct Uses {
    pub count: usize,
    pub first: Position,
    /// It is written in more than one clause.
    pub is_widespread: bool,
}

/// The words of the user's program and query.
#[derive(Default)]
pub struct Vocabulary {
    uses: FxHashMap<Atom, Uses>,
    /// Each name with each arity that it has, in the order of the text, by first letter.
    symbols: FxHashMap<char, Vec<(Atom, usize)>>,
    /// The names and arities that are written elsewhere than as the head of a clause.
    mentions: FxHashSet<(Atom, usize)>,
    /// The arguments at which `[]` or a list with a tail is written.
    list_arguments: FxHashSet<(Cell, usize)>,
    /// The clauses that were read, in the order of the text.
    pub clauses: Vec<ClauseId>,
    unread: Vec<PredicateId>,
    counts_in_unread: RefCell<FxHashMap<Atom, usize>>,
}

impl Vocabulary {
    pub fn read(database: &Database, query: Option<ClauseId>) -> Vocabulary {
        let mut vocabulary = Vocabulary::default();
        let mut predicates: Vec<_> =
            database.predicates().filter(|(_, own)| !own.module.is_library()).collect();
        predicates.sort_by_key(|(_, predicate)| predicate.clause_count());
        let mut cells = 0;
        for (id, predicate) in predicates {
            if cells + predicate.clause_count() * (predicate.arity + 2) > MOST_CELLS {
                vocabulary.unread.push(id);
                continue;
            }
            for clause in database.clauses_of(id).filter(|&id| database[id].source.is_some()) {
                cells += database[clause].term.cells.len();
                vocabulary.clauses.push(clause);
            }
        }
        vocabulary.clauses.sort_by_key(|&id| database[id].location(database[id].head()));
        let mut symbols = FxHashSet::default();
        for id in vocabulary.clauses.clone().into_iter().chain(query) {
            let clause = &database[id];
            for at in written(clause).filter(|&at| is_named(&clause.term, at)) {
                let symbol = clause.term.symbol(at);
                let (name, arity) = (symbol.name(), symbol.arity());
                let first = Position { clause: id, at };
                let unused = Uses { count: 0, first, is_widespread: false };
                let uses = vocabulary.uses.entry(name).or_insert(unused);
                uses.count += 1;
                uses.is_widespread |= uses.first.clause != id;
                if symbols.insert(symbol) {
                    vocabulary.symbols.entry(initial(name)).or_default().push((name, arity));
                }
                if at != clause.head() {
                    vocabulary.mentions.insert((name, arity));
                }
                if let Some((closure, extra)) = closure(&clause.term, at) {
                    vocabulary.mentions.insert((closure.name(), closure.arity() + extra));
                }
                let arguments = clause.term.arguments(at).enumerate().filter(|_| symbol != CONS);
                let lists = arguments.filter(|&(_, at)| is_list_pattern(&clause.term, at));
                vocabulary.list_arguments.extend(lists.map(|(index, _)| (symbol, index)));
            }
        }
        vocabulary
    }

    pub fn uses(&self, name: Atom) -> Option<Uses> {
        self.uses.get(&name).copied()
    }

    pub fn count(&self, name: Atom) -> usize {
        self.uses(name).map_or(0, |uses| uses.count)
    }

    /// Whether a name is written exactly once. In a huge program the answer may be a cautious no.
    pub fn is_lone(&self, database: &Database, name: Atom) -> bool {
        self.count(name) <= 1 && self.count(name) + self.count_in_unread(database, name) == 1
    }

    /// 0, 1, or 2 for more.
    fn count_in_unread(&self, database: &Database, name: Atom) -> usize {
        if self.unread.is_empty() {
            return 0;
        }
        let mut known = self.counts_in_unread.borrow_mut();
        if known.len() >= MOST_SEARCHES && !known.contains_key(&name) {
            return 2;
        }
        *known.entry(name).or_insert_with(|| {
            let clauses = self.unread.iter().flat_map(|&id| database.clauses_of(id));
            let written = clauses.map(|id| &database[id]).filter(|clause| clause.source.is_some());
            let is_it = |cell: &&Cell| {
                matches!(cell.tag(), Tag::Atom | Tag::Functor) && cell.name() == name
            };
            written.flat_map(|clause| &clause.term.cells).filter(is_it).take(2).count()
        })
    }

    /// The names of the same arity that are one slip away, the commonest first.
    pub fn look_alikes(&self, name: Atom, arity: usize) -> Vec<Atom> {
        const MOST_COMPARED: usize = 500;
        let peers = self.symbols.get(&initial(name)).into_iter().flatten().take(MOST_COMPARED);
        let is_alike =
            |peer: &&(Atom, usize)| peer.1 == arity && is_slip(peer.0.as_str(), name.as_str());
        let mut names: Vec<Atom> = peers.filter(is_alike).map(|peer| peer.0).collect();
        names.sort_by_key(|&name| std::cmp::Reverse(self.count(name)));
        names
    }

    pub fn is_mentioned(&self, name: Atom, arity: usize) -> bool {
        self.mentions.contains(&(name, arity))
    }

    pub fn takes_lists(&self, functor: Cell, index: usize) -> bool {
        self.list_arguments.contains(&(functor, index))
    }
}

pub const CONS: Cell = Cell::functor(atom::DOT, 2);
pub const NIL: Cell = Cell::atom(atom::NIL);

/// The subterms of a clause that have text, of the first so many.
pub fn written(clause: &Clause) -> impl Iterator<Item = usize> {
    let cells = clause.term.cells.iter().take(MOST_CELLS).enumerate();
    let subterms = cells.filter(|(_, cell)| !cell.is(Tag::Functor)).map(|(at, _)| at);
    subterms.filter(|&at| clause.location(at).is_some())
}

pub fn is_named(term: &Stored, at: usize) -> bool {
    matches!(term.cells[at].tag(), Tag::Atom | Tag::Struct)
}

/// `[]`, or a list of a few elements and a variable tail.
fn is_list_pattern(term: &Stored, at: usize) -> bool {
    let tail = |&at: &usize| (term.symbol(at) == CONS).then(|| term.arguments(at).start + 1);
    let mut tails = std::iter::successors(Some(at), tail).skip(1).take(4);
    term.symbol(at) == NIL || tails.any(|at| term.cells[at].is_variable())
}

/// The closure that a goal passes to a meta-predicate, and how many arguments that adds.
fn closure(term: &Stored, goal: usize) -> Option<(Cell, usize)> {
    let symbol = term.symbol(goal);
    let first = term.arguments(goal).next().filter(|&first| is_named(term, first))?;
    let extra = match symbol.name().as_str() {
        "call" | "maplist" | "foldl" | "convlist" => symbol.arity() - 1,
        "include" | "exclude" | "partition" => 1,
        "phrase" => 2,
        "predsort" => 3,
        _ => return None,
    };
    Some((term.symbol(first), extra))
}

fn initial(name: Atom) -> char {
    name.as_str().chars().next().unwrap_or(' ').to_ascii_lowercase()
}
