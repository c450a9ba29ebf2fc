//! Asking the system whether it has room. Rust ends the process when an allocation fails, so any
//! work whose size a program controls must ask first.

use super::raw::system_would_give;

/// Kept free for raising an error and explaining it, and for the requests that are not asked about.
const RESERVE: usize = 24 << 20;
/// A request below this size is granted out of the reserve, which saves two system calls.
pub const SMALL_REQUEST: usize = 2 << 20;

/// Whether the process can take so many more bytes, and still keep its reserve.
pub fn system_has_room(bytes: usize) -> bool {
    system_would_give(bytes.saturating_add(RESERVE))
}

/// Like [`system_has_room`], but a small amount is granted unasked.
#[inline]
pub fn has_room_for(bytes: usize) -> bool {
    bytes < SMALL_REQUEST || system_has_room(bytes)
}

/// Whether a few more items can be pushed, which may double the list.
#[inline]
pub fn can_push<T>(list: &Vec<T>) -> bool {
    const FEW: usize = 8;
    list.len() + FEW <= list.capacity() || has_room_for(2 * size_of_val(&list[..]))
}

/// `wanted`, halved until there is room for that many items.
pub fn most_that_fit(mut wanted: usize, bytes_each: usize) -> usize {
    while !has_room_for(wanted.saturating_mul(bytes_each)) {
        wanted /= 2;
    }
    wanted
}

/// Counts the items of some work whose size is not known beforehand, and asks for room for a
/// quarter more whenever those that were granted are used up.
#[derive(Clone, Default)]
pub struct Allowance<const BYTES_EACH: usize> {
    taken: usize,
    granted: usize,
    is_refused: bool,
}

impl<const BYTES_EACH: usize> Allowance<BYTES_EACH> {
    /// Whether there is room for `count` more items. After one refusal there never is.
    #[inline]
    pub fn take(&mut self, count: usize) -> bool {
        self.taken += count;
        if self.taken > self.granted && !self.is_refused {
            self.granted = self.taken + self.taken / 4;
            self.is_refused = !has_room_for(self.granted.saturating_mul(BYTES_EACH));
        }
        !self.is_refused
    }
}
