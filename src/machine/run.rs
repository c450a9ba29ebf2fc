//! The run loop.

use super::Machine;
use super::frame::{ARGUMENTS, At, Reason};
use super::instruction::{Instruction as I, Move, Operand, Slot};
use crate::term::{Cell, Recorder, Term};

#[inline(always)]
fn add(left: i64, right: i64) -> Option<Cell> {
    left.checked_add(right).map(Cell::from_scaled_int)
}

#[inline(always)]
fn subtract(left: i64, right: i64) -> Option<Cell> {
    left.checked_sub(right).map(Cell::from_scaled_int)
}

impl Machine {
    /// Runs until the current query has an answer, has none left, or is ended by an exception.
    pub(super) fn run<R: Recorder>(&mut self, mut start: At) {
        while !self.run_forward::<R>(start) {
            start = self.backtrack::<R>();
        }
    }

    /// Runs until the query stops, and returns true, or until something fails.
    #[inline(always)]
    fn run_forward<R: Recorder>(&mut self, start: At) -> bool {
        let At { mut code, mut frame } = start;

        macro_rules! go {
            ($target:expr) => {{
                At { code, frame } = $target;
                continue;
            }};
        }
        macro_rules! require {
            ($condition:expr) => {
                if !$condition {
                    return false;
                }
            };
        }
        // Runs any woken goals first. The instruction is then started again.
        macro_rules! attend {
            () => {
                if self.store.alert {
                    go!(self.attend::<R>(At { code, frame }))
                }
            };
        }
        macro_rules! slots {
            () => {
                self.slots::<R>(frame)
            };
        }
        macro_rules! get {
            ($slot:expr, $functor:expr, $arguments:expr) => {
                require!(slots!().get_compound($slot as usize, $functor, $arguments))
            };
        }
        macro_rules! test {
            ($holds:expr, $otherwise:expr, $site:expr) => {{
                let holds = $holds;
                if R::ON {
                    self.note_test(frame, $site, holds);
                }
                if !holds {
                    require!($otherwise != 0);
                    code = code.skip($otherwise as usize);
                    continue;
                }
            }};
        }
        macro_rules! compute {
            ($to:expr, $left:expr, $right:expr, $quickly:expr) => {{
                let mut slots = slots!();
                if let Some(left) = slots.scaled_int($left)
                    && let Some(right) = slots.scaled_int($right)
                    && let Some(cell) = $quickly(left, right)
                {
                    slots.set_cell($to as usize, cell);
                } else {
                    go!(self.compute_slowly::<R>(At { code, frame }))
                }
            }};
        }

        loop {
            match *code.get() {
                I::GetConstant { slot, value } => {
                    require!(slots!().get_constant(slot as usize, value));
                }
                I::GetValue { slot, other } => require!(slots!().get_value(slot as usize, other)),
                I::GetNewPair { slot, functor, new: [first, second] } => {
                    get!(slot, functor, [Operand::first(first), Operand::first(second)]);
                }
                I::GetHalfNewPair { slot, functor, known, new } => {
                    get!(slot, functor, [Operand::slot(known), Operand::first(new)]);
                }
                I::GetPair { slot, functor, arguments } => get!(slot, functor, arguments),
                I::GetCompound { slot, functor, ref arguments } => {
                    get!(slot, functor, &**arguments)
                }
                I::GetStoredHead => match self.get_stored_head::<R>(frame) {
                    Some(is_match) => require!(is_match),
                    None => go!(self.raise_in_head::<R>(frame)),
                },
                I::Set { slot, from } => {
                    let mut slots = slots!();
                    let (cell, reason) = slots.fetch(from);
                    slots.set(slot as usize, cell, reason);
                }
                I::Build { slot, ref cells } => slots!().build(slot as usize, cells),

                I::Inspect(inspection) => {
                    let next = code.skip(1);
                    if self.inspect::<R>(frame, inspection, next.get()).is_some() {
                        code = next;
                    }
                }
                I::Call { predicate, site, size, ref arguments } => {
                    attend!();
                    let base = self.protected.max(frame + size as usize);
                    self.reserve_frame(base);
                    let mut slots = slots!();
                    for (to, &from) in (base - frame + ARGUMENTS..).zip(arguments) {
                        slots.pass(from, to);
                    }
                    self.link_frame(base, At { code: code.skip(1), frame });
                    if R::ON {
                        self.note_call(frame, base, site);
                    }
                    go!(self.enter::<R>(predicate, base))
                }
                I::Execute { changed, predicate, site, size, ref moves } => {
                    attend!();
                    let base = self.pass_last::<R>(frame, size, moves, changed as usize);
                    if R::ON {
                        self.note_call(frame, base, site);
                    }
                    go!(self.enter::<R>(predicate, base))
                }
                I::Proceed => go!(self.continuation(frame)),
                I::Wake => attend!(),
                I::Cut { site } => {
                    attend!();
                    self.cut::<R>(self.cut_barrier(frame));
                    self.note_cut::<R>(frame, site);
                }
                I::SaveCut { slot } => {
                    let height = Cell::index(self.cut_barrier(frame));
                    self.set_slot::<R>(frame + slot as usize, height, Reason::default());
                }
                I::Try { mark, otherwise, size } => {
                    attend!();
                    self.set_cell(frame + mark as usize, Cell::index(self.choices.len()));
                    self.push_branch::<R>(code.skip(otherwise as usize), frame, size);
                }
                I::CutTo { keep, mark, site } => {
                    attend!();
                    self.cut::<R>(self.slot(frame + mark as usize).payload() + keep as usize);
                    self.note_cut::<R>(frame, site);
                }
                I::SoftCut { mark } => {
                    attend!();
                    self.disable_branch::<R>(self.slot(frame + mark as usize).payload());
                }
                I::Jump { to } => go!(At { code: code.skip(to as usize), frame }),
                I::Backtrack => return false,

                I::Add { to, left, right, .. } => compute!(to, left, right, add),
                I::Subtract { to, left, right, .. } => compute!(to, left, right, subtract),
                I::Apply { function, to, left, right, .. } => {
                    compute!(to, left, right, |left, right| function
                        .quickly(left >> 3, right >> 3));
                }
                I::Evaluate { to, from, .. } => compute!(to, from, from, |value, _| add(value, 0)),
                I::CompareNumbers { accepts, otherwise, site, left, right } => {
                    attend!();
                    let slots = slots!();
                    let holds = if let Some(left) = slots.scaled_int(left)
                        && let Some(right) = slots.scaled_int(right)
                    {
                        accepts.allows_integers(left, right)
                    } else {
                        match self.compare_slowly::<R>(frame, site, left, right) {
                            Ok(order) => accepts.allows(order),
                            Err(elsewhere) => go!(elsewhere),
                        }
                    };
                    test!(holds, otherwise, site);
                }
                I::CompareTerms { accepts, otherwise, site, left, right } => {
                    attend!();
                    test!(self.compare_terms::<R>(frame, accepts, left, right), otherwise, site);
                }
                I::TestType { kind, otherwise, site, term } => {
                    attend!();
                    let (cell, _) = slots!().fetch(term);
                    test!(self.has_type(cell, kind), otherwise, site);
                }
                I::TestIntegers { otherwise, ref known } => {
                    attend!();
                    if !self.are_plain_integers(frame, known) {
                        go!(At { code: code.skip(otherwise as usize), frame })
                    }
                }

                I::OpenBag => {
                    attend!();
                    self.open_bag();
                }
                I::AddToBag { template } => {
                    attend!();
                    let (cell, reason) = slots!().fetch(template);
                    let origin = slots!().seal(reason);
                    match self.add_to_bag(Term { cell, origin }) {
                        Ok(()) => return false,
                        Err(exception) => go!(self.raise_in_bag::<R>(exception)),
                    }
                }
                I::CloseBag { slot } => {
                    let list = self.close_bag();
                    self.set_slot::<R>(frame + slot as usize, list, Reason::default());
                }
                I::Catch { mark, handler, size } => {
                    attend!();
                    self.push_catch::<R>(code.skip(handler as usize), frame, mark, size);
                }
                I::ExitCatch { mark } => {
                    attend!();
                    self.exit_catch::<R>(frame + mark as usize);
                }
                I::Recover { catcher } => {
                    let is_caught = self.recover::<R>(frame, catcher);
                    if !is_caught {
                        go!(self.unwind::<R>(true))
                    }
                }
                I::Stop => {
                    attend!();
                    return true;
                }

                I::Entered { ordinal } if R::ON => self.note_entry(frame, ordinal),
                I::Equation { may_fail, site, from, to } if R::ON => {
                    if may_fail {
                        self.attempt_goal(frame, site);
                    }
                    self.note_equation(frame, site, from, to);
                }
                I::Made { site, slot, ref operands } if R::ON => {
                    self.note_made(frame, site, slot, operands);
                }
                I::Attempt { site } if R::ON => self.attempt_goal(frame, site),
                I::Passed if R::ON => self.record.attempt = None,
                I::NoteFailure { site, mark } if R::ON => {
                    attend!();
                    self.note_failure(frame, site, mark);
                }
                I::Unwatch if R::ON => {
                    attend!();
                    self.unwatch(frame);
                }
                _ => {}
            }
            code = code.skip(1);
        }
    }

    /// Passes the arguments of a last call, and returns the frame that they are in. That is the
    /// caller's own, unless a choice point still needs it.
    #[inline(always)]
    fn pass_last<R: Recorder>(
        &mut self,
        frame: usize,
        size: Slot,
        moves: &[Move],
        changed: usize,
    ) -> usize {
        if self.protected > frame {
            let base = self.protected.max(frame + size as usize);
            self.reserve_frame(base);
            let mut slots = self.slots::<R>(frame);
            for step in moves {
                slots.pass(step.from, base - frame + step.to as usize);
            }
            self.link_frame(base, self.continuation(frame));
            return base;
        }
        let (changed, unchanged) = moves.split_at(changed);
        let mut slots = self.slots::<R>(frame);
        for step in changed {
            slots.pass(step.from, step.to as usize);
        }
        for step in if R::ON { unchanged } else { &[] } {
            slots.set_reason(step.to as usize, slots.reason(step.to as usize).passed_on());
        }
        self.renew_cut_barrier(frame);
        frame
    }
}
