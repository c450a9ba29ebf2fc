//! The length of a list, and sorting.

use super::expect;
use super::terms::unify_list;
use crate::machine::{Builtin, Exception, Machine, Outcome};
use crate::term::atom::{self, atom};
use crate::term::{Cell, Constant, Shape, Store, Term, Terms};

fn skip_list(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let (length, tail) = machine.store.skip_list(arguments[1]);
    Ok(machine.store.unify(arguments[0], length.into()) && machine.store.unify(arguments[2], tail))
}

/// Passes over the elements that cannot unify with a term.
fn skip_unlike(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let (store, wanted) = (&mut machine.store, arguments[1]);
    let (mut rest, mut lap) = (arguments[0], arguments[0]);
    for count in 1_usize.. {
        let Some([element, tail]) = store.matches(rest, atom::DOT) else { break };
        // A refusal by the occurs check is left for the caller to meet, where it is recorded.
        if store.can_unify(wanted, element) || store.refused_cycle.take().is_some() {
            break;
        }
        if tail.cell == lap.cell {
            return Err(Exception::Type("list", arguments[0]));
        }
        rest = tail;
        lap = if count.is_power_of_two() { rest } else { lap };
    }
    Ok(store.unify(arguments[2], rest))
}

fn skip_cells(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    /// A cyclic list has no end, so the caller comes back for more, and can be interrupted.
    const MOST_AT_ONCE: usize = 1 << 16;
    let wanted = expect::count(machine, arguments[1])?.saturating_sub(1);
    let (skipped, rest) = machine.store.skip_cells(arguments[0], wanted.min(MOST_AT_ONCE));
    let left = machine.store.new_int((wanted - skipped).min(i64::MAX as usize) as i64);
    Ok(machine.store.unify(arguments[2], rest) && machine.store.unify(arguments[3], left))
}

fn length(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let (list, length) = (arguments[0], arguments[1]);
    let wanted = expect::optional_count(machine, length)?;
    let (known, tail) = machine.store.skip_list(list);
    if machine.store.as_atom(tail) == Some(atom::NIL) {
        return Ok(machine.store.unify(length, known.into()));
    }
    if !machine.store.is_variable(tail) {
        return Err(Exception::Type("list", list));
    }
    let missing = match wanted {
        Some(wanted) if wanted < known => return Ok(false),
        Some(wanted) => wanted - known,
        None if machine.store.is_identical(tail, length) => return Ok(false),
        None => {
            let missing = machine.retry_state().map_or(0, |[missing, _]| missing);
            machine.retry_with([missing + 1, 0]);
            missing as usize
        }
    };
    machine.check_size(missing.saturating_mul(3 * size_of::<Cell>()))?;
    let rest = machine.store.new_variable_list(missing);
    Ok(machine.store.unify(tail, rest) && machine.store.unify(length, (known + missing).into()))
}

#[derive(Clone, Copy)]
struct Order {
    descending: bool,
    unique: bool,
}

/// A number for each key, such that a key with a smaller number comes earlier. Most comparisons
/// then never look at the heap. It is taken from the first constant of the keys, if they agree
/// in everything before it.
fn abbreviations(store: &Store, keys: &[Term]) -> Option<Vec<(u64, usize)>> {
    const MAX_DEPTH: usize = 4;
    let (mut first, mut functors) = (*keys.first()?, Vec::new());
    while let Some(functor @ (_, 1..)) = store.name_and_arity(first)
        && functors.len() < MAX_DEPTH
    {
        functors.push(functor);
        first = store.argument(first, 0);
    }
    let Shape::Constant(sample) = store.shape(first) else { return None };
    let mut ranks = Vec::with_capacity(keys.len());
    for (index, mut key) in keys.iter().copied().enumerate() {
        for &functor in &functors {
            key = (store.name_and_arity(key) == Some(functor)).then(|| store.argument(key, 0))?;
        }
        ranks.push((abbreviation(store, key, &sample)?, index));
    }
    Some(ranks)
}

/// `None` unless the term is a constant of the same type as `sample`.
fn abbreviation(store: &Store, term: Term, sample: &Constant) -> Option<u64> {
    const SIGN: u64 = 1 << 63;
    let start = |text: &str| {
        u64::from_be_bytes(std::array::from_fn(|at| text.as_bytes().get(at).copied().unwrap_or(0)))
    };
    match sample {
        Constant::Int(_) => Some(store.as_int(term)? as u64 ^ SIGN),
        Constant::Atom(_) => Some(start(store.as_atom(term)?.as_str())),
        _ => match (sample, store.shape(term)) {
            (Constant::String(_), Shape::Constant(Constant::String(text))) => Some(start(&text)),
            (Constant::Float(_), Shape::Constant(Constant::Float(value))) if !value.is_nan() => {
                let bits = value.to_bits();
                Some(if value.is_sign_negative() { !bits } else { bits | SIGN })
            }
            _ => None,
        },
    }
}

/// The items in the order of their keys; those with equal keys stay in the order they had.
fn sorted(store: &mut Store, items: &[Term], keys: &[Term], order: Order) -> Vec<Term> {
    let mut ranks = abbreviations(store, keys)
        .unwrap_or_else(|| (0..keys.len()).map(|index| (0, index)).collect());
    if order.descending {
        ranks.iter_mut().for_each(|rank| rank.0 = !rank.0);
    }
    ranks.sort_by_key(|rank| rank.0);
    for tie in ranks.chunk_by_mut(|one, other| one.0 == other.0) {
        tie.sort_by(|one, other| {
            let ascending = store.compare(keys[one.1], keys[other.1]);
            if order.descending { ascending.reverse() } else { ascending }
        });
    }
    if order.unique {
        ranks.dedup_by(|one, other| {
            one.0 == other.0 && store.is_identical(keys[one.1], keys[other.1])
        });
    }
    ranks.into_iter().map(|(_, index)| items[index]).collect()
}

/// The elements to sort. Once duplicates are dropped, even a cyclic list has finitely many.
fn items_to_sort(machine: &Machine, list: Term, unique: bool) -> Result<Vec<Term>, Exception> {
    expect::list(machine, list).or_else(|error| {
        let (items, rest) = expect::list_items(machine, list)?;
        let is_cyclic = machine.store.name_and_arity(rest) == Some((atom::DOT, 2));
        if unique && is_cyclic { Ok(items) } else { Err(error) }
    })
}

fn sort_whole(machine: &mut Machine, arguments: &[Term], unique: bool) -> Outcome {
    let items = items_to_sort(machine, arguments[0], unique)?;
    let items = sorted(&mut machine.store, &items, &items, Order { descending: false, unique });
    unify_list(machine, arguments[1], &items)
}

fn sort_on_key(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let positions = match machine.store.name_and_arity(arguments[0]) {
        Some((atom::DOT, 2)) => expect::list(machine, arguments[0])?,
        _ if expect::count(machine, arguments[0])? == 0 => Vec::new(),
        _ => vec![arguments[0]],
    };
    let (descending, unique) = match expect::atom(machine, arguments[1])?.as_str() {
        "@<" | "<" => (false, true),
        "@=<" | "=<" => (false, false),
        "@>" | ">" => (true, true),
        "@>=" | ">=" => (true, false),
        _ => return Err(Exception::Domain("order", arguments[1])),
    };
    let items = items_to_sort(machine, arguments[2], unique)?;
    let mut keys = items.clone();
    for position in positions {
        let number = expect::count(machine, position)?;
        for key in &mut keys {
            if !(1..=expect::compound(machine, *key)?.1).contains(&number) {
                let culprit = [atom!("argument").into(), position, *key];
                let formal = machine.store.new_compound(atom!("existence_error"), &culprit);
                return Err(Exception::Formal(formal));
            }
            *key = machine.store.argument(*key, number - 1);
        }
    }
    let items = sorted(&mut machine.store, &items, &keys, Order { descending, unique });
    unify_list(machine, arguments[3], &items)
}

fn keysort(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let key = |pair: Term| match machine.store.name_and_arity(pair) {
        Some((atom::MINUS, 2)) => Ok(machine.store.argument(pair, 0)),
        _ => Err(expect::wrong_type(machine, "pair", pair)),
    };
    let pairs = expect::list(machine, arguments[0])?;
    let keys = pairs.iter().copied().map(key).collect::<Result<Vec<Term>, Exception>>()?;
    if machine.flags.iso() {
        let (expected, _) = expect::list_items(machine, arguments[1])?;
        let mut bound = expected.into_iter().filter(|&pair| !machine.store.is_variable(pair));
        bound.try_for_each(|pair| key(pair).map(drop))?;
    }
    let order = Order { descending: false, unique: false };
    let pairs = sorted(&mut machine.store, &pairs, &keys, order);
    unify_list(machine, arguments[1], &pairs)
}

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("length(?List, ?Length)", "List has Length elements.", length),
    Builtin::new(
        "$skip_list(-Length, @List, -Tail)",
        "List has Length elements before Tail, which is a list cell only if List is cyclic.",
        skip_list,
    ),
    Builtin::new(
        "$skip_unlike(+List, @Term, -Rest)",
        "Rest starts at the first element that unifies with Term.",
        skip_unlike,
    ),
    Builtin::new(
        "$skip_cells(+List, +Count, -Rest, -Left)",
        "Rest follows Count - 1 - Left cells of List.",
        skip_cells,
    ),
    Builtin::new(
        "sort(+List, -Sorted)",
        "Sorted is List in the standard order, without duplicates.",
        |machine, arguments| sort_whole(machine, arguments, true),
    ),
    Builtin::new(
        "msort(+List, -Sorted)",
        "Sorted is List in the standard order, with its duplicates.",
        |machine, arguments| sort_whole(machine, arguments, false),
    ),
    Builtin::new(
        "sort(+Key, +Order, +List, -Sorted)",
        "Sorts on argument Key (0 for the whole element) by `@<` or `@>`, which drop elements \
         with a repeated key, or by `@=<` or `@>=`, which keep them.",
        sort_on_key,
    ),
    Builtin::new(
        "keysort(+Pairs, -Sorted)",
        "Sorts Key-Value pairs by key; pairs with equal keys keep their order.",
        keysort,
    ),
];
