//! How much memory a run uses, whether it may have more, and giving back what it no longer needs.
//!
//! The limit counts what a run holds with or without the record, so that recording changes no
//! result. The process takes more than that, so the system is also asked whether it has room.

use super::choice::Choice;
use super::{Exception, Machine};
use crate::term::room::{SMALL_REQUEST, has_room_for, system_has_room};
use crate::term::{Atom, Cell, Paths, Term};

/// How much one query may add in clauses and atoms, as a multiple of the memory limit.
const PROGRAM_GROWTH: usize = 2;
/// A low memory limit must still leave room to load a program.
const LEAST_PROGRAM_GROWTH: usize = 64 << 20;
/// About what a compiled goal takes, with its witnesses.
const BYTES_PER_SITE: usize = 2 << 10;
/// Some memory, such as the constraint solver's, is not counted, so the system is also asked at
/// this interval. Where it had plenty of room, the interval is eight times as long.
const INFERENCES_BETWEEN_PROBES: u64 = 1 << 13;
/// The most that is kept free for the paths and the trail that one unification adds to the record.
const MOST_RECORDED_AT_ONCE: usize = 64 << 20;
/// The allocator gives a larger block back to the system when it is freed.
const LARGEST_HOLE: usize = 32 << 20;

/// What is to be done with a whole term. The number is the most memory that it takes, as a
/// multiple of the term's size.
#[derive(Clone, Copy)]
pub enum Work {
    /// A copy outside the heap, with its work list.
    Save = 3,
    /// The same with its paths, or put back on the heap.
    Copy = 6,
    /// A list or a hash table with an entry for each variable or subterm.
    Table = 24,
}

impl Machine {
    /// Whether a text of `length` bytes may grow by `more`. The system is asked at each megabyte,
    /// since the text's buffer may double and then be copied.
    pub fn text_may_grow(&self, length: usize, more: usize) -> bool {
        let total = length.saturating_add(more);
        total <= self.limits.memory
            && (total >> 20 == length >> 20 || has_room_for(total.saturating_mul(3)))
    }

    /// Refuses to make something of this size if it would pass the memory limit by itself.
    pub fn check_size(&self, bytes: usize) -> Result<(), Exception> {
        if bytes > self.limits.memory {
            return Err(Exception::Resource("memory"));
        }
        self.require_room(bytes.saturating_mul(2))
    }

    /// Refuses work on a term if the system has no room for it. Usually it has room for such work
    /// on the whole heap, and then the term need not be measured.
    #[inline]
    pub fn check_room(&mut self, term: Term, work: Work) -> Result<(), Exception> {
        if self.store.term_bytes() <= self.meter.roomy_heap {
            return Ok(());
        }
        self.measure_and_check(term, work)
    }

    #[cold]
    fn measure_and_check(&mut self, term: Term, work: Work) -> Result<(), Exception> {
        let bytes = self.store.bytes_of(term).saturating_mul(work as usize);
        if bytes >= SMALL_REQUEST {
            self.store.release_work_lists();
            // What the work leaves allocated may not count as used, so the next chores ask again.
            self.meter.next_probe = 0;
        }
        self.require_room(bytes)
    }

    /// Raises a memory error unless the system has room for so many bytes.
    #[inline]
    pub fn require_room(&self, bytes: usize) -> Result<(), Exception> {
        let fits = bytes / Work::Table as usize <= self.meter.roomy_heap || has_room_for(bytes);
        if fits { Ok(()) } else { Err(Exception::Resource("memory")) }
    }

    /// For work that adds to the program without calling anything, such as loading a file.
    pub fn check_headroom(&mut self) -> Result<(), Exception> {
        // The table of clauses may double.
        self.require_room(self.program_bytes() / 2)?;
        if self.has_headroom(0) { Ok(()) } else { Err(self.out_of_memory()) }
    }

    /// An atom that a program has made, and that may be long.
    pub fn new_atom(&mut self, text: &str) -> Atom {
        self.meter.note_growth(text.len());
        Atom::new(text)
    }

    /// Something that counts as part of the program, such as its tables, has changed its size.
    #[inline]
    pub fn count_program_bytes(&mut self, old: usize, new: usize) {
        self.database.count_bytes(old, new);
        self.meter.note_growth(new.saturating_sub(old));
    }

    /// The bytes of frames and choice points, when the stack ends at `top`.
    pub(super) fn control_bytes(&self, top: usize) -> usize {
        top * size_of::<Cell>() + self.choices.len() * size_of::<Choice>()
    }

    /// What the memory limit counts.
    pub(super) fn used_bytes(&self, top: usize) -> usize {
        let store = self.store.term_bytes() + self.store.trail_bytes();
        store + self.control_bytes(top) + self.bag_bytes()
    }

    /// About how much memory the clauses and tables take.
    pub fn clause_bytes(&self) -> usize {
        self.database.bytes
    }

    pub(super) fn program_bytes(&self) -> usize {
        self.database.bytes + crate::term::atom::table_bytes()
    }

    fn program_growth(&self) -> usize {
        self.program_bytes().saturating_sub(self.meter.program_start)
    }

    pub(super) fn is_program_too_large(&self) -> bool {
        let most = self.limits.memory.saturating_mul(PROGRAM_GROWTH);
        self.program_growth() > most.max(LEAST_PROGRAM_GROWTH)
    }

    /// Whether the system has room for the next growth of each buffer, and for the work that is
    /// not checked beforehand: a unification, a comparison or a collection of all the terms.
    pub(super) fn has_headroom(&mut self, top: usize) -> bool {
        let record = self.store.paths.top() * Paths::NODE_BYTES;
        let code = self.database.site_limit() * BYTES_PER_SITE;
        let size = self.used_bytes(top) + record + self.program_bytes() + code;
        let now = self.inferences();
        if size < self.meter.probed_size + SMALL_REQUEST && now < self.meter.next_probe {
            self.meter.probed_size = self.meter.probed_size.min(size);
            return true;
        }
        // The tables of clauses and atoms may double, but only if this query is adding to them.
        let is_growing = self.program_growth() > SMALL_REQUEST;
        let program = if is_growing { self.program_bytes() / 2 } else { 0 };
        let terms = self.store.term_bytes() + self.bag_bytes();
        let recorded = if self.store.is_recording() { terms.min(MOST_RECORDED_AT_ONCE) } else { 0 };
        let work = terms.saturating_mul(2).saturating_add(recorded);
        // The allocator may have to move a buffer to make it grow, and then needs its size again.
        let control = self.control_bytes(top);
        // The stack, the paths beside it and the record may all move, and each may leave a hole.
        let holes = 2 * control.min(LARGEST_HOLE) + record.min(LARGEST_HOLE);
        let growth = control.max(record) + (control + record) / 4 + holes;
        let needed = work.saturating_add(growth).saturating_add(program);

        // WebAssembly never gives back memory that it was asked for, so it is not asked for this.
        let heap = terms + 2 * SMALL_REQUEST;
        let is_roomy = cfg!(not(target_family = "wasm"))
            && system_has_room(heap.saturating_mul(Work::Table as usize).saturating_add(needed));
        self.meter.roomy_heap = if is_roomy { heap } else { 0 };
        let has_room = is_roomy || {
            self.store.release_work_lists();
            system_has_room(needed)
        };
        if has_room {
            self.meter.probed_size = size;
            self.meter.next_probe = now + INFERENCES_BETWEEN_PROBES * if is_roomy { 8 } else { 1 };
        }
        has_room
    }

    /// The error for a run that has passed the limit. The next chores give the unused memory back.
    pub(super) fn out_of_memory(&mut self) -> Exception {
        self.meter.next_heap_collection = 0;
        self.meter.has_run_out = true;
        self.meter.spend_fuel(usize::MAX);
        Exception::Resource("memory")
    }

    /// Gives the system back the large unused parts of the buffers. No frame lies above `top`.
    pub(super) fn release_memory(&mut self, top: usize) {
        self.retention.restart();
        self.store.release();
        self.choices.release(self.choices.len());
        self.stack.release(top);
        self.reasons.release(self.stack.len());
        self.grow_stack(top, 0);
        self.bags.shrink_to_fit();
    }
}
