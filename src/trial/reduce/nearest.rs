//! Which of the clauses that match no call stay, so that a reader sees the clash.

use std::cmp::Reverse;

use super::candidates::Coverage;
use super::program::Program;
use super::rule::Rule;
use crate::term::{Atom, Constant, Shape, Stored, Terms};

const MOST_PER_PREDICATE: usize = 3;
/// Names that are so many percent alike may be one name, misspelt.
const LOOK_ALIKE: u32 = 60;
const LOOK_ALIKE_PREDICATE: u32 = 75;
const LONGEST_COMPARED_NAME: usize = 64;

/// The nearer is the smaller.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Distance {
    clashes: u32,
    likeness: Reverse<u32>,
    agreements: Reverse<u32>,
}

/// The rules to show, among those of a predicate that `run` has no use for.
pub fn near_misses(
    program: &Program,
    procedure: usize,
    unused: &[usize],
    run: &Coverage,
) -> Vec<usize> {
    // In a table, that other rows do not match is no news.
    let is_table = program
        .rules_of(procedure)
        .iter()
        .all(|rule| rule.body.is_none() && !rule.term.cells.iter().any(|cell| cell.is_variable()));
    let mut found = Vec::new();
    for has_match in [false, true] {
        for call in run.samples.get(&(procedure, has_match)).into_iter().flatten() {
            let distances = unused.iter().map(|&rule| (distance(call, &program.rules[rule]), rule));
            let Some((distance, rule)) = distances.min() else { continue };
            let is_slip = distance.clashes == 1 && distance.likeness.0 >= LOOK_ALIKE;
            if is_slip || !has_match || !is_table {
                found.push((!is_slip, has_match, distance, rule));
            }
        }
    }
    found.sort_unstable();
    let mut rules = Vec::new();
    for (.., rule) in found {
        if rules.len() < MOST_PER_PREDICATE && !rules.contains(&rule) {
            rules.push(rule);
        }
    }
    rules
}

/// The predicates that no goal names. One whose name is like another's may be a clause of that.
pub fn orphans(program: &Program) -> Vec<usize> {
    let mut is_named = vec![false; program.procedures.len()];
    for (number, procedure) in program.procedures.iter().enumerate() {
        for rule in program.rules[procedure.rules.clone()].iter().filter(|own| own.body.is_some()) {
            let symbols = rule.positions().filter_map(|at| rule.functor(at));
            let named = symbols.filter_map(|(name, arity)| program.find(name, arity));
            named.filter(|&other| other != number).for_each(|other| is_named[other] = true);
        }
    }
    (1..is_named.len()).filter(|&number| !is_named[number]).collect()
}

pub fn names_are_alike(one: Atom, other: Atom) -> bool {
    let shape = |name| Shape::Constant(Constant::Atom(name));
    percent_alike(&shape(one), &shape(other)) >= LOOK_ALIKE_PREDICATE
}

/// The head is a tree, so this ends even if the call is cyclic.
fn distance(call: &Stored, rule: &Rule) -> Distance {
    let (mut clashes, mut likeness, mut agreements) = (0, 0, 0);
    let mut pending = vec![(0, rule.head)];
    while let Some((given, wanted)) = pending.pop() {
        match (call.shape(given), rule.term.shape(wanted)) {
            (Shape::Var(_), _) | (_, Shape::Var(_)) => {}
            (one, other) if one == other => {
                agreements += 1;
                pending.extend(call.arguments(given).zip(rule.term.arguments(wanted)));
            }
            (one, other) => {
                clashes += 1;
                likeness = likeness.max(percent_alike(&one, &other));
            }
        }
    }
    // If no symbols differ, the clash is between two values of a repeated variable.
    let clashes = clashes.max(1);
    Distance { clashes, likeness: Reverse(likeness), agreements: Reverse(agreements) }
}

fn percent_alike(one: &Shape, other: &Shape) -> u32 {
    let Some((one, other)) = spelling(one).zip(spelling(other)) else { return 0 };
    // Names such as `room1` and `room2` differ on purpose.
    let stem = |name: &str| name.trim_end_matches(char::is_numeric).len();
    if one != other && one[..stem(one)] == other[..stem(other)] {
        return 0;
    }
    let longest = one.len().max(other.len()).max(1);
    (100 - 100 * strsim::osa_distance(one, other) / longest) as u32
}

fn spelling(shape: &Shape) -> Option<&str> {
    let text = match shape {
        Shape::Compound(name, _) | Shape::Constant(Constant::Atom(name)) => name.as_str(),
        Shape::Constant(Constant::String(text)) => text,
        _ => return None,
    };
    (text.len() <= LONGEST_COMPARED_NAME).then_some(text)
}
