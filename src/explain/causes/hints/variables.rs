//! Slips in variables: a small first letter, a misspelling, and a singleton.

use super::control::{earlier_call, later_binder};
use super::outline::{Outline, Variable};
use super::{Certainty, Hint, Oddity};
use crate::explain::record::position::Position;
use crate::explain::record::run::Run;
use crate::explain::record::vocabulary::written;
use crate::term::Tag;

const ONLY_HERE: &str = "appears only here";

pub fn capitalised(name: &str) -> String {
    let mut letters = name.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// An atom that differs from a variable of its clause only in the first letter.
pub(super) fn lower_case(outline: &Outline) -> Option<Oddity> {
    let (term, run) = (&outline.clause.term, outline.run);
    let atoms = written(outline.clause).filter(|&at| term.cells[at].is(Tag::Atom));
    atoms.filter(|_| !outline.is_query()).find_map(|at| {
        let name = term.cells[at].name();
        let wanted = capitalised(name.as_str());
        let variable = outline.variables.iter().find(|own| own.name.as_str() == wanted)?;
        // `field(name, Name)` is idiomatic, so something more must be amiss.
        let is_neighbour = |&other: &usize| {
            outline.parent(other).map(|(parent, _)| parent)
                == outline.parent(at).map(|(parent, _)| parent)
        };
        let is_lone = !variable.occurrences.iter().any(is_neighbour)
            && run.vocabulary().is_lone(&run.machine.database, name);
        // Among `a` and `b`, an `x` is one more symbol.
        let is_letter = |other: usize| {
            term.cells[other].is(Tag::Atom)
                && other != at
                && matches!(term.cells[other].name().as_str().as_bytes(), [b'a'..=b'z'])
        };
        let is_lone = is_lone && !(wanted.len() == 1 && written(outline.clause).any(is_letter));
        let certainty = match variable.is_singleton() {
            true => Certainty::Likely,
            false if is_lone && wanted.len() <= 2 => Certainty::Likely,
            false if is_lone => Certainty::Possible,
            false => return None,
        };
        let text = format!(
            "`{name}` {} is an atom; did you mean the variable `{wanted}`?",
            outline.line_phrase(at)
        );
        (outline.text(at) == name.as_str()).then(|| {
            (certainty, Hint::new(text).at(outline.position(at), "an atom, not a variable"))
        })
    })
}

/// A singleton whose name is one slip from another variable's.
pub(super) fn misspelt(outline: &Outline) -> Option<Oddity> {
    let singletons =
        || outline.variables.iter().filter(|own| own.is_singleton() && !outline.is_query());
    let pairs =
        singletons().flat_map(|odd| outline.variables.iter().map(move |other| (odd, other)));
    let (odd, other) =
        pairs.filter(|(odd, other)| is_misspelling(odd, other)).max_by_key(|(odd, other)| {
            (other.is_singleton(), outline.clause.location(odd.occurrences[0]))
        })?;
    let (at, place) = (odd.occurrences[0], outline.line_phrase(odd.occurrences[0]));
    let text = match other.is_singleton() {
        true => format!(
            "`{}` {} and `{}` {place} each appear only once; should they be the same variable?",
            other.name,
            outline.line_phrase(other.occurrences[0]),
            odd.name
        ),
        false => format!(
            "`{}` {place} appears only once in its clause; did you mean `{}`?",
            odd.name, other.name
        ),
    };
    let mut hint = Hint::new(text).at(outline.position(at), ONLY_HERE);
    if other.is_singleton() {
        hint = hint.at(outline.position(other.occurrences[0]), ONLY_HERE);
    }
    Some((Certainty::Likely, hint))
}

fn is_misspelling(odd: &Variable, other: &Variable) -> bool {
    let (one, other) = (odd.name.as_str(), other.name.as_str());
    // `[X|Xs]` and `S0, S1` are conventions, and any two letters are one slip apart.
    let stem = |name| str::trim_end_matches(name, |end: char| end.is_ascii_digit());
    let is_plural = |one: &str, other: &str| one.strip_suffix('s') == Some(other);
    one.chars().next() == other.chars().next()
        && stem(one) != stem(other)
        && !is_plural(one, other)
        && !is_plural(other, one)
        && strsim::osa_distance(one, other) == 1
}

/// A variable that connects nothing, where that looks unintended.
pub(super) fn singleton(outline: &Outline) -> Option<Oddity> {
    let mut singletons =
        outline.variables.iter().filter(|own| own.is_singleton() && !outline.is_query());
    // An unused argument of a head is harmless, unless another variable stands in for it.
    let has_stand_in = outline.variables.iter().any(|own| own.occurrences.len() > 2);
    let odd = singletons.rfind(|own| has_stand_in || !outline.is_in_head(own.occurrences[0]))?;
    let at = odd.occurrences[0];
    let text = format!(
        "`{}` {} appears only once in its clause, so it connects nothing; is a variable missing or mistaken?",
        odd.name,
        outline.line_phrase(at)
    );
    Some((Certainty::Possible, Hint::new(text).at(outline.position(at), ONLY_HERE)))
}

/// Why the variable at a position has no value: it is a singleton, or is bound too late.
pub fn never_bound(run: &Run, position: Position, goal: usize) -> Option<Hint> {
    let outline = Outline::new(run, position.clause)?;
    let variable = outline.variable_at(position.at)?;
    let name = variable.name;
    if variable.is_singleton() && !outline.is_query() {
        let meant = outline.variables.iter().find(|other| is_misspelling(variable, other));
        let text = match meant {
            Some(other) => format!("`{name}` appears only here; did you mean `{}`?", other.name),
            None => format!("`{name}` appears only here, so nothing gives it a value"),
        };
        return Some(Hint::new(text));
    }
    if let Some(earlier) = earlier_call(&outline, variable, goal) {
        let text = format!("`{}` left {name} unbound", outline.text(earlier));
        return Some(Hint::new(text).at(outline.position(earlier), ""));
    }
    let later = later_binder(&outline, variable, goal)?;
    let text = format!(
        "`{}` could give {name} a value, but runs later; put it first",
        outline.text(later)
    );
    Some(Hint::new(text).at(outline.position(later), "this runs too late"))
}
