//! Slips between the comma and the bar of a list.

use super::outline::Outline;
use super::{Certainty, Hint, Oddity};
use crate::explain::record::vocabulary::{CONS, NIL, written};
use crate::term::Terms;

/// `[H, T]`, where the clause treats `T` as the rest of such a list.
pub(super) fn comma_for_bar(outline: &Outline) -> Option<Oddity> {
    let term = &outline.clause.term;
    let is_start = |&at: &usize| term.symbol(at) == CONS && outline.slot(at) != Some((CONS, 1));
    written(outline.clause).filter(is_start).find_map(|list| {
        let next = |&at: &usize| Some(term.arg(at, 1)).filter(|&tail| term.symbol(tail) == CONS);
        let cells: Vec<usize> = std::iter::successors(Some(list), next).collect();
        let &[.., before, last] = &cells[..] else { return None };
        let (before, rest) = (term.arg(before, 0), term.arg(last, 0));
        if term.symbol(term.arg(last, 1)) != NIL || is_list(outline, before) || !is_list(outline, rest) {
            return None;
        }
        let variable = outline.variable_at(rest)?;
        let slot = outline.slot(list)?;
        let is_recursion = variable.occurrences.iter().any(|&at| outline.slot(at) == Some(slot));
        let is_tail = variable.occurrences.iter().any(|&at| outline.slot(at) == Some((CONS, 1)));
        let certainty = match is_recursion || is_tail {
            true => Certainty::Likely,
            false if outline.run.vocabulary().takes_lists(slot.0, slot.1) => Certainty::Possible,
            false => return None,
        };
        let text = outline.text(list);
        let (front, back) = text.rsplit_once(',')?;
        let text = format!(
            "`{text}` {} has exactly {} elements, but {} is used as a list; did you mean `{front}|{}`?",
            outline.line_phrase(list), cells.len(), variable.name, back.trim_start()
        );
        let label = format!("{} is one element here, not the rest", variable.name);
        Some((certainty, Hint::new(text).at(outline.position(rest), label)))
    })
}

/// `[a|b]`: a tail that can never be a list.
pub(super) fn bar_for_comma(outline: &Outline) -> Option<Oddity> {
    let term = &outline.clause.term;
    let is_improper = |&at: &usize| {
        outline.slot(at) == Some((CONS, 1))
            && !term.cells[at].is_variable()
            && ![CONS, NIL].contains(&term.symbol(at))
    };
    let tail = written(outline.clause).find(is_improper)?;
    let text = format!(
        "`{}` {} stands after `|`, where a list belongs; did you mean `,`?",
        outline.text(tail),
        outline.line_phrase(tail)
    );
    Some((Certainty::Likely, Hint::new(text).at(outline.position(tail), "not a list")))
}

/// Whether a subterm is a list, or a variable that stands where lists do.
fn is_list(outline: &Outline, at: usize) -> bool {
    let takes_lists = |&at: &usize| {
        outline.slot(at).is_some_and(|(functor, index)| match (functor.name().as_str(), index) {
            _ if functor == CONS => index == 1,
            ("append" | "reverse" | "msort" | "permutation", _) => true,
            ("length" | "sum_list" | "last" | "max_list" | "min_list", 0) => true,
            ("member" | "memberchk" | "nth0" | "nth1", 1) | ("select" | "maplist", 1..) => true,
            ("findall" | "bagof" | "setof", 2) => true,
            ("=" | "==" | "\\=" | "\\==", _) => false,
            _ => outline.run.vocabulary().takes_lists(functor, index),
        })
    };
    [CONS, NIL].contains(&outline.clause.term.symbol(at))
        || outline
            .variable_at(at)
            .is_some_and(|variable| variable.occurrences.iter().any(takes_lists))
}
