//! Mark-and-slide collection of the heap. Cells keep their order, so the ages of variables and
//! the segments between choice points stay as they were.

use super::{Cell, Recorder, Store, Tag, Tops};

/// A set of indices that can say how many members come before one.
#[derive(Default)]
struct LiveSet {
    words: Vec<u64>,
    before: Vec<u32>,
}

impl LiveSet {
    fn new(size: usize) -> LiveSet {
        LiveSet { words: vec![0; size / 64 + 1], before: Vec::new() }
    }

    #[inline(always)]
    fn contains(&self, index: usize) -> bool {
        self.words.get(index / 64).is_some_and(|word| word >> (index % 64) & 1 == 1)
    }

    /// Returns whether the index is new. One that is out of range is ignored.
    #[inline(always)]
    fn insert(&mut self, index: usize) -> bool {
        let Some(word) = self.words.get_mut(index / 64) else { return false };
        let before = *word;
        *word |= 1 << (index % 64);
        *word != before
    }

    /// Prepares for [`LiveSet::rank`].
    fn count(&mut self) {
        let running = |total: &mut u32, word: &u64| {
            Some(std::mem::replace(total, *total + word.count_ones()))
        };
        self.before = self.words.iter().scan(0, running).collect();
    }

    /// The number of members below `index`.
    #[inline(always)]
    fn rank(&self, index: usize) -> usize {
        let lower = self.words[index / 64] & !(!0 << (index % 64));
        (self.before[index / 64] + lower.count_ones()) as usize
    }

    fn iter(&self) -> impl Iterator<Item = usize> {
        let (mut at, mut word) = (0, self.words[0]);
        std::iter::from_fn(move || {
            while word == 0 {
                at += 1;
                word = *self.words.get(at)?;
            }
            let bit = word.trailing_zeros() as usize;
            word &= word - 1;
            Some(at * 64 + bit)
        })
    }
}

/// One collection: mark the roots, slide, then relocate the roots.
pub struct Compaction {
    cells: LiveSet,
    blobs: LiveSet,
    trail: LiveSet,
    pending: Vec<usize>,
}

impl Compaction {
    /// Nothing below `fixed` is freed or moved. The `Recorder` shows that the caller is the machine,
    /// which alone knows all the roots.
    #[allow(clippy::extra_unused_type_parameters)]
    pub fn new<R: Recorder>(store: &Store, fixed: Tops) -> Compaction {
        let mut compaction = Compaction {
            cells: LiveSet::new(store.top),
            blobs: LiveSet::new(store.blobs.len()),
            trail: LiveSet::new(store.trail.len()),
            pending: Vec::new(),
        };
        for address in 0..fixed.heap as usize {
            compaction.cells.insert(address);
            compaction.mark(store, store.heap[address]);
        }
        (0..fixed.blobs as usize).for_each(|index| _ = compaction.blobs.insert(index));
        (0..fixed.trail as usize).for_each(|index| _ = compaction.trail.insert(index));
        compaction
    }

    /// Marks what `root` reaches. A root may come from a dead stack slot and point anywhere. If it
    /// does not point at a term, this returns false; if it does, the term is harmless garbage.
    pub fn mark(&mut self, store: &Store, root: Cell) -> bool {
        let target = store.heap.get(root.payload()).filter(|_| root.payload() < store.top);
        let valid = match root.tag() {
            Tag::Ref | Tag::Attributed => target.is_some_and(|cell| !cell.is(Tag::Functor)),
            Tag::Struct => target.is_some_and(|cell| cell.is(Tag::Functor)),
            Tag::Blob => root.payload() < store.blobs.len(),
            _ => return true,
        };
        if valid {
            self.visit(store, root);
            while let Some(address) = self.pending.pop() {
                let cell = store.heap[address];
                if cell == Cell::new(Tag::Attributed, address) {
                    self.keep(store, address + 1);
                }
                self.visit(store, cell);
            }
        }
        valid
    }

    #[inline(always)]
    fn visit(&mut self, store: &Store, cell: Cell) {
        let address = cell.payload();
        match cell.tag() {
            Tag::Ref | Tag::Attributed => self.keep(store, address),
            Tag::Struct if self.cells.insert(address) => {
                for argument in (address + 1..=address + store.heap[address].arity()).rev() {
                    self.keep(store, argument);
                }
            }
            Tag::Blob => _ = self.blobs.insert(address),
            _ => {}
        }
    }

    #[inline(always)]
    fn keep(&mut self, store: &Store, address: usize) {
        let is_leaf = store.heap[address].is_immediate();
        if self.cells.insert(address) && !is_leaf {
            self.pending.push(address);
        }
    }

    /// The bytes of the cells that are marked so far.
    pub fn live_bytes(&self) -> usize {
        let cells: usize = self.cells.words.iter().map(|word| word.count_ones() as usize).sum();
        cells * size_of::<Cell>()
    }

    /// Frees what is unmarked. `choices` are the states that backtracking can return to, oldest
    /// first.
    pub fn slide(&mut self, store: &mut Store, choices: impl Iterator<Item = Tops>) {
        self.mark_trail(store, choices);
        store.ground.clear();
        for marks in [&mut self.cells, &mut self.blobs, &mut self.trail] {
            marks.count();
        }
        for (to, from) in self.cells.iter().enumerate() {
            store.heap[to] = self.relocate(store.heap[from]);
            // Pages of forgotten paths take no memory as long as nothing is written to them.
            if store.recording && store.reasons[to] != store.reasons[from] {
                store.reasons[to] = store.reasons[from];
            }
        }
        for (to, from) in self.trail.iter().enumerate() {
            let mut undo = store.trail[from];
            undo.address = self.cells.rank(undo.address as usize) as u32;
            undo.cell = self.relocate(undo.cell);
            store.trail[to] = undo;
        }
        let mut indices = 0..;
        let is_dead = |_: &mut _| indices.next().is_some_and(|index| !self.blobs.contains(index));
        store.blobs.extract_if(.., is_dead).for_each(|blob| store.dead_blobs.add(blob));
        store.blob_bytes = store.blobs.iter().map(|blob| blob.bytes()).sum();
        let trail = self.trail.rank(store.trail.len());
        store.trail.truncate(trail);
        store.top = self.cells.rank(store.top);
        store.frozen = self.relocate_tops(Tops { trail: 0, ..store.frozen });
    }

    /// Keeps the trail entries that backtracking needs, with the values that they restore.
    fn mark_trail(&mut self, store: &Store, choices: impl Iterator<Item = Tops>) {
        let mut choices = choices.peekable();
        let mut boundary = 0;
        let mut bindings = Vec::new();
        for (index, undo) in store.trail.iter().enumerate() {
            while let Some(choice) = choices.next_if(|choice| choice.trail as usize <= index) {
                boundary = choice.heap.max(store.frozen.heap);
            }
            let address = undo.address as usize;
            if undo.address >= boundary && !self.trail.contains(index) {
                continue;
            }
            bindings.push(index as u32);
            if undo.cell != Cell::reference(address) {
                self.mark(store, Cell::reference(address));
                self.mark(store, undo.cell);
                if undo.cell == Cell::new(Tag::Attributed, address) {
                    self.mark(store, Cell::reference(address + 1));
                }
            }
        }
        for index in bindings {
            if self.cells.contains(store.trail[index as usize].address as usize) {
                self.trail.insert(index as usize);
            }
        }
    }

    #[inline(always)]
    pub fn relocate(&self, cell: Cell) -> Cell {
        match cell.tag() {
            tag @ (Tag::Ref | Tag::Attributed | Tag::Struct) => {
                Cell::new(tag, self.cells.rank(cell.payload()))
            }
            Tag::Blob => Cell::new(Tag::Blob, self.blobs.rank(cell.payload())),
            _ => cell,
        }
    }

    pub fn relocate_tops(&self, tops: Tops) -> Tops {
        Tops {
            heap: self.cells.rank(tops.heap as usize) as u32,
            trail: self.trail.rank(tops.trail as usize) as u32,
            blobs: self.blobs.rank(tops.blobs as usize) as u32,
        }
    }
}
