//! Terms as built-ins see them. A handle carries its own path, so a built-in that takes terms
//! apart and puts them together keeps the record right without knowing of it.

use std::sync::LazyLock;

use super::store::Undo;
use super::{
    Atom, Cell, Constant, OccursCheck, PathId, Recording, Shape, Silent, Store, Tag, Terms,
};

/// A term on the heap. It is valid until the machine runs again or backtracks.
#[derive(Clone, Copy, Debug)]
pub struct Term {
    pub cell: Cell,
    /// The path of the last binding on the way to the term, which says where it came from.
    pub origin: PathId,
}

impl From<Cell> for Term {
    fn from(cell: Cell) -> Term {
        Term { cell, origin: PathId::EMPTY }
    }
}

impl From<Atom> for Term {
    fn from(atom: Atom) -> Term {
        Cell::atom(atom).into()
    }
}

/// A count, length or position.
impl From<usize> for Term {
    fn from(count: usize) -> Term {
        Cell::index(count).into()
    }
}

impl From<char> for Term {
    #[inline]
    fn from(character: char) -> Term {
        fn intern(character: char) -> Atom {
            Atom::new(character.encode_utf8(&mut [0; 4]))
        }
        static ASCII: LazyLock<Vec<Atom>> = LazyLock::new(|| ('\0'..='\x7f').map(intern).collect());
        ASCII.get(character as usize).copied().unwrap_or_else(|| intern(character)).into()
    }
}

impl Term {
    pub const NIL: Term = Term { cell: Cell::NIL, origin: PathId::EMPTY };
}

impl Terms for Store {
    type Id = Term;

    fn shape(&self, term: Term) -> Shape {
        let cell = self.deref(term.cell);
        match cell.tag() {
            Tag::Ref | Tag::Attributed => Shape::Var(cell.payload()),
            Tag::Struct => {
                let functor = self.heap[cell.payload()];
                Shape::Compound(functor.name(), functor.arity())
            }
            _ => Shape::Constant(self.constant_of(cell)),
        }
    }

    fn arg(&self, compound: Term, index: usize) -> Term {
        self.argument(compound, index)
    }

    fn identity(&self, compound: Term) -> usize {
        self.deref(compound.cell).payload()
    }
}

impl Store {
    pub(super) fn constant_of(&self, cell: Cell) -> Constant {
        Constant::from_cell(cell, &self.blobs)
    }

    /// The term with its bindings followed.
    #[inline]
    pub fn resolve(&self, mut term: Term) -> Term {
        while term.cell.is_variable() && self.heap[term.cell.payload()] != term.cell {
            term = self.read(term.cell.payload(), term.origin);
        }
        term
    }

    #[inline]
    pub(super) fn read(&self, address: usize, inherited: PathId) -> Term {
        let own = self.reason_at(address);
        Term { cell: self.heap[address], origin: if own.is_empty() { inherited } else { own } }
    }

    /// An argument of a compound, counted from 0.
    ///
    /// # Panics
    /// If the term has no such argument.
    #[inline]
    pub fn argument(&self, compound: Term, index: usize) -> Term {
        let compound = self.resolve(compound);
        self.resolve(self.read(self.argument_address(compound, index), compound.origin))
    }

    /// The bindings of `compound` must have been followed.
    #[inline]
    fn argument_address(&self, compound: Term, index: usize) -> usize {
        let cell = compound.cell;
        assert!(cell.is(Tag::Struct) && index < self.heap[cell.payload()].arity());
        cell.payload() + 1 + index
    }

    /// The arguments of a compound; none for any other term.
    pub fn arguments(&self, term: Term) -> Vec<Term> {
        let arity = self.name_and_arity(term).map_or(0, |(_, arity)| arity);
        (0..arity).map(|index| self.argument(term, index)).collect()
    }

    /// The arguments of `term` if it is the compound `name/N`.
    #[inline]
    pub fn matches<const N: usize>(&self, term: Term, name: Atom) -> Option<[Term; N]> {
        let Term { cell, origin } = self.resolve(term);
        let start = cell.as_structure().filter(|&at| self.heap[at] == Cell::functor(name, N))?;
        Some(std::array::from_fn(|index| self.resolve(self.read(start + 1 + index, origin))))
    }

    #[inline]
    pub fn is_variable(&self, term: Term) -> bool {
        self.deref(term.cell).is_variable()
    }

    #[inline]
    pub fn as_atom(&self, term: Term) -> Option<Atom> {
        let cell = self.deref(term.cell);
        cell.is(Tag::Atom).then(|| cell.name())
    }

    #[inline]
    pub fn as_int(&self, term: Term) -> Option<i64> {
        let cell = self.deref(term.cell);
        match cell.tag() {
            Tag::Int => Some(cell.as_int()),
            Tag::Blob => match self.blob(cell) {
                Constant::Int(value) => Some(*value),
                _ => None,
            },
            _ => None,
        }
    }

    /// For a compound, or an atom with arity 0.
    #[inline]
    pub fn name_and_arity(&self, term: Term) -> Option<(Atom, usize)> {
        let cell = self.deref(term.cell);
        let symbol = match cell.tag() {
            Tag::Atom => cell,
            Tag::Struct => self.heap[cell.payload()],
            _ => return None,
        };
        Some((symbol.name(), symbol.arity()))
    }

    pub fn new_variable(&mut self) -> Term {
        let address = self.allocate::<Silent>(1);
        self.put(address, Cell::reference(address), PathId::EMPTY);
        Cell::reference(address).into()
    }

    pub fn new_constant(&mut self, constant: Constant) -> Term {
        self.constant_cell(constant).into()
    }

    #[inline]
    pub fn new_int(&mut self, value: i64) -> Term {
        Cell::int(value).map_or_else(|| self.new_constant(Constant::Int(value)), Term::from)
    }

    pub fn new_string(&mut self, text: &str) -> Term {
        self.new_constant(Constant::String(text.into()))
    }

    /// A compound, or an atom if there are no arguments.
    pub fn new_compound(&mut self, name: Atom, arguments: &[Term]) -> Term {
        arguments.iter().for_each(|&argument| _ = self.vet(argument));
        self.build(name, arguments.len(), |index, _| arguments[index])
    }

    /// A compound whose arguments are new variables, or an atom if `arity` is 0.
    pub fn new_skeleton(&mut self, name: Atom, arity: usize) -> Term {
        self.build(name, arity, |_, address| Cell::reference(address).into())
    }

    /// The compound `name()`, which is not the atom `name`.
    pub fn new_empty_compound(&mut self, name: Atom) -> Term {
        let start = self.allocate::<Silent>(1);
        self.put(start, Cell::functor(name, 0), PathId::EMPTY);
        Cell::structure(start).into()
    }

    fn build(&mut self, name: Atom, arity: usize, argument: impl Fn(usize, usize) -> Term) -> Term {
        if arity == 0 {
            return name.into();
        }
        assert!(arity <= Cell::MAX_ARITY);
        let start = self.allocate::<Silent>(arity + 1);
        self.put(start, Cell::functor(name, arity), PathId::EMPTY);
        for (index, address) in (start + 1..=start + arity).enumerate() {
            let term = argument(index, address);
            self.put(address, term.cell, term.origin);
        }
        Cell::structure(start).into()
    }

    #[inline]
    pub fn new_cons(&mut self, head: Term, tail: Term) -> Term {
        self.new_partial_list(&[head], tail)
    }

    pub fn new_list(&mut self, items: &[Term]) -> Term {
        self.new_partial_list(items, Term::NIL)
    }

    pub fn new_partial_list(&mut self, items: &[Term], tail: Term) -> Term {
        items.iter().chain([&tail]).for_each(|&item| _ = self.vet(item));
        self.build_list(items.len(), tail, |index, _| items[index])
    }

    /// A list of so many new variables, the oldest first.
    pub fn new_variable_list(&mut self, length: usize) -> Term {
        self.build_list(length, Term::NIL, |_, address| Cell::reference(address).into())
    }

    /// The characters of a text, as codes or else as atoms.
    pub fn new_character_list(&mut self, text: &str, as_codes: bool) -> Term {
        let mut characters = text.chars();
        self.build_list(text.chars().count(), Term::NIL, |_, _| {
            let character = characters.next().unwrap_or_default();
            if as_codes { Term::from(character as usize) } else { character.into() }
        })
    }

    /// `element` is given the index of each element in turn, and the address that it will have.
    #[inline(always)]
    fn build_list(
        &mut self,
        length: usize,
        tail: Term,
        mut element: impl FnMut(usize, usize) -> Term,
    ) -> Term {
        if length == 0 {
            return tail;
        }
        assert!(length <= Cell::MAX_ARITY);
        let start = self.allocate::<Silent>(3 * length);
        let mut reasons =
            self.reasons.get_mut(start..self.top).unwrap_or_default().chunks_exact_mut(3);
        for (index, cells) in self.heap[start..self.top].chunks_exact_mut(3).enumerate() {
            let address = start + 3 * index;
            let Term { cell, origin } = element(index, address + 1);
            cells.copy_from_slice(&[Cell::CONS, cell, Cell::structure(address + 3)]);
            if let Some(reasons) = reasons.next() {
                reasons.copy_from_slice(&[PathId::EMPTY, origin, PathId::EMPTY]);
            }
        }
        self.put(self.top - 1, tail.cell, tail.origin);
        Cell::structure(start).into()
    }

    /// Unifies on behalf of the running built-in, under the `occurs_check` flag. After a failure
    /// some bindings may remain, so the built-in must fail too; see [`Store::tentatively`].
    #[inline]
    pub fn unify(&mut self, left: Term, right: Term) -> bool {
        if self.recording {
            self.unify_recorded(left, right)
        } else {
            self.unify_silently(left.cell, right.cell)
        }
    }

    fn unify_silently(&mut self, left: Cell, right: Cell) -> bool {
        self.unify_cells::<Silent>(self.vet(left.into()), self.vet(right.into()), PathId::EMPTY)
    }

    fn unify_recorded(&mut self, left: Term, right: Term) -> bool {
        let origins = self.paths.join(left.origin, right.origin);
        let path = self.paths.join(self.maker, origins);
        let unified = self.unify_cells::<Recording>(self.vet(left), self.vet(right), path);
        if !unified {
            self.mismatched = Some([left.cell, right.cell]);
        }
        unified
    }

    /// Whether two terms would unify. Nothing stays bound, so no paths are needed.
    #[inline]
    pub fn can_unify(&mut self, left: Term, right: Term) -> bool {
        let (one, other) = (self.deref(left.cell), self.deref(right.cell));
        if one.is_immediate() && other.is_immediate() {
            return one == other;
        }
        self.tentatively(|store| store.unify_silently(one, other))
    }

    /// Unifies as if the `occurs_check` flag were `mode`.
    pub fn unify_in_mode(&mut self, left: Term, right: Term, mode: OccursCheck) -> bool {
        let flag = std::mem::replace(&mut self.occurs_check, mode);
        let unified = self.unify(left, right);
        self.occurs_check = flag;
        if flag == OccursCheck::Error && mode != flag {
            self.refused_cycle = None;
        }
        unified
    }

    /// Shows `inspect` the variables that a unification would bind, in order, each with its value.
    /// `None` if the terms do not unify.
    pub fn with_unifier<T>(
        &mut self,
        left: Term,
        right: Term,
        inspect: impl FnOnce(&mut dyn ExactSizeIterator<Item = [Term; 2]>) -> T,
    ) -> Option<T> {
        let start = self.trail.len();
        self.tentatively(|store| {
            store.unify(left, right).then(|| {
                let binding = |undo: &Undo| {
                    [undo.cell.into(), store.read(undo.address as usize, left.origin)]
                };
                inspect(&mut store.trail.as_slice()[start..].iter().map(binding))
            })
        })
    }

    /// Replaces an argument, counted from 0, until backtracking.
    pub fn set_argument(&mut self, compound: Term, index: usize, value: Term) {
        let (address, value) =
            (self.argument_address(self.resolve(compound), index), self.resolve(value));
        if value.cell.is_variable() && value.cell.payload() == address {
            return;
        }
        let path = self.paths.join(self.maker, value.origin);
        self.assign(address, self.vet(value), path);
        self.ground.clear();
    }

    /// A compound of one argument that survives backtracking.
    pub fn new_lasting_holder(&mut self, content: Cell) -> Cell {
        let holder = self.new_compound(super::atom::CURLY, &[content.into()]);
        self.freeze();
        holder.cell
    }

    /// Replaces an argument by a copy of `value` that backtracking does not take back.
    pub fn set_argument_for_good(&mut self, compound: Term, index: usize, value: Term) {
        let (address, mut value) =
            (self.argument_address(self.resolve(compound), index), self.resolve(value));
        if !value.cell.is_immediate() {
            let copy = self.save(value, super::Attributes::Keep);
            value = self.load(&copy);
            self.freeze();
        }
        self.put(address, value.cell, PathId::EMPTY);
        self.ground.clear();
    }
}
