//! Edits that add a goal to a clause in which some variable connects nothing or has no value yet.

use super::{Editor, Kind};
use crate::syntax::quote_atom;
use crate::term::Atom;
use crate::trial::repair::outline::Use;

/// A clause gets at most so many goals to try, since there are more with each variable.
const MOST_GOALS: usize = 500;
const MOST_VARIABLES: usize = 9;
/// Library predicates that clauses often call, beside those that this program does.
const COMMON: &[(&str, usize)] =
    &[("length", 2), ("reverse", 2), ("member", 2), ("append", 3), ("msort", 2), ("sum_list", 2)];

impl Editor<'_> {
    pub(super) fn add_goals(&mut self) {
        let outline = self.outline;
        let Some(head) = outline.head else { return };
        let names: Vec<(usize, &str)> =
            outline.named_variables().filter(|own| !own.1.starts_with('_')).collect();
        let is_loose = |number: usize| {
            outline.is_singleton(number)
                || outline
                    .occurrences(number)
                    .next()
                    .is_some_and(|first| first.usage == Use::Evaluated)
        };
        let loose: Vec<&str> =
            names.iter().filter(|own| is_loose(own.0)).map(|own| own.1).collect();
        if loose.is_empty() || loose.len() > 5 || names.len() > MOST_VARIABLES {
            return;
        }
        let all: Vec<&str> = names.iter().map(|own| own.1).collect();
        // The goal must come before the first that uses a loose variable, or else at either end.
        let goals = self.body_goals().to_vec();
        let uses_loose = |&goal: &_| {
            names.iter().any(|own| {
                is_loose(own.0)
                    && outline.occurrences(own.0).any(|part| outline.contains(goal, part.node))
            })
        };
        let mut positions = vec![goals.len(), 0];
        if let Some(first) = goals.iter().position(uses_loose) {
            let after_last = goals.iter().rposition(uses_loose).map_or(0, |last| last + 1);
            positions = vec![first, after_last, first + 1];
        }
        positions.sort_unstable();
        positions.dedup();
        for (text, prior) in self.goals_over(&all, &loose).into_iter().take(MOST_GOALS) {
            for &position in &positions {
                if let Some(splice) = self.insert_in_body(position, &text) {
                    self.propose(head, vec![splice], prior, Kind::Other).phrase =
                        Some(format!("with the goal `{text}`"));
                }
            }
        }
    }

    /// Goals that mention every loose variable, the likeliest first.
    fn goals_over(&self, all: &[&str], loose: &[&str]) -> Vec<(String, f32)> {
        let (outline, lexicon) = (self.outline, self.lexicon);
        // Each variable that the goal ties in removes an oddity. Most of that is given back here,
        // because with enough freedom some goal always fits.
        let base = -2.5 - 0.6 * lexicon.singleton_weight * loose.len() as f32;
        let mut goals: Vec<(String, f32)> = Vec::new();
        for pair in selections(all, loose, 2) {
            let [one, other] = [pair[0], pair[1]];
            goals.extend([
                (format!("{one} is {other} + 1"), 0.8),
                (format!("{one} is {other} - 1"), 0.8),
            ]);
            goals.extend(
                ["=", "\\==", "<", "=<"].map(|test| (format!("{one} {test} {other}"), -0.5)),
            );
        }
        for triple in selections(all, loose, 3) {
            let operations = ["+", "-", "*"]
                .into_iter()
                .filter(|&operator| operator == "-" || triple[1] < triple[2]);
            goals.extend(operations.map(|operator| {
                (format!("{} is {} {operator} {}", triple[0], triple[1], triple[2]), 0.0)
            }));
        }
        let own = outline.parts.first().and_then(|head| outline.indicator(head));
        let common = COMMON.iter().map(|&(name, arity)| (Atom::new(name), arity));
        for (name, arity) in
            lexicon.defined.iter().copied().chain(common).filter(|_| !outline.is_grammar)
        {
            let is_orphan = lexicon.defined.contains(&(name, arity))
                && !lexicon.called.contains(&(name, arity));
            let prior = if is_orphan {
                2.0
            } else if own == Some((name, arity)) {
                1.0
            } else {
                -0.8
            };
            if arity <= loose.len() + 2 && arity <= 5 {
                let calls = selections(all, loose, arity).into_iter();
                goals.extend(calls.map(|arguments| {
                    (format!("{}({})", quote_atom(name.as_str()), arguments.join(", ")), prior)
                }));
            }
        }
        goals.sort_by(|one, other| other.1.total_cmp(&one.1));
        goals.into_iter().map(|(text, prior)| (text, base + prior)).collect()
    }
}

/// The lists of `length` different names that hold all the `needed` ones.
fn selections<'a>(names: &[&'a str], needed: &[&str], length: usize) -> Vec<Vec<&'a str>> {
    let mut lists = vec![Vec::new()];
    for left in (0..length).rev() {
        let longer = lists.iter().flat_map(|list: &Vec<&str>| {
            names
                .iter()
                .filter(|name| !list.contains(name))
                .map(|&name| [&list[..], &[name]].concat())
        });
        let can_hold_all =
            |list: &Vec<&str>| needed.iter().filter(|name| !list.contains(name)).count() <= left;
        lists = longer.filter(can_hold_all).take(MOST_GOALS).collect();
    }
    lists.retain(|list| !list.is_empty());
    lists
}
