//! Declaring predicates and asking about them.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

use super::database::static_procedure;
use super::expect;
use crate::machine::{Builtin, Exception, Machine, ModuleId, Outcome, PredicateId};
use crate::prolog::State;
use crate::prolog::library::EXPORTS;
use crate::term::atom::{self, atom};
use crate::term::{Atom, Cell, Constant, Shape, Term, Terms};

/// The standard's control constructs and built-ins, each name followed by its arities.
const STANDARD: &str = r"
    ! 0 , 2 ; 2 | 2 -> 2 *-> 2 :- 12 : 2 \+ 1 = 2 \= 2 == 2 \== 2 @< 2 @> 2 @=< 2 @>= 2 =.. 2 is 2
    < 2 > 2 =< 2 >= 2 =:= 2 =\= 2 abolish 1 acyclic_term 1 arg 3 asserta 1 assertz 1
    at_end_of_stream 01 atom 1 atom_chars 2 atom_codes 2 atom_concat 3 atom_length 2 atomic 1
    bagof 3 call 12345678 callable 1 catch 3 char_code 2 char_conversion 2 clause 2 close 12
    compare 3 compound 1 copy_term 2 current_char_conversion 2 current_input 1 current_op 3
    current_output 1 current_predicate 1 current_prolog_flag 2 discontiguous 1 dynamic 1 fail 0
    false 0 findall 3 float 1 flush_output 01 functor 3 get_byte 12 get_char 12 get_code 12
    ground 1 halt 01 initialization 1 integer 1 keysort 2 length 2 multifile 1 nl 01 nonvar 1
    number 1 number_chars 2 number_codes 2 numbervars 3 once 1 op 3 open 34 peek_byte 12
    peek_char 12 peek_code 12 phrase 23 predicate_property 2 put_byte 12 put_char 12 put_code 12
    read 12 read_term 23 repeat 0 retract 1 retractall 1 set_input 1 set_output 1
    set_prolog_flag 2 set_stream_position 2 setof 3 sort 2 stream_property 2 sub_atom 5
    subsumes_term 2 term_variables 2 throw 1 true 0 unify_with_occurs_check 2 var 1 write 12
    write_canonical 12 write_term 23 writeq 12";

static PROTECTED: LazyLock<FxHashSet<(Atom, usize)>> = LazyLock::new(|| {
    let words: Vec<&str> = STANDARD.split_whitespace().collect();
    let indicators = words.chunks(2).flat_map(|entry| {
        entry[1].bytes().map(|digit| (Atom::new(entry[0]), usize::from(digit - b'0')))
    });
    indicators.collect()
});

/// Whether a program may not define the predicate: it is the standard's, or the system's own.
pub fn is_protected(machine: &Machine, name: Atom, arity: usize) -> bool {
    PROTECTED.contains(&(name, arity))
        || (name.as_str().starts_with('$') && system_defines(machine, name, arity))
}

/// Whether the predicate is written in Rust.
pub fn is_primitive(machine: &Machine, name: Atom, arity: usize) -> bool {
    let id = machine.database.find(ModuleId::SYSTEM, name, arity);
    id.is_some_and(|id| machine.database.is_builtin(id))
}

/// Whether the predicate is built in or exported by a library, loaded or not.
pub fn system_defines(machine: &Machine, name: Atom, arity: usize) -> bool {
    is_primitive(machine, name, arity) || EXPORTS.contains_key(&(name, arity))
}

/// The declarations that only the loader heeds.
#[derive(Clone, Default)]
pub struct Declarations {
    pub discontiguous: FxHashSet<PredicateId>,
    pub multifile: FxHashSet<PredicateId>,
}

/// Makes the predicates of a declaration exist. They may come in lists and conjunctions.
fn declare(
    machine: &mut Machine,
    term: Term,
    dynamic: bool,
) -> Result<Vec<PredicateId>, Exception> {
    let (mut pending, mut seen, mut declared) = (vec![term], FxHashSet::default(), Vec::new());
    while let Some(term) = pending.pop() {
        let (_, term) = machine.strip_module(term);
        match machine.store.name_and_arity(term) {
            Some((atom::NIL, 0)) => {}
            Some((name, 2)) if [atom::COMMA, atom::DOT, atom!("as")].contains(&name) => {
                if seen.insert(machine.store.identity(term)) {
                    let parts = if name == atom!("as") { &[0][..] } else { &[1, 0] };
                    pending.extend(parts.iter().map(|&at| machine.store.argument(term, at)));
                }
            }
            _ => {
                let (name, arity) = expect::predicate_indicator(machine, term)?;
                let id = machine.database.intern(ModuleId::USER, name, arity);
                let predicate = &machine.database[id];
                let is_static = !predicate.dynamic && predicate.clause_count() > 0;
                if is_protected(machine, name, arity)
                    || (dynamic && is_static && machine.flags.iso())
                {
                    return Err(static_procedure(machine, name, arity));
                }
                machine.database.declare(id, dynamic);
                declared.push(id);
            }
        }
    }
    Ok(declared)
}

fn dynamic(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    declare(machine, arguments[0], true).map(|_| true)
}

fn discontiguous(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let declared = declare(machine, arguments[0], false)?;
    State::of(machine).declarations.discontiguous.extend(declared);
    Ok(true)
}

fn multifile(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let declared = declare(machine, arguments[0], false)?;
    State::of(machine).declarations.multifile.extend(declared);
    Ok(true)
}

/// Splits off a qualifier whose module may be unbound.
fn unqualified(machine: &Machine, term: Term) -> (Option<Term>, Term) {
    match machine.store.matches(term, atom::COLON) {
        Some([module, rest]) => (Some(module), machine.strip_module(rest).1),
        None => (None, term),
    }
}

fn current_predicate(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let (outer, indicator) = unqualified(machine, arguments[0]);
    let wrong = Exception::Type("predicate_indicator", arguments[0]);
    let [name, arity] = match machine.store.matches(indicator, atom::SLASH) {
        Some(parts) => parts,
        None if machine.store.is_variable(indicator) => {
            [machine.store.new_variable(), machine.store.new_variable()]
        }
        None => return Err(wrong),
    };
    let (inner, name) = unqualified(machine, name);
    let (wanted_name, wanted_arity) = match (machine.store.shape(name), machine.store.shape(arity))
    {
        (
            Shape::Var(_) | Shape::Constant(Constant::Atom(_)),
            Shape::Var(_) | Shape::Constant(Constant::Int(0..)),
        ) => (machine.store.as_atom(name), machine.store.as_int(arity).map(|arity| arity as usize)),
        _ => return Err(wrong),
    };
    let module = inner.or(outer);
    let found = match wanted_name.zip(wanted_arity) {
        Some((name, arity)) => {
            let module = module.and_then(|module| machine.store.as_atom(module));
            is_current(machine, module, name, arity).then_some((name, arity))
        }
        None => next_predicate(machine, wanted_name, wanted_arity),
    };
    let Some(found) = found else { return Ok(false) };
    let unbound_module = module.filter(|&module| machine.store.is_variable(module));
    let whole = machine.indicator(found.0, found.1);
    Ok(machine.store.unify(name, found.0.into())
        && machine.store.unify(arity, found.1.into())
        && (!machine.store.is_variable(indicator) || machine.store.unify(indicator, whole))
        && unbound_module.is_none_or(|module| machine.store.unify(module, atom!("user").into())))
}

fn is_current(machine: &Machine, module: Option<Atom>, name: Atom, arity: usize) -> bool {
    let database = &machine.database;
    arity <= Cell::MAX_ARITY
        && (database.find_defined(ModuleId::USER, name, arity).is_some()
            || module.is_some_and(|module| database.find_qualified(module, name, arity).is_some())
            || (!machine.flags.iso() && is_built_in(machine, name, arity)))
}

/// Whether the predicate belongs to the core rather than to a library.
fn is_built_in(machine: &Machine, name: Atom, arity: usize) -> bool {
    is_primitive(machine, name, arity) || PROTECTED.contains(&(name, arity))
}

/// The next of the user's predicates with this name or arity. Asks for a retry if there are more.
fn next_predicate(
    machine: &mut Machine,
    name: Option<Atom>,
    arity: Option<usize>,
) -> Option<(Atom, usize)> {
    let start = machine.retry_state().map_or(0, |state| state[0] as usize);
    let mut matching = machine.database.predicates().skip(start).filter(|(_, predicate)| {
        !predicate.module.is_library()
            && predicate.is_defined()
            && name.is_none_or(|name| name == predicate.name)
            && arity.is_none_or(|arity| arity == predicate.arity)
    });
    let (found, next) = (matching.next()?.1.indicator(), matching.next().map(|(id, _)| id));
    drop(matching);
    if let Some(next) = next {
        machine.retry_with([next.index() as i64, 0]);
    }
    Some(found)
}

fn properties(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let (name, arity) = expect::callable(machine, machine.strip_module(arguments[0]).1)?;
    let (mut words, mut details) = (vec!["defined", "visible"], Vec::new());
    if let Some(id) = machine.database.find_defined(ModuleId::USER, name, arity) {
        let predicate = &machine.database[id];
        words.extend(["interpreted", if predicate.dynamic { "dynamic" } else { "static" }]);
        details.push(("number_of_clauses", Term::from(predicate.clause_count())));
        let declarations = &mut State::of(machine).declarations;
        words.extend(declarations.discontiguous.contains(&id).then_some("discontiguous"));
        words.extend(declarations.multifile.contains(&id).then_some("multifile"));
    } else if is_built_in(machine, name, arity) {
        words.extend(["static", "built_in", "system"]);
        words.extend(PROTECTED.contains(&(name, arity)).then_some("iso"));
    } else if let Some(&library) = EXPORTS.get(&(name, arity)) {
        let library = crate::prolog::library::LIBRARIES[library].0;
        words.push("static");
        details.push(("imported_from", Atom::new(library).into()));
    } else {
        return Ok(false);
    }
    let mut items: Vec<Term> = words.iter().map(|word| Atom::new(word).into()).collect();
    for (name, value) in details {
        items.push(machine.store.new_compound(Atom::new(name), &[value]));
    }
    let list = machine.store.new_list(&items);
    Ok(machine.store.unify(arguments[1], list))
}

pub const BUILTINS: &[Builtin] = &[
    Builtin::new(
        "dynamic(+Indicators)",
        "Declares that the predicates may be changed, and fail while they have no clauses.",
        dynamic,
    ),
    Builtin::new(
        "discontiguous(+Indicators)",
        "Declares that the predicates' clauses need not stand together in their file.",
        discontiguous,
    ),
    Builtin::new(
        "multifile(+Indicators)",
        "Declares that the predicates may have clauses in several files.",
        multifile,
    ),
    Builtin::new(
        "current_predicate(?Indicator)",
        "The program defines the predicate Name/Arity.",
        current_predicate,
    ),
    Builtin::new(
        "$predicate_properties(+Head, -Properties)",
        "The properties of a predicate that exists.",
        properties,
    ),
];
