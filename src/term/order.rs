//! The standard order, which is total on rational trees.
//!
//! Two terms are ordered by their symbols in preorder. On a cyclic term that sequence is
//! infinite and never reaches what lies to the right of the first cycle, so different trees can
//! tie; their first difference in breadth-first order then decides.

use std::cmp::Ordering;
use std::collections::VecDeque;

use dashu_int::IBig;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::{SmallVec, smallvec};

use super::{Atom, Cell, Constant, PathId, Silent, Store, Tag, Term, atom};

/// Small terms are compared faster without remembering which pairs were equal.
const PAIRS_BEFORE_LINKING: usize = 32;
const FIRST_DEPTH_CHECKED_FOR_CYCLES: usize = 256;
const SMALL_TERM_CELLS: usize = 64;

type Shared = SmallVec<[Cell; 8]>;

impl Store {
    #[inline]
    pub fn compare(&mut self, left: Term, right: Term) -> Ordering {
        let (left, right) = (self.deref(left.cell), self.deref(right.cell));
        if left == right {
            Ordering::Equal
        } else if left.is(Tag::Int) && right.is(Tag::Int) {
            left.as_int().cmp(&right.as_int())
        } else if left.is(Tag::Struct) && right.is(Tag::Struct) {
            self.compare_compounds(left, right)
        } else {
            self.compare_symbols(left, right)
        }
    }

    /// The same as one of the atoms `<`, `=` and `>`.
    #[inline]
    pub fn order_of(&mut self, left: Term, right: Term) -> Atom {
        match self.compare(left, right) {
            Ordering::Less => atom::LESS,
            Ordering::Equal => atom::EQUALS,
            Ordering::Greater => atom::GREATER,
        }
    }

    /// Prolog's `==`.
    #[inline]
    pub fn is_identical(&mut self, left: Term, right: Term) -> bool {
        let (left, right) = (self.deref(left.cell), self.deref(right.cell));
        if left.is(Tag::Struct) && right.is(Tag::Struct) && left != right {
            let order = self.preorder(left, right, &mut SmallVec::new());
            return order.unwrap_or_else(|| self.breadth_first(left, right)).is_eq();
        }
        left == right || self.same_blob(left, right)
    }

    /// Whether two terms are equal up to a renaming of their variables.
    pub fn is_variant(&self, left: Term, right: Term) -> bool {
        let (mut forward, mut backward) = (FxHashMap::default(), FxHashMap::default());
        let difference = self.first_difference(left.cell, right.cell, false, |one, other| {
            let renamed = *forward.entry(one).or_insert(other) == other
                && *backward.entry(other).or_insert(one) == one;
            if renamed && one.tag() == other.tag() { Ordering::Equal } else { Ordering::Less }
        });
        difference.is_eq()
    }

    fn compare_compounds(&mut self, left: Cell, right: Cell) -> Ordering {
        let mut shared = SmallVec::new();
        let Some(order) = self.preorder(left, right, &mut shared) else {
            return self.breadth_first(left, right);
        };
        if order.is_eq() || shared.iter().all(|&cell| self.is_small(cell)) {
            return order;
        }
        // A subterm that both sides share was skipped. If it is infinite, preorder never gets as
        // far as the difference, and the breadth-first order decides.
        let tie_break = self.breadth_first(left, right);
        let hidden = tie_break != order && self.find_cycle(shared.into_iter(), |_, _| true);
        if hidden { tie_break } else { order }
    }

    fn is_small(&self, compound: Cell) -> bool {
        let mut pending: SmallVec<[Cell; 16]> = smallvec![compound];
        let mut cells = 0;
        while let Some(cell) = pending.pop().map(|cell| self.deref(cell)) {
            if cell.is(Tag::Struct) {
                let arity = self.heap[cell.payload()].arity();
                cells += arity;
                if cells > SMALL_TERM_CELLS {
                    return false;
                }
                pending.extend((1..=arity).map(|i| self.heap[cell.payload() + i]));
            }
        }
        true
    }

    /// Compares in preorder, passing over the compounds that both sides share.
    fn preorder(&mut self, left: Cell, right: Cell, shared: &mut Shared) -> Option<Ordering> {
        let order = self.descend(left.payload(), right.payload(), shared);
        self.restore_overwritten();
        if self.recording && self.touched.is_empty() {
            let open = self.pairs.iter().flat_map(|pair| [pair.0, pair.1]);
            self.touched.extend(open);
        }
        self.pairs.clear();
        order
    }

    fn breadth_first(&self, left: Cell, right: Cell) -> Ordering {
        self.first_difference(left, right, true, |one, other| one.payload().cmp(&other.payload()))
    }

    /// `None` if the two infinite sequences of symbols agree.
    fn descend(
        &mut self,
        mut left: usize,
        mut right: usize,
        shared: &mut Shared,
    ) -> Option<Ordering> {
        let mut next_check = FIRST_DEPTH_CHECKED_FOR_CYCLES;
        for visited in 0.. {
            let (one, other) = (self.linked(left), self.linked(right));
            if one != other {
                let functor = self.heap[one];
                if functor != self.heap[other] {
                    return Some(compare_functors(functor, self.heap[other]));
                }
                self.pairs.push((one as u32, other as u32, 0, PathId::EMPTY));
            }
            if self.pairs.len() >= next_check {
                if self.descent_repeats() {
                    return None;
                }
                next_check *= 4;
            }
            (left, right) = loop {
                let Some(&(one, other, done, _)) = self.pairs.last() else {
                    return Some(Ordering::Equal);
                };
                let (one, other, done) = (one as usize, other as usize, done as usize);
                let representative = self.linked(one);
                if done == self.heap[representative].arity() {
                    self.pairs.pop();
                    let twin = self.linked(other);
                    if visited >= PAIRS_BEFORE_LINKING && representative != twin {
                        self.overwrite(representative, Cell::structure(twin));
                    }
                    continue;
                }
                let depth = self.pairs.len() - 1;
                self.pairs[depth].2 += 1;
                let one = self.deref(self.heap[one + 1 + done]);
                let other = self.deref(self.heap[other + 1 + done]);
                if one == other {
                    if one.is(Tag::Struct) {
                        shared.push(one);
                    }
                } else if one.is(Tag::Struct) && other.is(Tag::Struct) {
                    break (one.payload(), other.payload());
                } else if let order @ (Ordering::Less | Ordering::Greater) =
                    self.compare_symbols(one, other)
                {
                    return Some(order);
                }
            };
        }
        None
    }

    fn linked(&mut self, address: usize) -> usize {
        self.representative::<Silent>(address, &mut PathId::default())
    }

    /// Whether the two leftmost branches have gone round their cycles often enough to be sure that
    /// they agree for ever. Two periodic sequences do if they agree for the sum of their periods
    /// (the theorem of Fine and Wilf).
    fn descent_repeats(&self) -> bool {
        let mut distinct = FxHashSet::default();
        self.pairs.iter().all(|pair| {
            distinct.extend([pair.0, pair.1]);
            3 * distinct.len() < self.pairs.len()
        })
    }

    /// Compares breadth-first, skipping pairs that earlier ones imply (Hopcroft and Karp).
    fn first_difference(
        &self,
        left: Cell,
        right: Cell,
        skip_shared: bool,
        mut compare_variables: impl FnMut(Cell, Cell) -> Ordering,
    ) -> Ordering {
        let mut parents: FxHashMap<u32, u32> = FxHashMap::default();
        let mut pending = VecDeque::from([(left, right)]);
        while let Some((one, other)) = pending.pop_front() {
            let (one, other) = (self.deref(one), self.deref(other));
            let order = if skip_shared && one == other {
                Ordering::Equal
            } else if one.is_variable() && other.is_variable() {
                compare_variables(one, other)
            } else if one.is(Tag::Struct) && other.is(Tag::Struct) {
                let (one, other) = (one.payload(), other.payload());
                let order = compare_functors(self.heap[one], self.heap[other]);
                // The sides are kept apart, because a renaming may treat them differently.
                let [from, to] = [2 * one, 2 * other + 1].map(|key| root(&mut parents, key as u32));
                if order.is_eq() && from != to {
                    parents.insert(from, to);
                    let arguments = 1..=self.heap[one].arity();
                    pending.extend(arguments.map(|i| (self.heap[one + i], self.heap[other + i])));
                }
                order
            } else {
                self.compare_symbols(one, other)
            };
            if order.is_ne() {
                return order;
            }
        }
        Ordering::Equal
    }

    /// Orders two terms of which at most one is a compound.
    #[inline]
    fn compare_symbols(&self, one: Cell, other: Cell) -> Ordering {
        if one.is(Tag::Int) && other.is(Tag::Int) {
            return one.as_int().cmp(&other.as_int());
        }
        self.class(one).cmp(&self.class(other)).then_with(|| match one.tag() {
            Tag::Ref | Tag::Attributed => one.payload().cmp(&other.payload()),
            Tag::Atom => one.name().as_str().cmp(other.name().as_str()),
            _ => compare_constants(&self.constant_of(one), &self.constant_of(other)),
        })
    }

    /// Variables, then numbers, strings, atoms and compounds.
    fn class(&self, cell: Cell) -> u8 {
        match cell.tag() {
            Tag::Ref | Tag::Attributed => 0,
            Tag::Blob if matches!(self.blob(cell), Constant::String(_)) => 2,
            Tag::Int | Tag::Blob => 1,
            Tag::Atom => 3,
            _ => 4,
        }
    }
}

fn root(parents: &mut FxHashMap<u32, u32>, mut node: u32) -> u32 {
    while let Some(&parent) = parents.get(&node) {
        let grandparent = parents.get(&parent).copied().unwrap_or(parent);
        parents.insert(node, grandparent);
        node = grandparent;
    }
    node
}

fn compare_functors(one: Cell, other: Cell) -> Ordering {
    let names = || one.name().as_str().cmp(other.name().as_str());
    one.arity().cmp(&other.arity()).then_with(names)
}

/// Numbers by value, a float before an equal integer, and NaN first; or strings by their text.
fn compare_constants(one: &Constant, other: &Constant) -> Ordering {
    let whole = |constant: &Constant| match constant {
        Constant::Int(value) => IBig::from(*value),
        Constant::Big(value) => IBig::clone(value),
        _ => IBig::ZERO,
    };
    let float_against = |float: f64, integer: &Constant| match IBig::try_from(float.ceil()) {
        Ok(ceiling) => ceiling.cmp(&whole(integer)).then(Ordering::Less),
        Err(_) if float > 0.0 => Ordering::Greater,
        Err(_) => Ordering::Less,
    };
    match (one, other) {
        (Constant::String(one), Constant::String(other)) => one.cmp(other),
        (Constant::Float(one), Constant::Float(other)) => {
            other.is_nan().cmp(&one.is_nan()).then(one.total_cmp(other))
        }
        (Constant::Float(one), _) => float_against(*one, other),
        (_, Constant::Float(other)) => float_against(*other, one).reverse(),
        (Constant::Big(one), Constant::Big(other)) => one.cmp(other),
        _ => whole(one).cmp(&whole(other)),
    }
}
