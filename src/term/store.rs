//! The heap, the trail, and the path beside each cell.
//!
//! The methods that are generic over a [`Recorder`] are the run loop's, and trust their arguments.
//! All others check theirs.

use super::ground::Ground;
use super::raw::Buffer;
use super::{Cell, Constant, OccursCheck, PathId, Paths, Recorder, Tag, Term, unlikely};

/// What a cell held before it was bound or overwritten.
#[derive(Clone, Copy)]
pub(super) struct Undo {
    pub address: u32,
    pub path: PathId,
    pub cell: Cell,
}

/// A cell that a traversal has overwritten. It is packed, since there may be one for each variable.
#[derive(Clone, Copy)]
#[repr(C, packed(4))]
pub(super) struct Overwritten {
    address: u32,
    cell: Cell,
}

/// The sizes of the store's stacks at some moment.
#[derive(Clone, Copy, Default)]
pub struct Tops {
    pub heap: u32,
    pub trail: u32,
    pub blobs: u32,
}

/// Small blobs that have died. One is freed for each new blob, because the allocator is far
/// quicker at reusing the block just freed than at taking back thousands at once.
#[derive(Default)]
pub(super) struct DeadBlobs(Vec<Constant>);

impl DeadBlobs {
    const MOST: usize = 8192;
    const LARGEST_BYTES: usize = 1024;

    #[inline(always)]
    pub fn add(&mut self, blob: Constant) {
        let owns_memory = matches!(blob, Constant::Big(_) | Constant::String(_));
        if owns_memory && self.0.len() < DeadBlobs::MOST && blob.bytes() <= DeadBlobs::LARGEST_BYTES
        {
            self.0.push(blob);
        }
    }
}

/// Every term of a running program.
#[derive(Default)]
pub struct Store {
    pub(super) heap: Buffer<Cell>,
    pub(super) top: usize,
    /// While recording, why each heap cell holds its content.
    pub(super) reasons: Buffer<PathId>,
    pub paths: Paths,
    pub(super) blobs: Vec<Constant>,
    pub(super) blob_bytes: usize,
    pub(super) dead_blobs: DeadBlobs,
    pub(super) trail: Buffer<Undo>,
    /// Cells below this address are older than the newest choice, so changes are trailed.
    boundary: usize,
    /// Backtracking keeps everything below these tops, because `nb_setval/2` or its like has
    /// stored a term there.
    pub(super) frozen: Tops,
    pub(super) recording: bool,
    /// The path that the running built-in puts on its bindings.
    pub maker: PathId,
    /// While recording, the two terms that the running built-in last failed to unify.
    pub mismatched: Option<[Cell; 2]>,
    /// While recording, the compounds that the current goal's unifications looked into.
    pub touched: Vec<u32>,

    /// Set when a woken goal, a refused cycle or growing memory needs the machine's attention.
    pub alert: bool,
    /// Attributed variables that were bound since the machine last looked.
    pub(super) woken: Vec<usize>,
    /// False only while the heap is sure to hold no attributed variable.
    pub(super) has_attributes: bool,
    pub occurs_check: OccursCheck,
    /// The variable and term of a unification that the occurs check has just refused.
    pub refused_cycle: Option<(Cell, Cell)>,
    /// The variables bound to compounds by the unification that is being checked.
    pub(super) unchecked: Vec<usize>,
    pub(super) ground: Ground,

    /// The compounds that a traversal has yet to finish. Each traversal has its own use for the
    /// three numbers, which are addresses or counts of arguments.
    pub(super) pairs: Buffer<(u32, u32, u32, PathId)>,
    /// The cells that a traversal has overwritten, to be put back when it ends.
    pub(super) overwritten: Buffer<Overwritten>,
}

impl Store {
    pub fn new(recording: bool) -> Store {
        Store { recording, ..Store::default() }
    }

    pub fn is_recording(&self) -> bool {
        self.recording
    }

    pub fn term_bytes(&self) -> usize {
        self.top * size_of::<Cell>() + self.blob_bytes
    }

    pub fn trail_bytes(&self) -> usize {
        self.trail.len() * size_of::<Undo>()
    }

    #[inline(always)]
    pub fn cell(&self, address: usize) -> Cell {
        self.heap[address]
    }

    /// Like [`Store::cell`], without the check.
    #[inline(always)]
    pub fn peek<R: Recorder>(&self, address: usize) -> Cell {
        self.heap.at::<R>(address)
    }

    /// The cell of a term that comes from outside the machine and is about to be stored or unified.
    ///
    /// # Panics
    /// If it is not a term on this heap. The run loop would follow it without a check.
    #[inline(always)]
    pub fn vet(&self, term: Term) -> Cell {
        let (cell, address) = (term.cell, term.cell.payload());
        let is_term = if cell.is_variable() {
            address < self.top
        } else if cell.is(Tag::Struct) {
            address < self.top && self.heap[address].is(Tag::Functor)
        } else {
            !cell.is(Tag::Functor)
        };
        assert!(is_term, "a term was used after the heap had moved or shrunk");
        cell
    }

    /// The arguments of a compound; none for any other term.
    #[inline(always)]
    pub fn argument_cells(&self, term: Cell) -> &[Cell] {
        let cell = self.deref(term);
        if !cell.is(Tag::Struct) {
            return &[];
        }
        &self.heap.as_slice()[cell.payload() + 1..][..self.heap[cell.payload()].arity()]
    }

    #[inline(always)]
    pub fn reason<R: Recorder>(&self, address: usize) -> PathId {
        if R::ON { self.reasons.at::<R>(address) } else { PathId::EMPTY }
    }

    /// Fills a cell that [`Store::allocate`] returned.
    #[inline(always)]
    pub fn init<R: Recorder>(&mut self, address: usize, cell: Cell, path: PathId) {
        *self.heap.at_mut::<R>(address) = cell;
        if R::ON {
            *self.reasons.at_mut::<R>(address) = path;
        }
    }

    /// The address of `count` new cells, all of which the caller must fill.
    #[inline(always)]
    #[allow(clippy::extra_unused_type_parameters)]
    pub fn allocate<R: Recorder>(&mut self, count: usize) -> usize {
        let start = self.top;
        self.top += count;
        if self.top > self.heap.len() {
            self.grow();
        }
        start
    }

    #[cold]
    fn grow(&mut self) {
        self.alert = true;
        let length = self.top + (1 << 14);
        self.heap.fill_to(length, Cell::ZERO);
        if self.recording {
            self.reasons.fill_to(length, PathId::EMPTY);
        }
    }

    /// Gives the system back the large unused parts of the buffers.
    pub fn release(&mut self) {
        self.recheck_attributes();
        self.heap.release(self.top);
        self.reasons.truncate(self.heap.len());
        self.reasons.release(self.heap.len());
        self.trail.release(self.trail.len());
        self.paths.release();
        self.blobs.shrink_to(2 * self.blobs.len());
        self.release_work_lists();
    }

    /// Gives back what the traversal of a large term has left allocated.
    pub fn release_work_lists(&mut self) {
        self.pairs.shrink_to(1 << 12);
        self.overwritten.shrink_to(1 << 12);
        self.touched.shrink_to(1 << 12);
    }

    #[inline(always)]
    pub fn fresh_variable<R: Recorder>(&mut self) -> Cell {
        let address = self.allocate::<R>(1);
        self.init::<R>(address, Cell::reference(address), PathId::EMPTY);
        Cell::reference(address)
    }

    #[inline(always)]
    pub fn constant_cell(&mut self, constant: Constant) -> Cell {
        if let Some(cell) = constant.as_cell() {
            return cell;
        }
        let bytes = constant.bytes();
        self.blob_bytes += bytes;
        self.alert |= bytes > 1 << 14;
        self.dead_blobs.0.pop();
        self.blobs.push(constant);
        Cell::new(Tag::Blob, self.blobs.len() - 1)
    }

    #[inline(always)]
    pub fn blob(&self, cell: Cell) -> &Constant {
        &self.blobs[cell.payload()]
    }

    /// Follows bindings to a value or an unbound variable.
    #[inline(always)]
    pub fn deref(&self, cell: Cell) -> Cell {
        follow_bindings(cell, |address| self.heap[address])
    }

    /// Like [`Store::deref`], without the checks.
    #[inline(always)]
    pub fn follow<R: Recorder>(&self, cell: Cell) -> Cell {
        follow_bindings(cell, |address| self.peek::<R>(address))
    }

    /// Like [`Store::follow`], and adds the reasons of the bindings to `path`.
    #[inline(always)]
    pub fn trace<R: Recorder>(&mut self, cell: Cell, path: &mut PathId) -> Cell {
        self.trace_term::<R>(cell, path).cell
    }

    /// The same, giving the value its origin as [`Store::resolve`] does.
    #[inline(always)]
    pub fn trace_term<R: Recorder>(&mut self, cell: Cell, path: &mut PathId) -> Term {
        let mut term = Term::from(cell);
        if !cell.is_variable() {
            return term;
        }
        loop {
            let next = self.peek::<R>(term.cell.payload());
            if next == term.cell {
                return term;
            }
            let own = self.reason::<R>(term.cell.payload());
            *path = self.paths.join(*path, own);
            term = Term { cell: next, origin: if own.is_empty() { term.origin } else { own } };
            if !next.is_variable() {
                return term;
            }
            unlikely();
        }
    }

    /// Like [`Store::resolve`] for the term in a heap cell, without the checks.
    #[inline(always)]
    pub fn value_at<R: Recorder>(&self, mut address: usize, mut origin: PathId) -> Term {
        loop {
            let (cell, own) = (self.peek::<R>(address), self.reason::<R>(address));
            origin = if own.is_empty() { origin } else { own };
            if !cell.is_variable() || self.peek::<R>(cell.payload()) == cell {
                return Term { cell, origin };
            }
            address = cell.payload();
        }
    }

    /// `path`, followed by the reasons of the bindings that lead from `cell` to its value.
    #[inline(always)]
    pub fn extend_path<R: Recorder>(&mut self, mut path: PathId, cell: Cell) -> PathId {
        if R::ON {
            self.trace::<R>(cell, &mut path);
        }
        path
    }

    /// Binds an unbound variable, because of `path`.
    #[inline(always)]
    pub fn bind<R: Recorder>(&mut self, variable: Cell, value: Cell, path: PathId) {
        let address = variable.payload();
        // While recording every binding is trailed, so that a goal which fails can be shown as it
        // was when it was called.
        if R::ON || address < self.boundary {
            let undo = Undo { address: address as u32, path: PathId::EMPTY, cell: variable };
            self.trail.push(undo);
        }
        if variable.is(Tag::Attributed) {
            self.wake(address);
        }
        self.init::<R>(address, value, path);
    }

    #[cold]
    fn wake(&mut self, address: usize) {
        self.woken.push(address);
        self.alert = true;
    }

    /// Takes back the binding that the occurs check has just refused, so that an error can show it.
    pub fn unbind(&mut self, variable: Cell) {
        if self.deref(variable).is(Tag::Struct) {
            self.put(variable.payload(), variable, PathId::EMPTY);
        }
    }

    /// Overwrites a cell until backtracking.
    pub(super) fn assign(&mut self, address: usize, cell: Cell, path: PathId) {
        if self.recording || address < self.boundary {
            let path = self.reason_at(address);
            self.trail.push(Undo { address: address as u32, path, cell: self.heap[address] });
        }
        self.put(address, cell, path);
    }

    /// The path beside a heap cell, which is empty unless the store is recording.
    pub fn reason_at(&self, address: usize) -> PathId {
        self.reasons.get(address).copied().unwrap_or_default()
    }

    #[inline]
    pub(super) fn put(&mut self, address: usize, cell: Cell, path: PathId) {
        self.heap[address] = cell;
        if self.recording {
            self.reasons[address] = path;
        }
    }

    #[inline(always)]
    pub fn tops(&self) -> Tops {
        let (trail, blobs) = (self.trail.len() as u32, self.blobs.len() as u32);
        Tops { heap: self.top as u32, trail, blobs }
    }

    /// Tells the store where the newest choice point's heap ends. A store that is recording trails
    /// every change, and need not know.
    #[inline(always)]
    pub fn set_boundary<R: Recorder>(&mut self, heap: u32) {
        if !R::ON {
            self.boundary = heap.max(self.frozen.heap) as usize;
        }
    }

    #[inline(always)]
    pub fn undo_bindings<R: Recorder>(&mut self, trail: u32) {
        let (mut top, heap) = (self.trail.len(), self.heap.as_mut_slice());
        while top > trail as usize {
            top -= 1;
            let undo = self.trail.at::<R>(top);
            // The check on this index also keeps the compiler from unrolling so short a loop.
            heap[undo.address as usize] = undo.cell;
            if R::ON {
                *self.reasons.at_mut::<R>(undo.address as usize) = undo.path;
            }
        }
        self.trail.truncate(top);
    }

    /// Returns to an earlier state.
    #[inline(always)]
    pub fn backtrack<R: Recorder>(&mut self, tops: Tops) {
        self.undo_bindings::<R>(tops.trail);
        self.ground.backtrack(tops);
        self.top = tops.heap.max(self.frozen.heap) as usize;
        if self.blobs.len() > tops.blobs as usize {
            self.drop_blobs(tops.blobs.max(self.frozen.blobs) as usize);
        }
    }

    #[cold]
    fn drop_blobs(&mut self, top: usize) {
        for blob in self.blobs.drain(top..) {
            self.blob_bytes -= blob.bytes();
            self.dead_blobs.add(blob);
        }
    }

    /// Runs `attempt`, then takes back the bindings it made. It wakes no goals.
    pub fn tentatively<T>(&mut self, attempt: impl FnOnce(&mut Store) -> T) -> T {
        let (boundary, trail, woken) = (self.boundary, self.trail.len(), self.woken.len());
        self.boundary = usize::MAX;
        let result = attempt(self);
        self.mismatched = None;
        self.undo_to(trail);
        self.ground.backtrack(self.tops());
        self.woken.truncate(woken);
        self.boundary = boundary.max(self.frozen.heap as usize);
        result
    }

    pub(super) fn undo_to(&mut self, trail: usize) {
        for index in (trail..self.trail.len()).rev() {
            let undo = self.trail[index];
            self.put(undo.address as usize, undo.cell, undo.path);
        }
        self.trail.truncate(trail);
    }

    /// Makes every present term survive backtracking.
    pub(super) fn freeze(&mut self) {
        self.frozen = self.tops();
        self.boundary = self.boundary.max(self.top);
    }

    /// Overwrites a cell until [`Store::restore_overwritten`].
    #[inline(always)]
    pub(super) fn overwrite(&mut self, address: usize, cell: Cell) {
        self.overwritten.push(Overwritten { address: address as u32, cell: self.heap[address] });
        self.heap[address] = cell;
    }

    #[inline(always)]
    pub(super) fn restore_overwritten(&mut self) {
        while let Some(Overwritten { address, cell }) = self.overwritten.pop() {
            self.heap[address as usize] = cell;
        }
    }

    /// The paths beside the heap's cells, and how many of them are in use.
    pub fn reasons_mut<R: Recorder>(&mut self) -> (&mut Buffer<PathId>, usize) {
        (&mut self.reasons, if R::ON { self.top } else { 0 })
    }

    /// Calls `visit` on every path that the store holds, apart from those beside the heap.
    pub fn for_each_path(&mut self, mut visit: impl FnMut(&mut PathId)) {
        self.trail.iter_mut().for_each(|undo| visit(&mut undo.path));
        visit(&mut self.maker);
    }
}

#[inline(always)]
fn follow_bindings(mut cell: Cell, read: impl Fn(usize) -> Cell) -> Cell {
    if !cell.is_variable() {
        return cell;
    }
    let mut next = read(cell.payload());
    while next.is_variable() {
        if next == cell {
            return cell;
        }
        unlikely();
        (cell, next) = (next, read(next.payload()));
    }
    next
}
