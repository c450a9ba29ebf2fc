//! What an unknown procedure may have been meant as.

use super::Hint;
use crate::explain::record::run::{Run, indicator};
use crate::machine::ModuleId;
use crate::prolog::library::EXPORTS;
use crate::term::Atom;

const MOST_SUGGESTIONS: usize = 3;

/// Suggests the same name with another arity, or else the nearest names.
pub fn unknown_procedure(run: &Run, name: Atom, arity: usize) -> Option<Hint> {
    let database = &run.machine.database;
    let defined = database.predicates().filter(|&(id, predicate)| {
        database.is_builtin(id) || (!predicate.module.is_library() && predicate.is_defined())
    });
    let defined =
        defined.map(|(_, predicate)| (predicate.module.is_library(), predicate.indicator()));
    let known = defined.chain(EXPORTS.keys().map(|&export| (true, export)));
    let furthest = match name.as_str().chars().count() {
        0..=2 => 0,
        3..=5 => 1,
        _ => 2,
    };
    let mut candidates: Vec<_> = known
        .filter(|(_, (other, _))| {
            !other.as_str().starts_with('$')
                && other.as_str().len().abs_diff(name.as_str().len()) <= furthest
        })
        .filter_map(|(is_provided, (other, other_arity))| {
            let distance = strsim::osa_distance(name.as_str(), other.as_str());
            // One slip, in the name or in the arguments, is likelier than one in each.
            let slips = usize::from(distance > 0) + usize::from(other_arity != arity);
            let is_near = distance <= furthest && (slips == 1 || (distance == 1 && !is_provided));
            is_near.then_some((
                (slips, is_provided, distance),
                other_arity.abs_diff(arity),
                other.as_str(),
                other_arity,
            ))
        })
        .collect();
    candidates.sort_unstable();
    candidates.dedup();
    let best = candidates.first()?.0;
    let chosen =
        candidates.iter().take_while(|candidate| candidate.0 == best).take(MOST_SUGGESTIONS);
    let chosen: Vec<(Atom, usize)> =
        chosen.map(|&(.., name, arity)| (Atom::new(name), arity)).collect();
    let names: Vec<String> = chosen.iter().copied().map(indicator).collect();
    let (meant, meant_arity) = chosen[0];
    let own = database.find_defined(ModuleId::USER, meant, meant_arity);
    let mut text = format!("did you mean {}?", names.join(" or "));
    if meant == name && meant_arity == arity + 2 && own.is_some_and(|id| run.is_nonterminal(id)) {
        text = format!("{name}//{arity} is a grammar rule; call it through phrase/2");
    } else if meant == name {
        let plural = if arity == 1 { "" } else { "s" };
        text = format!("this call has {arity} argument{plural}; {text}");
    }
    let head = own.and_then(|id| run.head_position(database.clauses_of(id).next()?));
    Some(
        head.into_iter().fold(Hint::new(text), |hint, head| {
            hint.at(head, format!("{} is defined here", names[0]))
        }),
    )
}
