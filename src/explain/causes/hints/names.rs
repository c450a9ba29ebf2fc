//! Slips in atoms and functors.

use std::cmp::Ordering;

use super::outline::Outline;
use super::variables::capitalised;
use super::{Certainty, Hint, Oddity};
use crate::explain::record::position::Position;
use crate::explain::record::run::Run;
use crate::explain::record::vocabulary::{awkwardness, is_named, is_slip, name_of, written};
use crate::explain::suspects::mismatch::Matcher;
use crate::machine::ModuleId;
use crate::prolog::library::EXPORTS;
use crate::syntax::quote_atom;
use crate::term::{Atom, Tag};

const ONLY_HERE: &str = "appears only here";

/// A name that is written once, and is one slip from another.
pub(super) fn misspelt(outline: &Outline, was_entered: bool) -> Option<Oddity> {
    let (term, run) = (&outline.clause.term, outline.run);
    let vocabulary = run.vocabulary();
    let oddity = |at: usize| {
        let (name, arity) = (term.symbol(at).name(), term.symbol(at).arity());
        if vocabulary.count(name) != 1 || is_provided(run, name, arity) {
            return None;
        }
        let mut others = vocabulary.look_alikes(name, arity).into_iter();
        let meant = others.find(|&other| !is_deliberate(run, name, other))?;
        if !was_entered {
            let is_cause =
                kept_out(outline, at, meant) && vocabulary.is_lone(&run.machine.database, name);
            return is_cause.then(|| {
                (Certainty::Likely, suggest(run, name, meant, |position| run.line_phrase(position)))
            });
        }

        let is_long = name.as_str().len().max(meant.as_str().len()) > 3;
        let certainty = match (vocabulary.count(meant) > 1, is_long) {
            (true, true) => Certainty::Likely,
            (false, false) => return None,
            _ => Certainty::Possible,
        };
        vocabulary
            .is_lone(&run.machine.database, name)
            .then(|| (certainty, suggest(run, name, meant, |position| run.line_phrase(position))))
    };
    let found = written(outline.clause).filter(|&at| is_named(term, at)).filter_map(oddity);
    found.max_by_key(|(certainty, _)| *certainty)
}

/// Whether a call had `meant` where the clause's head has the subterm `at`.
fn kept_out(outline: &Outline, at: usize, meant: Atom) -> bool {
    let mut matcher = Matcher::default();
    let calls = outline.clause.predicate.into_iter().flat_map(|id| outline.run.calls_of(id));
    let mut mismatches = calls.filter_map(|call| matcher.mismatch(call, outline.clause));
    mismatches
        .any(|mismatch| mismatch.sides[1] == (1, at) && name_of(&mismatch.symbols.0) == Some(meant))
}

/// Two names that clashed, where one is written nowhere else.
pub fn misspelt_end(run: &Run, given: Atom, wanted: Atom) -> Option<Hint> {
    if !is_slip(given.as_str(), wanted.as_str()) {
        return None;
    }
    let mut pairs = [(given, wanted), (wanted, given)].into_iter();
    let (odd, meant) =
        pairs.find(|&(odd, _)| run.vocabulary().is_lone(&run.machine.database, odd))?;
    (!is_deliberate(run, odd, meant)).then(|| suggest(run, odd, meant, |_| "here".to_owned()))
}

/// `odd` is written once. If `meant` is too, only their spelling can tell which is the slip.
fn suggest(run: &Run, odd: Atom, meant: Atom, place: impl Fn(Position) -> String) -> Hint {
    let vocabulary = run.vocabulary();
    let awkward = |name: Atom| awkwardness(name.as_str());
    let order = if vocabulary.is_lone(&run.machine.database, meant) {
        awkward(odd).cmp(&awkward(meant))
    } else {
        Ordering::Greater
    };
    let (odd, meant) = if order == Ordering::Less { (meant, odd) } else { (odd, meant) };
    let [odd_text, meant_text] = [odd, meant].map(|name| quote_atom(name.as_str()));
    let suspects = if order == Ordering::Equal { &[odd, meant][..] } else { &[odd][..] };
    let places: Vec<Position> =
        suspects.iter().filter_map(|&name| Some(vocabulary.uses(name)?.first)).collect();
    let text = match order {
        Ordering::Equal => format!(
            "`{odd_text}` and `{meant_text}` each appear only once; is one a misspelling of the other?"
        ),
        _ => {
            let place = places.first().map_or("once".to_owned(), |&position| place(position));
            format!("`{odd_text}` appears only {place}; did you mean `{meant_text}`?")
        }
    };
    places.into_iter().fold(Hint::new(text), |hint, position| hint.at(position, ONLY_HERE))
}

/// A fact or rule that lists the forms of a word, such as `plural(cat, cats)`, means both.
fn is_deliberate(run: &Run, lone: Atom, other: Atom) -> bool {
    let clause = run.vocabulary().uses(lone).and_then(|uses| run.clause(uses.first.clause));
    let Some(clause) = clause else { return false };
    let is_other =
        |at: usize| clause.term.cells[at].is(Tag::Atom) && clause.term.cells[at].name() == other;
    let is_plural = |one: Atom, other: Atom| one.as_str().strip_suffix('s') == Some(other.as_str());
    clause.term.arguments(clause.head()).any(is_other)
        || ((is_plural(lone, other) || is_plural(other, lone)) && written(clause).any(is_other))
}

/// Whether the system defines a predicate of this name, which a closure may call with more.
pub(super) fn is_provided(run: &Run, name: Atom, arity: usize) -> bool {
    (arity..arity + 4).any(|arity| {
        EXPORTS.contains_key(&(name, arity))
            || run.machine.database.find_defined(ModuleId::SYSTEM, name, arity).is_some()
    })
}

/// An atom that clashed, and is used as only a variable would be: to tie a head to its body, or
/// as a lone `x` in the query.
pub fn atom_for_variable(run: &Run, position: Position) -> Option<Hint> {
    let outline = Outline::new(run, position.clause)?;
    let term = &outline.clause.term;
    let cell = Some(term.cells[position.at]).filter(|cell| cell.is(Tag::Atom))?;
    let name = cell.name();
    let uses = run.vocabulary().uses(name).filter(|uses| !uses.is_widespread)?;
    let is_in = |head: bool| {
        written(outline.clause).any(|at| term.cells[at] == cell && outline.is_in_head(at) == head)
    };
    let is_placeholder = matches!(name.as_str(), "x" | "y" | "z" | "who" | "what" | "result");
    let is_users_argument = outline.slot(position.at).is_some_and(|(goal, _)| {
        run.machine.database.find_defined(ModuleId::USER, goal.name(), goal.arity()).is_some()
    });
    let is_suspect = match outline.is_query() {
        true => {
            is_placeholder && uses.count == 1 && outline.variables.is_empty() && is_users_argument
        }
        false => {
            is_in(true)
                && is_in(false)
                && (outline.variables.is_empty() || name.as_str().len() == 1)
        }
    };
    let text = format!(
        "`{name}` is an atom; a variable starts with a capital letter, as in `{}`",
        capitalised(name.as_str())
    );
    (is_suspect && name.as_str().starts_with(char::is_lowercase))
        .then(|| Hint::new(text).at(position, "an atom, not a variable"))
}
