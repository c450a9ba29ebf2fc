//! What the reducer knows of built-in and library predicates. Any that is not named here is taken
//! to depend on exactly how far its arguments are bound.

use crate::term::Atom;

/// With less bound, it has at least the same answers, or else raises an error or does not end.
pub fn is_relation(name: Atom, arity: usize) -> bool {
    matches!(
        (name.as_str(), arity),
        ("true" | "fail" | "false", 0)
            | ("=" | "is" | "=:=" | "=\\=" | "<" | ">" | "=<" | ">=" | "=.." | "succ", 2)
            | ("member" | "length" | "reverse" | "last" | "permutation" | "atom_length", 2)
            | ("append" | "select" | "nth0" | "nth1" | "between" | "plus" | "nextto", 3)
            | ("functor" | "arg" | "numlist" | "pairs_keys_values", 3)
    )
}

/// Its last argument is only unified with a result.
pub fn ends_in_result(name: Atom, arity: usize) -> bool {
    matches!(
        (name.as_str(), arity),
        ("findall" | "bagof" | "setof" | "aggregate_all" | "predsort" | "include" | "exclude", 3)
            | ("sort" | "msort" | "keysort" | "sum_list" | "max_list" | "min_list", 2)
            | ("list_to_set" | "copy_term" | "term_variables", 2)
    )
}

/// If it is a relation whenever its first argument is one: how many arguments it adds to that.
pub fn added_arguments(name: Atom, arity: usize) -> Option<usize> {
    match (name.as_str(), arity) {
        ("phrase", 2 | 3) => Some(2),
        ("call", 1..) | ("maplist", 2..) | ("foldl", 4..) => Some(arity - 1),
        _ => None,
    }
}

/// It changes something that a later goal may look at.
pub fn changes_state(name: Atom) -> bool {
    const FAMILIES: [&str; 6] = ["record", "random", "read", "get_c", "get_b", "set_"];
    const OTHERS: &str = "abolish flag nb_setval b_setval nb_linkval nb_delete op get get0 \
        skip see seen tell told open close gensym reset_gensym consult ensure_loaded dynamic";
    let text = name.as_str();
    FAMILIES.iter().any(|family| text.starts_with(family))
        || changes_database(name)
        || changes_terms(name)
        || OTHERS.split(' ').any(|other| other == text)
}

/// Unlike `open` or `close`, these names are more likely closures than data when they stand alone.
pub fn changes_database(name: Atom) -> bool {
    matches!(name.as_str(), "assert" | "asserta" | "assertz" | "retract" | "retractall" | "erase")
}

/// It changes a term in place, which any unification may notice.
pub fn changes_terms(name: Atom) -> bool {
    matches!(name.as_str(), "setarg" | "nb_setarg" | "nb_linkarg" | "add_nb_set")
}

/// It looks at the program's clauses without running them.
pub fn inspects_program(name: Atom) -> bool {
    matches!(name.as_str(), "clause" | "current_predicate" | "predicate_property" | "listing")
}
