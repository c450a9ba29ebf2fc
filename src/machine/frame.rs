//! Stack frames: a header, the arguments, then the clause's other variables.
//!
//! Header cells look like integers, so the collector can scan the stack as plain cells. While
//! recording, each slot has a [`Reason`] beside it, and the header's three reasons say who
//! called the frame.

use super::instruction::{Code, Operand};
use super::{ClauseId, Machine, PredicateId, SiteId};
use crate::term::{Cell, PathId, PathNode, Paths, Recorder, Tag};

/// Where to go on success.
pub const CONTINUATION: usize = 0;
/// The frame to go on in, and the height of the choice stack at the call.
pub const LINK: usize = 1;
/// The clause or built-in that runs in the frame.
pub const OWNER: usize = 2;
pub const ARGUMENTS: usize = 3;

const CUT_BITS: usize = 30;

/// A point in the run.
#[derive(Clone, Copy)]
pub struct At {
    pub code: Code,
    pub frame: usize,
}

/// The path of a slot: the equations of `hops` steps, starting with the frame's own and going up
/// through its callers, and then `path`.
#[derive(Clone, Copy, Default)]
pub struct Reason {
    pub path: PathId,
    pub hops: u32,
}

impl Reason {
    /// The same path in a form that holds outside the frame, in which `step` runs.
    #[inline(always)]
    pub fn seal(self, step: PathId, paths: &mut Paths) -> PathId {
        let Reason { path: rest, hops } = self;
        if hops == 0 { rest } else { paths.add(PathNode::Through { rest, step, hops }) }
    }
}

/// How a frame came to be called.
#[derive(Clone, Copy)]
pub struct Caller {
    /// The clause instance that made the call.
    pub step: PathId,
    /// The goal that made it.
    pub site: SiteId,
    /// Where its failures count. Unlike `site`, this names the callee of a meta-call.
    pub counted_site: SiteId,
    /// The nearest call in the user's program.
    pub user_site: SiteId,
}

/// What runs in a frame.
#[derive(Clone, Copy)]
pub enum Owner {
    Clause(ClauseId),
    Predicate {
        id: PredicateId,
        has_succeeded: bool,
    },
    /// The bottom of a query, which holds this many terms.
    Query(usize),
}

impl Owner {
    #[inline(always)]
    pub fn to_cell(self) -> Cell {
        Cell::index(match self {
            Owner::Clause(id) => id.index() << 2,
            Owner::Query(terms) => terms << 2 | 1,
            Owner::Predicate { id, has_succeeded } => {
                id.index() << 2 | 2 | usize::from(has_succeeded)
            }
        })
    }

    #[inline(always)]
    pub fn from_cell(cell: Cell) -> Owner {
        let index = cell.payload() >> 2;
        match cell.payload() & 3 {
            0 => Owner::Clause(ClauseId(index as u32)),
            1 => Owner::Query(index),
            kind => Owner::Predicate { id: PredicateId(index as u32), has_succeeded: kind == 3 },
        }
    }
}

impl Machine {
    /// Makes room for a frame at `base` and for the arguments of its calls.
    #[inline(always)]
    pub(super) fn reserve_frame(&mut self, base: usize) {
        if base >= self.stack_guard {
            self.grow_stack(base, 0);
        }
    }

    #[cold]
    pub(super) fn grow_stack(&mut self, base: usize, frame_size: usize) {
        self.database.largest_frame = self.database.largest_frame.max(frame_size);
        let margin = 2 * self.database.largest_frame;
        if base + margin >= self.stack.len() {
            let length = base + margin + (1 << 12);
            self.meter.note_growth((length - self.stack.len()) * size_of::<Cell>());
            self.stack.fill_to(length, Cell::ZERO);
            if self.store.is_recording() {
                self.reasons.fill_to(length, Reason::default());
            }
        }
        self.stack_guard = self.stack.len() - margin;
    }

    /// Fills the header of a frame that returns to `to`.
    #[inline(always)]
    pub(super) fn link_frame(&mut self, base: usize, to: At) {
        self.stack[base + CONTINUATION] = Cell::index(to.code.address());
        self.stack[base + LINK] = Cell::index(to.frame << CUT_BITS | self.choices.len());
    }

    #[inline(always)]
    pub(super) fn continuation(&self, frame: usize) -> At {
        let code = Code::from_address(self.stack[frame + CONTINUATION].payload());
        At { code, frame: self.stack[frame + LINK].payload() >> CUT_BITS }
    }

    #[inline(always)]
    pub(super) fn cut_barrier(&self, frame: usize) -> usize {
        self.stack[frame + LINK].payload() & ((1 << CUT_BITS) - 1)
    }

    #[inline(always)]
    pub(super) fn owner(&self, frame: usize) -> Owner {
        Owner::from_cell(self.stack[frame + OWNER])
    }

    #[inline(always)]
    pub(super) fn set_owner(&mut self, frame: usize, owner: Owner) {
        self.stack[frame + OWNER] = owner.to_cell();
    }

    pub(super) fn running_clause(&self, frame: usize) -> ClauseId {
        match self.owner(frame) {
            Owner::Clause(clause) => clause,
            _ => unreachable!("code runs in the frame of its clause"),
        }
    }

    /// The first place above `frame` that no choice point needs.
    pub(super) fn stack_top(&self, frame: usize) -> usize {
        let size = match self.owner(frame) {
            Owner::Clause(clause) => self.database.frame_size(clause),
            Owner::Predicate { id, .. } => ARGUMENTS + self.database[id].arity,
            Owner::Query(terms) => ARGUMENTS + terms,
        };
        self.protected.max(frame + size)
    }

    #[inline(always)]
    pub(super) fn caller(&self, frame: usize) -> Caller {
        let [first, second, third] = [0, 1, 2].map(|at| self.reasons[frame + at]);
        let [site, counted_site, user_site] =
            [first, second, third].map(|reason| SiteId(reason.hops));
        Caller { step: first.path, site, counted_site, user_site }
    }

    #[inline(always)]
    pub(super) fn set_caller(&mut self, frame: usize, caller: Caller) {
        self.reasons[frame] = Reason { path: caller.step, hops: caller.site.0 };
        self.reasons[frame + 1] = Reason { path: caller.step, hops: caller.counted_site.0 };
        self.reasons[frame + 2] = Reason { path: PathId::EMPTY, hops: caller.user_site.0 };
    }

    /// The clause instance that runs in a frame.
    #[inline(always)]
    pub(super) fn step(&self, frame: usize) -> PathId {
        self.reasons[frame + 1].path
    }

    #[inline(always)]
    pub(super) fn set_step(&mut self, frame: usize, step: PathId) {
        self.reasons[frame + 1].path = step;
    }

    #[inline(always)]
    pub(super) fn reason<R: Recorder>(&self, at: usize) -> Reason {
        if R::ON { self.reasons[at] } else { Reason::default() }
    }

    #[inline(always)]
    pub(super) fn set_slot<R: Recorder>(&mut self, at: usize, cell: Cell, reason: Reason) {
        self.stack[at] = cell;
        if R::ON {
            self.reasons[at] = reason;
        }
    }

    /// Copies some slots, with their reasons, to those from `to` on.
    pub(super) fn move_slots<R: Recorder>(&mut self, from: std::ops::Range<usize>, to: usize) {
        self.stack.copy_within(from.clone(), to);
        if R::ON {
            self.reasons.copy_within(from, to);
        }
    }

    /// Says that some slots hold their contents for no recorded reason.
    pub(super) fn clear_reasons(&mut self, slots: std::ops::Range<usize>) {
        self.reasons.as_mut_slice()[slots].fill(Reason::default());
    }

    /// A reason as a path that still holds outside its frame.
    #[inline(always)]
    pub(super) fn seal<R: Recorder>(&mut self, frame: usize, reason: Reason) -> PathId {
        if R::ON { reason.seal(self.step(frame), &mut self.store.paths) } else { reason.path }
    }

    /// The reason of a slot's value, through its bindings.
    #[inline(always)]
    pub(super) fn value_reason<R: Recorder>(&mut self, at: usize) -> Reason {
        let reason = self.reason::<R>(at);
        Reason { path: self.store.extend_path::<R>(reason.path, self.stack[at]), ..reason }
    }

    #[inline(always)]
    pub(super) fn fetch<R: Recorder>(&mut self, frame: usize, operand: Operand) -> (Cell, Reason) {
        match operand.as_slot() {
            Some(slot) => (self.stack[frame + slot], self.reason::<R>(frame + slot)),
            None => (self.make::<R>(frame, operand), Reason::default()),
        }
    }

    /// The term for an operand that is not in a slot yet.
    #[inline(always)]
    pub(super) fn make<R: Recorder>(&mut self, frame: usize, operand: Operand) -> Cell {
        if let Some(slot) = operand.as_first() {
            let variable = self.store.fresh_variable::<R>();
            self.set_slot::<R>(frame + slot, variable, Reason::default());
            variable
        } else if operand == Operand::VOID {
            self.store.fresh_variable::<R>()
        } else if operand.0.is(Tag::Blob) {
            self.load_blob(frame, operand.0)
        } else {
            operand.0
        }
    }

    #[inline(never)]
    pub(super) fn load_blob(&mut self, frame: usize, blob: Cell) -> Cell {
        let clause = &self.database[self.running_clause(frame)];
        self.store.constant_cell(clause.term.blobs[blob.payload()].clone())
    }
}
