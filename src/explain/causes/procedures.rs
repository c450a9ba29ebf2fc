//! What the program says of a predicate that a goal could not call or change.

use super::marks::MarkList;
use crate::explain::record::clause_text::unqualified;
use crate::explain::record::position::Position;
use crate::explain::record::run::{LONGEST_WALK, Run, indicator};
use crate::explain::record::spelling::is_slip;
use crate::machine::{ModuleId, PredicateId};
use crate::prolog::library::EXPORTS;
use crate::prolog::load::lost_clause;
use crate::syntax::diagnostic::Role;
use crate::syntax::quote_atom;
use crate::term::room::has_room_for;
use crate::term::{Atom, Cell, Tag, Terms, atom};

/// So many predicates with a similar name are listed.
const MOST_SIMILAR: usize = 3;

/// Says why a predicate's clauses cannot be changed or read.
pub fn why_static(run: &Run, (name, arity): (Atom, usize), marks: &mut MarkList) -> Option<String> {
    let (database, shown) = (&run.machine.database, indicator((name, arity)));
    let Some(own) = own_predicate(run, name, arity) else {
        let is_provided = EXPORTS.contains_key(&(name, arity))
            || database.find_defined(ModuleId::SYSTEM, name, arity).is_some();
        return is_provided.then(|| format!("{shown} is part of whylog, and not of this program"));
    };
    let head = database.clauses_of(own).next().and_then(|first| run.head_position(first));
    marks.add(
        head.and_then(|head| run.region(head)),
        Role::Secondary,
        format!("{shown} is defined here"),
    );
    Some(format!(
        "only a predicate that is declared dynamic can change, and no `:- dynamic {shown}.` comes before its clauses"
    ))
}

/// If a syntax error has dropped a clause with this name, gives it the main mark and returns a
/// note.
pub fn mark_lost_clause(run: &Run, name: Atom, marks: &mut MarkList) -> Option<String> {
    let region = run.region_at(lost_clause(run.machine, name)?);
    let note = format!(
        "a clause of `{}` on line {} was dropped because of a syntax error",
        quote_atom(name.as_str()),
        region.start().0
    );
    marks.lead_at(region, "this clause could not be read");
    Some(note)
}

/// Says what the program has in place of an unknown predicate.
pub fn why_unknown(
    run: &Run,
    (name, arity): (Atom, usize),
    marks: &mut MarkList,
) -> Option<String> {
    // The name may be any text that was called. It is quoted, repeated and compared with others.
    has_room_for(name.as_str().len().saturating_mul(64)).then_some(())?;
    let shown = indicator((name, arity));
    if let Some(&asserter) = asserters(run, name, arity).first() {
        marks.add(run.region(asserter), Role::Secondary, "this would add a clause");
        return Some(format!(
            "nothing has been asserted for {shown} yet, and without `:- dynamic {shown}.` it does not exist until then"
        ));
    }
    if let Some(id) = own_predicate(run, name, arity) {
        let (database, module) = (&run.machine.database, run.machine.database[id].module);
        let head = database.clauses_of(id).next().and_then(|first| run.head_position(first));
        marks.add(
            head.and_then(|head| run.region(head)),
            Role::Secondary,
            format!("{shown} is defined here"),
        );
        return Some(format!(
            "module {} defines {shown}, but this call's module does not import it",
            database[module].name
        ));
    }
    let similar = similar_predicates(run, name, arity)?;
    let (nearest, nearest_arity) = similar[0];
    let own = own_predicate(run, nearest, nearest_arity);
    let head = own.and_then(|id| run.head_position(run.machine.database.clauses_of(id).next()?));
    marks.add(
        head.and_then(|head| run.region(head)),
        Role::Secondary,
        format!("{} is defined here", indicator(similar[0])),
    );
    let names = similar.into_iter().map(indicator).collect::<Vec<_>>().join(" and ");
    Some(if nearest != name {
        format!("a similar name is defined: {names}")
    } else if nearest_arity == arity + 2 && own.is_some_and(|id| run.is_nonterminal(id)) {
        format!(
            "{name}//{arity} is a grammar rule: it has two more arguments, which phrase/2 supplies"
        )
    } else {
        format!(
            "this call has {arity} argument{}, but what is defined is {names}",
            if arity == 1 { "" } else { "s" }
        )
    })
}

/// The predicates with the same name and another arity, or else with the nearest names.
fn similar_predicates(run: &Run, name: Atom, arity: usize) -> Option<Vec<(Atom, usize)>> {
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
            !other.is_reserved() && other.as_str().len().abs_diff(name.as_str().len()) <= furthest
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
    let chosen = candidates.iter().take_while(|candidate| candidate.0 == best).take(MOST_SIMILAR);
    Some(chosen.map(|&(.., name, arity)| (Atom::new(name), arity)).collect())
}

/// The heads of predicates that nothing calls, and whose name or arity is one slip from this one's.
pub fn uncalled_look_alikes(run: &Run, (name, arity): (Atom, usize)) -> Vec<Position> {
    let database = &run.machine.database;
    let is_near = |(other, other_arity): (Atom, usize)| match other == name {
        true => other_arity.abs_diff(arity) == 1,
        false => other_arity == arity && is_slip(other.as_str(), name.as_str()),
    };
    let near = database.predicates().filter(|(_, own)| {
        !own.module.is_library()
            && own.clause_count() == 1
            && is_near(own.indicator())
            && !run.vocabulary().is_mentioned(own.name, own.arity)
    });
    near.filter_map(|(id, _)| run.head_position(database.clauses_of(id).next()?)).collect()
}

fn own_predicate(run: &Run, name: Atom, arity: usize) -> Option<PredicateId> {
    let mut predicates = run.machine.database.predicates();
    let found = predicates.find(|(_, own)| {
        !own.module.is_library() && own.is_defined() && own.indicator() == (name, arity)
    });
    found.map(|(id, _)| id)
}

/// The goals in the user's program that assert clauses of a predicate.
pub fn asserters(run: &Run, name: Atom, arity: usize) -> Vec<Position> {
    let database = &run.machine.database;
    let predicates = database.predicates().filter(|(_, predicate)| !predicate.module.is_library());
    let clauses = predicates.flat_map(|(id, _)| database.clauses_of(id)).chain(run.query);
    let mut found = Vec::new();
    for id in clauses.filter(|&id| database[id].source.is_some()) {
        let term = &database[id].term;
        let is_asserter = |&at: &usize| {
            let symbol = term.symbol(at);
            if term.arguments(at).is_empty()
                || !matches!(symbol.name().as_str(), "assert" | "asserta" | "assertz")
            {
                return false;
            }
            let clause = unqualified(term, term.arg(at, 0));
            let is_rule = term.symbol(clause) == Cell::functor(atom::NECK, 2);
            let head = term.symbol(if is_rule { term.arg(clause, 0) } else { clause });
            matches!(head.tag(), Tag::Atom | Tag::Functor)
                && (head.name(), head.arity()) == (name, arity)
        };
        let goals =
            database[id].body().into_iter().flat_map(|body| term.subterms(body).take(LONGEST_WALK));
        found.extend(goals.filter(is_asserter).map(|at| Position { clause: id, at }));
    }
    found
}
