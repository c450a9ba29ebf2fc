//! All of the crate's `unsafe`: indexing and code pointers without bounds checks, and a request
//! for huge pages. `docs/performance.md` has the gain.
//!
//! Builds with debug assertions, which the tests use, check every index.
//!
//! Invariants, kept by `term/` and `machine/`, the only users:
//! - A heap address is below the heap's top, which never exceeds the buffer's length. Cells left
//!   in dead stack slots may break this; only the collector reads them, and it validates them.
//! - A slot index is below its clause's frame size, and the stack has room for two of the
//!   largest frames above any frame that runs.
//! - Site and predicate ids come from the tables that they index, which never shrink.
//! - A [`Ptr`] points into a boxed slice that is not changed, and not freed while the machine
//!   can still reach the pointer. Code ends in an instruction that does not fall through.

#![allow(unsafe_code)]

use std::ops::{Deref, DerefMut, Index, IndexMut};

/// From this size on a buffer asks for huge pages, which saves most of its page faults.
const LARGE_BYTES: usize = 4 << 20;

/// A vector whose `[]` is unchecked.
#[derive(Clone)]
pub struct Buffer<T>(Vec<T>);

impl<T> Default for Buffer<T> {
    fn default() -> Self {
        Buffer(Vec::new())
    }
}

impl<T: Clone> Buffer<T> {
    /// Lengthens the buffer to `length`.
    pub fn fill_to(&mut self, length: usize, filler: T) {
        if length > self.0.capacity() {
            self.make_room(length - self.0.len());
        }
        self.0.resize(length, filler);
    }
}

impl<T> Buffer<T> {
    #[inline(always)]
    pub fn push(&mut self, item: T) {
        if self.0.len() == self.0.capacity() {
            self.make_room(1);
        }
        // SAFETY: `make_room` leaves room for the item.
        unsafe { std::hint::assert_unchecked(self.0.len() < self.0.capacity()) };
        self.0.push(item);
    }

    /// Keeps only the first `length` items, if that frees much memory.
    pub fn release(&mut self, length: usize) {
        if size_of::<T>() * self.0.capacity().saturating_sub(2 * length) >= LARGE_BYTES {
            self.0.truncate(length);
            self.0.shrink_to_fit();
        }
    }

    /// Large buffers grow by a quarter, so that a run stays within a cap on address space.
    #[cold]
    fn make_room(&mut self, more: usize) {
        let is_large = size_of::<T>() * self.0.capacity() >= LARGE_BYTES;
        let growth = if is_large { self.0.capacity() / 4 } else { self.0.capacity() };
        self.0.reserve_exact(more + growth.max(64));
        #[cfg(target_os = "linux")]
        if is_large {
            let start = self.0.as_mut_ptr().cast::<libc::c_void>();
            let slack = start.addr() % 4096;
            let length = slack + size_of::<T>() * self.0.capacity();
            // SAFETY: the advice changes no contents, and may be refused.
            unsafe { libc::madvise(start.wrapping_byte_sub(slack), length, libc::MADV_HUGEPAGE) };
        }
    }
}

impl<T> Deref for Buffer<T> {
    type Target = Vec<T>;

    #[inline(always)]
    fn deref(&self) -> &Vec<T> {
        &self.0
    }
}

impl<T> DerefMut for Buffer<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Vec<T> {
        &mut self.0
    }
}

impl<T> Index<usize> for Buffer<T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, index: usize) -> &T {
        debug_assert!(index < self.0.len());
        // SAFETY: in bounds by the module's invariants.
        unsafe { self.0.get_unchecked(index) }
    }
}

impl<T> IndexMut<usize> for Buffer<T> {
    #[inline(always)]
    fn index_mut(&mut self, index: usize) -> &mut T {
        debug_assert!(index < self.0.len());
        // SAFETY: in bounds by the module's invariants.
        unsafe { self.0.get_unchecked_mut(index) }
    }
}

/// A pointer to an item of compiled code.
pub struct Ptr<T>(*const T);

impl<T> Clone for Ptr<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Ptr<T> {}

// SAFETY: a `Ptr` is a shared reference into code owned by the machine that holds it.
unsafe impl<T: Sync> Send for Ptr<T> {}
// SAFETY: as above.
unsafe impl<T: Sync> Sync for Ptr<T> {}

impl<T> Ptr<T> {
    pub fn to_first(items: &[T]) -> Ptr<T> {
        Ptr(items.as_ptr())
    }

    #[inline(always)]
    pub fn skip(self, count: usize) -> Ptr<T> {
        Ptr(self.0.wrapping_add(count))
    }

    #[inline(always)]
    pub fn get<'a>(self) -> &'a T {
        // SAFETY: alive, unchanged and in bounds by the module's invariants.
        unsafe { &*self.0 }
    }

    #[inline(always)]
    pub fn address(self) -> usize {
        self.0.expose_provenance()
    }

    /// The inverse of [`Ptr::address`].
    #[inline(always)]
    pub fn from_address(address: usize) -> Ptr<T> {
        Ptr(std::ptr::with_exposed_provenance(address))
    }
}
