//! Terms outside the heap: clauses, solutions, exceptions and the recorder's snapshots.

use super::{Cell, Constant, PathId, Recorder, Recording, Shape, Silent, Store, Tag, Term, Terms};

/// A copy of some terms, with their sharing and cycles, as heap cells addressed from 0.
///
/// The first cells are the roots, and a subterm's id is the index of the cell that holds it.
/// No variable is bound. A `Marked` functor in place of a subterm is a compound left out.
#[derive(Clone, Default, Debug)]
pub struct Stored {
    pub cells: Vec<Cell>,
    pub blobs: Vec<Constant>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Attributes {
    Keep,
    Drop,
}

impl Terms for Stored {
    type Id = usize;

    fn shape(&self, at: usize) -> Shape {
        let cell = self.cells[at];
        match cell.tag() {
            Tag::Ref | Tag::Attributed => Shape::Var(cell.payload()),
            Tag::Marked => Shape::Var(at),
            Tag::Struct => {
                let functor = self.cells[cell.payload()];
                Shape::Compound(functor.name(), functor.arity())
            }
            _ => Shape::Constant(Constant::from_cell(cell, &self.blobs)),
        }
    }

    fn arg(&self, compound: usize, index: usize) -> usize {
        debug_assert!(index < self.arguments(compound).len());
        self.cells[compound].payload() + 1 + index
    }

    fn identity(&self, compound: usize) -> usize {
        self.cells[compound].payload()
    }

    /// A cycle needs a pointer to an earlier cell.
    fn is_surely_finite(&self) -> bool {
        self.cells.iter().enumerate().all(|(at, cell)| !cell.is(Tag::Struct) || cell.payload() > at)
    }
}

impl Stored {
    /// Copies a finite tree, and returns with it the source of each cell.
    pub fn from_tree<T: Terms>(terms: &T, root: T::Id) -> (Stored, Vec<T::Id>) {
        let mut stored = Stored { cells: Vec::with_capacity(8), blobs: Vec::new() };
        stored.cells.push(Cell::ZERO);
        let mut sources = Vec::with_capacity(8);
        sources.push(root);
        let mut variables = rustc_hash::FxHashMap::default();
        let mut at = 0;
        while let Some(&source) = sources.get(at) {
            if !stored.cells[at].is(Tag::Functor) {
                stored.cells[at] = match terms.shape(source) {
                    Shape::Var(number) => Cell::reference(*variables.entry(number).or_insert(at)),
                    Shape::Constant(constant) => stored.constant_cell(constant),
                    Shape::Compound(name, arity) => {
                        let start = stored.cells.len();
                        stored.cells.push(Cell::functor(name, arity));
                        stored.cells.resize(start + 1 + arity, Cell::ZERO);
                        sources.push(source);
                        sources.extend((0..arity).map(|index| terms.arg(source, index)));
                        Cell::structure(start)
                    }
                };
            }
            at += 1;
        }
        (stored, sources)
    }

    fn constant_cell(&mut self, constant: Constant) -> Cell {
        constant.as_cell().unwrap_or_else(|| {
            self.blobs.push(constant);
            Cell::new(Tag::Blob, self.blobs.len() - 1)
        })
    }

    /// The functor of a compound, even one left out; otherwise the cell itself.
    pub fn symbol(&self, at: usize) -> Cell {
        match self.cells[at].tag() {
            Tag::Struct => self.cells[self.cells[at].payload()],
            Tag::Marked => self.cells[at].with_tag(Tag::Functor),
            _ => self.cells[at],
        }
    }

    /// The ids of a compound's arguments; none for any other term.
    pub fn arguments(&self, at: usize) -> std::ops::Range<usize> {
        let cell = self.cells[at];
        if !cell.is(Tag::Struct) {
            return at..at;
        }
        cell.payload() + 1..cell.payload() + 1 + self.cells[cell.payload()].arity()
    }

    /// The ids of the subterms at `root` in preorder. On a cycle this has no end.
    pub fn subterms(&self, root: usize) -> impl Iterator<Item = usize> {
        let mut pending: smallvec::SmallVec<[usize; 16]> = smallvec::smallvec![root];
        std::iter::from_fn(move || {
            let at = pending.pop()?;
            pending.extend(self.arguments(at).rev());
            Some(at)
        })
    }

    /// Whether every pointer and every compound stays within these cells.
    #[inline]
    pub fn is_closed(&self) -> bool {
        let length = self.cells.len();
        // The kinds of cell follow each other unpredictably, so no branch tells them apart.
        self.cells.iter().enumerate().fold(true, |is_closed, (at, cell)| {
            let target = self.cells[cell.payload().min(length - 1)];
            let is_pointer = cell.is_variable() | cell.is(Tag::Struct);
            is_closed
                & (!is_pointer | (cell.payload() < length))
                & (!cell.is(Tag::Struct) | target.is(Tag::Functor))
                & (!cell.is(Tag::Functor) | (at + cell.arity() < length))
        })
    }

    /// The most that it takes to put the term on the heap and unify it.
    #[inline]
    pub fn bytes_to_load(&self) -> usize {
        size_of_val(&self.cells[..]).saturating_mul(4)
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.cells[..]) + self.blobs.iter().map(Constant::bytes).sum::<usize>()
    }
}

/// A list of one item, to which a small term can be added without moving it.
pub fn list_with_room<T>(first: T) -> Vec<T> {
    let mut list = Vec::with_capacity(64);
    list.push(first);
    list
}

impl Store {
    pub fn save(&mut self, term: Term, attributes: Attributes) -> Stored {
        let mut stored = Stored { cells: Vec::with_capacity(8), blobs: Vec::new() };
        stored.cells.push(term.cell);
        self.copy_out(&mut stored, 0, attributes, None, |_, _| true);
        stored
    }

    /// Copies terms from the heap into `stored`, breadth-first (Cheney's method). The roots are the
    /// cells of `stored` from `start` on, which still point into the heap.
    ///
    /// `admit` is asked about each compound, with its address and arity, and the compound is left
    /// out if it says no. `paths` starts with a path for each root, and ends with one for each cell.
    pub fn copy_out(
        &mut self,
        stored: &mut Stored,
        start: usize,
        attributes: Attributes,
        mut paths: Option<&mut Vec<PathId>>,
        mut admit: impl FnMut(usize, usize) -> bool,
    ) {
        // A copied variable is bound for now to its copy's address, tagged `Marked`, and a copied
        // compound's functor is replaced likewise.
        assert!(self.recording || paths.is_none());
        let mut at = start;
        while let Some(&original) = stored.cells.get(at) {
            if original.is_immediate() || original.is(Tag::Functor) {
                at += 1;
                continue;
            }
            let cell = self.deref(original);
            if let Some(paths) = &mut paths {
                paths[at] = self.extend_path::<Recording>(paths[at], original);
            }
            let (address, end) = (cell.payload(), stored.cells.len());
            let mut appended = 0..0;
            stored.cells[at] = match cell.tag() {
                Tag::Attributed if attributes == Attributes::Keep => {
                    self.overwrite(address, Cell::new(Tag::Marked, end << 1 | 1));
                    appended = address..address + 2;
                    Cell::new(Tag::Attributed, end)
                }
                Tag::Ref | Tag::Attributed => {
                    self.overwrite(address, Cell::new(Tag::Marked, at << 1));
                    Cell::reference(at)
                }
                Tag::Marked if address & 1 == 1 => Cell::new(Tag::Attributed, address >> 1),
                Tag::Marked => Cell::reference(address >> 1),
                Tag::Struct => match self.heap[address] {
                    copied if copied.is(Tag::Struct) => copied,
                    functor if admit(address, functor.arity()) => {
                        appended = address..address + 1 + functor.arity();
                        Cell::structure(end)
                    }
                    functor => functor.with_tag(Tag::Marked),
                },
                Tag::Blob => stored.constant_cell(self.blob(cell).clone()),
                _ => cell,
            };
            if !appended.is_empty() {
                stored.cells.extend_from_slice(&self.heap.as_slice()[appended.clone()]);
                if let Some(paths) = &mut paths {
                    paths.push(PathId::EMPTY);
                    paths.extend_from_slice(&self.reasons.as_slice()[address + 1..appended.end]);
                }
                if cell.is(Tag::Struct) {
                    self.overwrite(address, Cell::structure(end));
                }
            }
            at += 1;
        }
        self.restore_overwritten();
    }

    /// A new instance of the first root.
    pub fn load(&mut self, stored: &Stored) -> Term {
        let start = self.load_cells(stored);
        self.heap[start].into()
    }

    /// Copies all the cells to the heap and returns where they start.
    pub fn load_cells(&mut self, stored: &Stored) -> usize {
        assert!(stored.is_closed());
        self.load_closed::<Silent>(stored)
    }

    /// The same for a term that is known to be [closed](Stored::is_closed).
    #[allow(clippy::extra_unused_type_parameters)]
    pub fn load_closed<R: Recorder>(&mut self, stored: &Stored) -> usize {
        let (start, first_blob) = (self.top, self.blobs.len());
        if !stored.blobs.is_empty() {
            self.load_blobs(stored.blobs.iter().cloned());
        }
        self.append(stored.cells.iter().copied(), start, first_blob);
        if self.recording {
            self.reasons[start..self.top].fill(PathId::EMPTY);
        }
        start
    }

    #[inline(never)]
    fn load_blobs(&mut self, blobs: impl Iterator<Item = Constant>) {
        blobs.for_each(|blob| _ = self.constant_cell(blob));
    }

    /// Puts some cells of a stored term on top of the heap, where the term begins at `start`.
    #[inline(always)]
    fn append(
        &mut self,
        cells: impl ExactSizeIterator<Item = Cell>,
        start: usize,
        first_blob: usize,
    ) {
        let top = self.allocate::<Silent>(cells.len());
        // How far a cell moves, by its tag.
        let mut shifts = [0; 8];
        for tag in [Tag::Ref, Tag::Attributed, Tag::Struct] {
            shifts[tag as usize] = start;
        }
        shifts[Tag::Blob as usize] = first_blob;
        let mut has_attributes = self.has_attributes;
        for (to, cell) in self.heap[top..].iter_mut().zip(cells) {
            has_attributes |= cell.is(Tag::Attributed);
            *to = cell.shifted(shifts[cell.tag() as usize]);
        }
        self.has_attributes = has_attributes;
    }

    /// Like [`Store::load`], for a term that comes from [`Store::copy_out`]. Each cell remembers the
    /// path that it had. The term is freed piece by piece, so a large one is never in memory twice.
    pub fn move_in<R: Recorder>(&mut self, stored: Stored, mut paths: Vec<PathId>) -> Term {
        const PIECE: usize = 1 << 18;
        if stored.cells.len() <= PIECE {
            let start = self.load_closed::<R>(&stored);
            self.set_copied_paths(start, paths.into_iter());
            return self.read(start, PathId::EMPTY);
        }
        let Stored { mut cells, blobs } = stored;
        let (start, first_blob) = (self.top, self.blobs.len());
        self.load_blobs(blobs.into_iter());
        cells.reverse();
        paths.reverse();
        while !cells.is_empty() {
            let (top, rest) = (self.top, cells.len().saturating_sub(PIECE));
            self.append(cells.drain(rest..).rev(), start, first_blob);
            self.set_copied_paths(top, paths.drain(rest.min(paths.len())..).rev());
            cells.shrink_to_fit();
            paths.shrink_to_fit();
        }
        self.read(start, PathId::EMPTY)
    }

    fn set_copied_paths(&mut self, start: usize, paths: impl Iterator<Item = PathId>) {
        let Some(reasons) = self.reasons.get_mut(start..self.top) else { return };
        let cells = (start..).zip(&self.heap.as_slice()[start..]);
        for (((address, &cell), reason), path) in cells.zip(reasons).zip(paths) {
            let is_bound = cell != Cell::reference(address) && !path.is_empty();
            *reason = if is_bound { path.copied_if(true) } else { PathId::EMPTY };
        }
    }

    /// A copy of `term` with new variables, whose values can be followed back to the original.
    pub fn duplicate(&mut self, term: Term, attributes: Attributes) -> Term {
        let mut stored = Stored { cells: list_with_room(term.cell), blobs: Vec::new() };
        let mut paths = if self.recording { list_with_room(term.origin) } else { Vec::new() };
        let wanted = self.recording.then_some(&mut paths);
        self.copy_out(&mut stored, 0, attributes, wanted, |_, _| true);
        self.move_in::<Silent>(stored, paths)
    }
}
