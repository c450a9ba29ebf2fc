//! How near a witnessed call came to matching a head. This runs for every clause, so it is quick
//! and keeps no paths.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::explain::record::position::Position;
use crate::explain::record::values::{Part, Values};
use crate::explain::record::vocabulary::is_slip;
use crate::machine::arithmetic::Function;
use crate::machine::{Clause, ClauseId, Witness};
use crate::term::{Constant, Shape, Stored, Tag, Terms};

/// The likeness of two symbols that are easily mistaken for each other.
const LOOK_ALIKES: f64 = 0.9;

/// A head that does not match a call.
#[derive(Clone, Debug)]
pub struct Mismatch {
    /// The first two symbols that differ: the call's, then the head's.
    pub symbols: (Shape, Shape),
    /// Where they are.
    pub sides: [Side; 2],
    /// How many pairs of symbols differ, and how many agree.
    pub clashes: usize,
    pub agreements: usize,
    /// Something agreed before the first difference. Earlier arguments tend to choose the clause.
    pub starts_well: bool,
    /// How alike the first two are, from 0 to 1.
    pub likeness: f64,
}

impl Mismatch {
    /// Nothing differs but two symbols that are easily mistaken for each other.
    pub fn is_between_look_alikes(&self) -> bool {
        self.clashes == 1 && self.likeness >= LOOK_ALIKES
    }

    /// The two subterms that differ first, given the call's values.
    pub fn texts(&self, call: &Values, clause: ClauseId) -> [String; 2] {
        self.sides.map(|(side, at)| {
            call.text(if side == 0 { Part::Cell(at) } else { Part::Text(Position { clause, at }) })
        })
    }

    /// From 0 for a wild miss to 1 for a near one.
    pub fn nearness(&self) -> f64 {
        let agreement = self.agreements as f64 / (self.agreements + self.clashes) as f64;
        let start = if self.starts_well { 0.15 } else { 0.0 };
        (0.15 + start + 0.5 * self.likeness + 0.2 * agreement) / self.clashes as f64
    }
}

/// A subterm of the call (0) or of the head (1).
pub type Side = (usize, usize);

/// Keeps its buffers from one clause to the next.
#[derive(Default)]
pub struct Matcher {
    bindings: FxHashMap<Side, Side>,
    pending: Vec<(Side, Side)>,
    compared: FxHashSet<(Side, Side)>,
}

impl Matcher {
    /// Unifies past any clashes. `None` if the head matches what the witness kept.
    pub fn mismatch(&mut self, witness: &Witness, clause: &Clause) -> Option<Mismatch> {
        let terms = [&witness.terms, &clause.term];
        self.bindings.clear();
        self.compared.clear();
        let arguments = (0..witness.roots).zip(clause.term.arguments(clause.head()));
        self.pending.extend(arguments.map(|(root, at)| ((0, root), (1, at))).rev());
        let (mut first, mut clashes, mut agreements) = (None, 0, 0);
        while let Some((one, other)) = self.pending.pop() {
            let (one, other) = (self.resolve(terms, one), self.resolve(terms, other));
            let shapes = (symbol(terms[one.0], one.1), symbol(terms[other.0], other.1));
            match shapes {
                _ if one == other => {}
                (Shape::Var(_), _) => _ = self.bindings.insert(one, other),
                (_, Shape::Var(_)) => _ = self.bindings.insert(other, one),
                (left, right) if left != right => {
                    clashes += 1;
                    first.get_or_insert(((left, right), [one, other], agreements > 0));
                }
                (Shape::Compound(..), _) if !self.compared.insert((one, other)) => {}
                _ => {
                    agreements += 1;
                    let inner =
                        terms[one.0].arguments(one.1).zip(terms[other.0].arguments(other.1));
                    self.pending
                        .extend(inner.map(|(left, right)| ((one.0, left), (other.0, right))).rev());
                }
            }
        }
        let (symbols, sides, starts_well) = first?;
        let is_number = matches!(symbols.1, Shape::Constant(Constant::Int(_)));
        let is_unevaluated = is_number && is_arithmetic(terms[sides[0].0], sides[0].1);
        Some(Mismatch {
            likeness: if is_unevaluated { 0.5 } else { likeness(&symbols.0, &symbols.1) },
            symbols,
            sides,
            clashes,
            agreements,
            starts_well,
        })
    }

    /// The subterm that a side stands for; an unbound variable by its own cell.
    fn resolve(&self, terms: [&Stored; 2], mut side: Side) -> Side {
        loop {
            let cell = terms[side.0].cells[side.1];
            if !cell.is_variable() {
                return side;
            }
            match self.bindings.get(&(side.0, cell.payload())) {
                Some(&bound) => side = bound,
                None => return (side.0, cell.payload()),
            }
        }
    }
}

fn symbol(terms: &Stored, at: usize) -> Shape {
    match terms.cells[at] {
        cell if cell.is(Tag::Marked) => Shape::Compound(cell.name(), cell.arity()),
        _ => terms.shape(at),
    }
}

/// How easily one symbol is written by mistake for the other, from 0 to 1.
fn likeness(one: &Shape, other: &Shape) -> f64 {
    match (one, other) {
        (Shape::Constant(Constant::Int(whole)), Shape::Constant(Constant::Float(float)))
        | (Shape::Constant(Constant::Float(float)), Shape::Constant(Constant::Int(whole))) => {
            if *whole as f64 == *float {
                1.0
            } else {
                0.0
            }
        }
        (Shape::Constant(Constant::Int(one)), Shape::Constant(Constant::Int(other))) => {
            0.4 / one.abs_diff(*other) as f64
        }
        _ => name(one).zip(name(other)).map_or(0.0, |(one, other)| name_likeness(one, other)),
    }
}

fn name(shape: &Shape) -> Option<&str> {
    match shape {
        Shape::Constant(Constant::Atom(name)) | Shape::Compound(name, _) => Some(name.as_str()),
        Shape::Constant(Constant::String(text)) => Some(text),
        _ => None,
    }
}

fn name_likeness(one: &str, other: &str) -> f64 {
    match one == other {
        true => 1.0,
        false if is_slip(one, other) => LOOK_ALIKES,
        false => 0.0,
    }
}

/// Whether a term is a compound that `is/2` could work out, as far as its top shows.
pub fn is_arithmetic<T: Terms>(terms: &T, root: T::Id) -> bool {
    const PARTS_EXAMINED: usize = 16;
    if !matches!(terms.shape(root), Shape::Compound(..)) {
        return false;
    }
    let mut pending = vec![root];
    for _ in 0..PARTS_EXAMINED {
        let Some(part) = pending.pop() else { break };
        match terms.shape(part) {
            Shape::Constant(Constant::Int(_) | Constant::Float(_) | Constant::Big(_)) => {}
            Shape::Compound(name, arity) if Function::find(name, arity).is_some() => {
                pending.extend((0..arity).map(|index| terms.arg(part, index)));
            }
            _ => return false,
        }
    }
    true
}
