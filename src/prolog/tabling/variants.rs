//! Terms as flat keys, equal exactly if the terms are equal up to the names of their variables.
//!
//! A key lists the symbols in preorder. A variable is its number, by first occurrence, and a float,
//! string or big integer is its number in a list of constants.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::term::atom::atom;
use crate::term::{Attributes, Cell, Constant, Shape, Store, Stored, Tag, Term, Terms};

/// Terms that unfold to more cells than this are checked for a cycle.
const CELLS_BEFORE_CHECK: usize = 1 << 10;
/// Terms that unfold to more than this are kept with their sharing, like cyclic ones.
const MOST_CELLS: usize = 1 << 18;
/// Up to so many variables are found by a search, and any more by a hash table.
const FEW_VARIABLES: usize = 16;

pub type TermList = SmallVec<[Term; 4]>;

/// A key in the making, and the variables that it numbers.
#[derive(Default)]
pub struct Key {
    pub cells: Vec<Cell>,
    pub variables: Vec<Cell>,
    numbers: FxHashMap<Cell, usize>,
    pending: Vec<Cell>,
}

impl Key {
    pub fn clear(&mut self) {
        self.cells.clear();
        self.variables.clear();
        if !self.numbers.is_empty() {
            self.numbers = FxHashMap::default();
        }
    }

    pub fn has_attributes(&self) -> bool {
        self.variables.iter().any(|variable| variable.is(Tag::Attributed))
    }

    fn number(&mut self, variable: Cell) -> usize {
        let next = self.variables.len();
        let number =
            match self.variables.iter().take(FEW_VARIABLES).position(|&own| own == variable) {
                Some(number) => number,
                None if next < FEW_VARIABLES => next,
                None => *self.numbers.entry(variable).or_insert(next),
            };
        if number == next {
            self.variables.push(variable);
        }
        number
    }
}

/// What keys refer to by number.
#[derive(Clone, Default)]
pub struct Codec {
    constants: Vec<Constant>,
    numbers: FxHashMap<Constant, usize>,
    /// The terms that are cyclic or unfold too far. Each is a compound around one call's worth.
    graphs: Vec<Stored>,
    pub bytes: usize,
    /// What it takes to put the largest graph on the heap.
    pub bytes_to_decode: usize,
}

impl Codec {
    /// Adds the terms to the key.
    #[inline]
    pub fn encode(&mut self, store: &mut Store, terms: &[Term], key: &mut Key) {
        let (start, known_variables) = (key.cells.len(), key.variables.len());
        for term in terms {
            let mut next = Some(term.cell);
            while let Some(cell) = next.map(|cell| store.deref(cell)) {
                let symbol = match cell.tag() {
                    _ if cell.is_immediate() => cell,
                    _ if cell.is_variable() => Cell::reference(key.number(cell)),
                    _ => self.symbol(store, cell, key),
                };
                key.cells.push(symbol);
                let length = key.cells.len() - start;
                if length == MOST_CELLS
                    || (length == CELLS_BEFORE_CHECK
                        && terms.iter().any(|&own| store.is_cyclic(own)))
                {
                    key.cells.truncate(start);
                    key.variables.truncate(known_variables);
                    key.numbers.retain(|_, number| *number < known_variables);
                    key.pending.clear();
                    return self.encode_graph(store, terms, key);
                }
                next = key.pending.pop();
            }
        }
    }

    /// The cell for a compound, whose arguments are put off, or for a constant that is no cell.
    #[inline]
    fn symbol(&mut self, store: &Store, cell: Cell, key: &mut Key) -> Cell {
        if let Some((name, arity)) = store.name_and_arity(cell.into()) {
            key.pending.extend(store.argument_cells(cell).iter().rev());
            return Cell::functor(name, arity);
        }
        let Shape::Constant(constant) = store.shape(cell.into()) else { return cell };
        let number = *self.numbers.entry(constant).or_insert_with_key(|constant| {
            self.bytes += 2 * size_of::<Constant>() + constant.bytes();
            self.constants.push(constant.clone());
            self.constants.len() - 1
        });
        Cell::new(Tag::Blob, number)
    }

    #[cold]
    fn encode_graph(&mut self, store: &mut Store, terms: &[Term], key: &mut Key) {
        let whole = store.new_compound(atom!("terms"), terms);
        for variable in store.variables(whole) {
            key.number(store.deref(variable.cell));
        }
        let is_same = |graph: &Stored| {
            let other = store.load(graph);
            store.is_variant(whole, other)
        };
        let number = self.graphs.iter().position(is_same).unwrap_or_else(|| {
            let graph = store.save(whole, Attributes::Drop);
            self.bytes += graph.bytes();
            self.bytes_to_decode = self.bytes_to_decode.max(graph.bytes_to_load());
            self.graphs.push(graph);
            self.graphs.len() - 1
        });
        key.cells.push(Cell::new(Tag::Marked, number));
    }

    /// New terms for the cells of a key.
    #[inline]
    pub fn decode(&self, store: &mut Store, cells: &[Cell]) -> TermList {
        // Read backwards, a compound finds its arguments on top of the stack, the first uppermost.
        let (mut stack, mut variables) = (TermList::new(), TermList::new());
        for &cell in cells.iter().rev() {
            let term = match cell.tag() {
                Tag::Ref => {
                    while variables.len() <= cell.payload() {
                        variables.push(store.new_variable());
                    }
                    variables[cell.payload()]
                }
                Tag::Functor if cell.arity() == 0 => store.new_empty_compound(cell.name()),
                Tag::Functor => {
                    let start = stack.len() - cell.arity();
                    stack[start..].reverse();
                    let compound = store.new_compound(cell.name(), &stack[start..]);
                    stack.truncate(start);
                    compound
                }
                Tag::Blob => store.new_constant(self.constants[cell.payload()].clone()),
                Tag::Marked => {
                    let whole = store.load(&self.graphs[cell.payload()]);
                    stack.extend(store.arguments(whole).into_iter().rev());
                    continue;
                }
                _ => cell.into(),
            };
            stack.push(term);
        }
        stack.reverse();
        stack
    }
}
