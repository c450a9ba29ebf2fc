//! Slips in atoms and functors.

use super::outline::Outline;
use super::variables::capitalised;
use super::{Certainty, Hint, Oddity};
use crate::explain::spelling::{is_named, is_slip, written};
use crate::explain::trace::{Position, Trace};
use crate::library::EXPORTS;
use crate::machine::Space;
use crate::syntax::quote_atom;
use crate::term::{Atom, Tag};

const ONLY_HERE: &str = "appears only here";

/// A name that is written once, and is one slip from another.
pub(super) fn misspelt(outline: &Outline) -> Option<Oddity> {
    let (term, trace) = (&outline.clause.term, outline.trace);
    let vocabulary = trace.vocabulary();
    let oddity = |at: usize| {
        let (name, arity) = (term.symbol(at).name(), term.symbol(at).arity());
        if vocabulary.count(name) != 1 || is_provided(trace, name, arity) {
            return None;
        }
        let mut others = vocabulary.look_alikes(name, arity).into_iter();
        let meant = others.find(|&other| !is_deliberate(trace, name, other))?;
        // With both written once, nothing here tells which is wrong.
        let is_long = name.as_str().len().max(meant.as_str().len()) > 3;
        let certainty = match (vocabulary.count(meant) > 1, is_long) {
            (true, true) => Certainty::Likely,
            (false, false) => return None,
            _ => Certainty::Possible,
        };
        vocabulary
            .is_lone(trace, name)
            .then(|| (certainty, suggest(trace, name, meant, &outline.place(at))))
    };
    let found = written(outline.clause).filter(|&at| is_named(term, at)).filter_map(oddity);
    found.max_by_key(|(certainty, _)| *certainty)
}

/// Two names that clashed, where one is written nowhere else.
pub fn misspelt_end(trace: &Trace, given: Atom, wanted: Atom) -> Option<Hint> {
    if !is_slip(given.as_str(), wanted.as_str()) {
        return None;
    }
    let vocabulary = trace.vocabulary();
    let (odd, meant) = [(given, wanted), (wanted, given)]
        .into_iter()
        .find(|&(odd, _)| vocabulary.is_lone(trace, odd))?;
    if is_deliberate(trace, odd, meant) {
        return None;
    }
    let is_in_query =
        vocabulary.uses(odd).is_some_and(|uses| Some(uses.first.clause) == trace.query);
    let [odd_text, meant_text] = [odd, meant].map(|name| quote_atom(name.as_str()));
    let text = match is_in_query && vocabulary.is_lone(trace, meant) {
        true => format!(
            "`{odd_text}` and `{meant_text}` each appear only once; is one a misspelling of the other?"
        ),
        false => format!("`{odd_text}` appears only here; did you mean `{meant_text}`?"),
    };
    Some(
        vocabulary
            .uses(odd)
            .into_iter()
            .fold(Hint::new(text), |hint, uses| hint.at(uses.first, ONLY_HERE)),
    )
}

fn suggest(trace: &Trace, odd: Atom, meant: Atom, place: &str) -> Hint {
    let vocabulary = trace.vocabulary();
    let [odd_text, meant_text] = [odd, meant].map(|name| quote_atom(name.as_str()));
    let twin = vocabulary.uses(meant).filter(|uses| uses.count == 1);
    let text = match twin {
        Some(twin) => format!(
            "`{odd_text}` {place} and `{meant_text}` {} each appear only once; is one a misspelling of the other?",
            trace.place(twin.first)
        ),
        None => format!("`{odd_text}` appears only {place}; did you mean `{meant_text}`?"),
    };
    vocabulary
        .uses(odd)
        .into_iter()
        .chain(twin)
        .fold(Hint::new(text), |hint, uses| hint.at(uses.first, ONLY_HERE))
}

/// A fact or rule that lists the forms of a word, such as `plural(cat, cats)`, means both.
fn is_deliberate(trace: &Trace, lone: Atom, other: Atom) -> bool {
    let clause = trace.vocabulary().uses(lone).and_then(|uses| trace.clause(uses.first.clause));
    let Some(clause) = clause else { return false };
    let is_other =
        |at: usize| clause.term.cells[at].is(Tag::Atom) && clause.term.cells[at].name() == other;
    let is_plural = |one: Atom, other: Atom| one.as_str().strip_suffix('s') == Some(other.as_str());
    clause.term.arguments(clause.head()).any(is_other)
        || ((is_plural(lone, other) || is_plural(other, lone)) && written(clause).any(is_other))
}

/// Whether the system defines a predicate of this name, which a closure may call with more.
pub(super) fn is_provided(trace: &Trace, name: Atom, arity: usize) -> bool {
    (arity..arity + 4).any(|arity| {
        EXPORTS.contains_key(&(name, arity))
            || trace.machine.database.find_defined(Space::Library, name, arity).is_some()
    })
}

/// An atom that clashed, and is used as only a variable would be: to tie a head to its body, or
/// as a lone `x` in the query.
pub fn atom_for_variable(trace: &Trace, position: Position) -> Option<Hint> {
    let outline = Outline::new(trace, position.clause)?;
    let term = &outline.clause.term;
    let cell = Some(term.cells[position.at]).filter(|cell| cell.is(Tag::Atom))?;
    let name = cell.name();
    let uses = trace.vocabulary().uses(name).filter(|uses| !uses.is_widespread)?;
    let is_in = |head: bool| {
        written(outline.clause).any(|at| term.cells[at] == cell && outline.is_in_head(at) == head)
    };
    let is_placeholder = matches!(name.as_str(), "x" | "y" | "z" | "who" | "what" | "result");
    let is_users_argument = outline.slot(position.at).is_some_and(|(goal, _)| {
        trace.machine.database.find_defined(Space::User, goal.name(), goal.arity()).is_some()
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
