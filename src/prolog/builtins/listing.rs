//! The built-ins that write clauses and whole predicates.

use std::borrow::Cow;
use std::fmt::Write;

use rustc_hash::FxHashMap;

use super::expect;
use super::layout::{LISTED, MAX_LENGTH, styled_text, variables_in_order};
use super::predicates::system_defines;
use super::stream_arguments::emit;
use super::stream_arguments::output_stream;
use super::stream_arguments::{Content, split_stream};
use crate::machine::{Builtin, Exception, Machine, ModuleId, Outcome, PredicateId, Work};
use crate::prolog::State;
use crate::syntax::quote_atom;
use crate::term::atom::{self, atom};
use crate::term::{Atom, Attributes, Cell, Stored, Term, Terms};

/// The value of the first option `name(Value)` in a list, if there is a list.
fn option(machine: &Machine, list: Option<Term>, name: Atom) -> Result<Option<Term>, Exception> {
    let options = list.map(|list| expect::list(machine, list)).transpose()?.unwrap_or_default();
    Ok(options.into_iter().find_map(|own| machine.store.matches(own, name).map(|[value]| value)))
}

fn portray_clause(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let (stream, [clause]) = split_stream(&arguments[..arguments.len().min(2)]);
    let stream = output_stream(machine, stream, Content::Text)?;
    let (options, mut style) = (arguments.get(2).copied(), LISTED);
    if let Some(indent) = option(machine, options, atom!("indent"))? {
        style.indent = expect::count(machine, indent)?.min(MAX_LENGTH);
    }
    if let Some(quoted) = option(machine, options, atom!("quoted"))? {
        style.quoted = expect::atom(machine, quoted)? == atom::TRUE;
    }
    let mut given = FxHashMap::default();
    let pairs = option(machine, options, atom!("variable_names"))?;
    for pair in expect::list(machine, pairs.unwrap_or(Term::NIL))? {
        let parts = machine.store.matches(pair, atom::EQUALS);
        let [name, variable] = parts.ok_or(Exception::Type("variable_assignment", pair))?;
        given.insert(machine.store.shape(variable), expect::atom(machine, name)?);
    }
    machine.check_room(clause, Work::Table)?;
    // The copy has its variables in the same order as the clause.
    let originals = machine.store.variables(clause);
    let term = &machine.store.save(clause, Attributes::Drop);
    let copies = variables_in_order(term).0.into_iter();
    let written: FxHashMap<usize, Atom> = copies
        .zip(originals)
        .filter_map(|(copy, own)| Some((copy, *given.get(&machine.store.shape(own))?)))
        .collect();
    let text = styled_text(term, &machine.operators, style, |at| written.get(&at).copied())?;
    emit(machine, stream, &text)
}

/// Writes a predicate so that `module` could read it back.
fn list_predicate(
    machine: &mut Machine,
    id: PredicateId,
    module: ModuleId,
    keeps_names: bool,
) -> Outcome {
    let stream = output_stream(machine, None, Content::Text)?;
    let (own, owner) = (&machine.database[id], machine.database[id].module);
    let is_multifile = State::read(machine).declarations.multifile.contains(&id);
    let mut name = quote_atom(own.name.as_str()).to_string();
    if machine.operators.is_operator(own.name) {
        name = format!("({name})");
    }
    if owner != module {
        name = format!("{}:{name}", quote_atom(machine.database[owner].name.as_str()));
    }
    let mut declarations = String::new();
    for (word, applies) in
        [("dynamic", own.dynamic), ("table", own.is_tabled()), ("multifile", is_multifile)]
    {
        if applies {
            let _ = writeln!(declarations, ":- {word} {name}/{}.", own.arity);
        }
    }
    if !declarations.is_empty() {
        emit(machine, stream, &(declarations + "\n"))?;
    }
    for id in machine.database.clauses_of(id).collect::<Vec<_>>() {
        machine.charge(1)?;
        let clause = &machine.database[id];
        machine.require_room(clause.term.bytes().saturating_mul(Work::Table as usize))?;
        let mut term = Cow::Borrowed(&clause.term);
        let body = clause.body().map(|body| (body, clause.module));
        for (at, own) in body.into_iter().chain([(clause.head(), owner)]) {
            if own != module {
                qualify(term.to_mut(), at, machine.database[own].name);
            }
        }
        let text = styled_text(&term, &machine.operators, LISTED, |at| {
            clause.variable_name(at).filter(|_| keeps_names)
        })?;
        emit(machine, stream, &text)?;
    }
    emit(machine, stream, "\n")
}

/// Puts `Module:` in front of the head or the body of a clause.
fn qualify(term: &mut Stored, at: usize, module: Atom) {
    let (inner, start) = (term.cells[at], term.cells.len());
    term.cells.extend([Cell::functor(atom::COLON, 2), Cell::atom(module), inner]);
    term.cells[at] = Cell::structure(start);
}

fn listing(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let names = option(machine, arguments.get(1).copied(), atom!("variable_names"))?;
    let keeps_names = names.and_then(|own| machine.store.as_atom(own)) != Some(atom!("generated"));
    let context = machine.context_module();
    let which = arguments.first().map(|&which| machine.split_module(context, which));
    let outer = which.map_or(context, |which| which.0);
    let wanted = match which.map(|which| which.1) {
        Some(list) if machine.store.name_and_arity(list) == Some((atom::DOT, 2)) => {
            expect::list(machine, list)?
        }
        Some(which) => vec![which],
        None => vec![machine.store.new_variable()],
    };
    for which in wanted {
        let (mut module, mut which) = machine.split_module(outer, which);
        if let Some([name, arity]) = machine.store.matches(which, atom::SLASH) {
            let (inner, name) = machine.split_module(module, name);
            (module, which) = (inner, machine.store.new_compound(atom::SLASH, &[name, arity]));
        }
        let (name, arity) =
            match (machine.store.as_atom(which), machine.store.matches(which, atom::SLASH)) {
                _ if machine.store.is_variable(which) => (None, None),
                (Some(name), _) => (Some(name), None),
                (_, Some([name, arity])) if machine.store.is_variable(arity) => {
                    (Some(expect::atom(machine, name)?), None)
                }
                _ => expect::predicate_indicator(machine, which)
                    .map(|(name, arity)| (Some(name), Some(arity)))?,
            };
        let matching = machine.database.predicates().filter(|(_, predicate)| {
            !predicate.module.is_library()
                && predicate.is_defined()
                && name.is_none_or(|name| name == predicate.name)
                && arity.is_none_or(|arity| arity == predicate.arity)
        });
        let database = &machine.database;
        let (mut matching, elsewhere): (Vec<PredicateId>, Vec<PredicateId>) =
            matching.map(|(id, _)| id).partition(|&id| database[id].module == module);
        // A name that this module does not define is looked for in every other.
        if matching.is_empty() && name.is_some() {
            matching = elsewhere;
        }
        if let Some(name) = name.filter(|_| matching.is_empty()) {
            let mut arities = arity.map_or(0..=9, |arity| arity..=arity);
            return Err(match arities.any(|arity| system_defines(machine, name, arity)) {
                true => Exception::Permission("access", "private_procedure", which),
                false => Exception::Existence("procedure", which),
            });
        }
        for id in matching {
            list_predicate(machine, id, module, keeps_names)?;
        }
    }
    Ok(true)
}

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("listing", "Writes every predicate of the program.", listing),
    Builtin::new(
        "listing(+Which)",
        "Writes the clauses of `Name`, of `Name/Arity`, or of a list of those.",
        listing,
    ),
    Builtin::new(
        "listing(+Which, +Options)",
        "As listing/1. With `variable_names(generated)`, the variables are named by letters.",
        listing,
    ),
    Builtin::new("portray_clause(+Clause)", "Writes Clause as listing/1 would.", portray_clause),
    Builtin::new(
        "portray_clause(+Stream, +Clause)",
        "Writes Clause to Stream as listing/1 would.",
        portray_clause,
    ),
    Builtin::new(
        "portray_clause(+Stream, +Clause, +Options)",
        "As portray_clause/2, with `variable_names(Pairs)`, `indent(Columns)` or `quoted(false)`.",
        portray_clause,
    ),
];
