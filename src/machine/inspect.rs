//! Shortcuts for `arg/3` and `functor/3`, which programs that walk terms call all the time.
//!
//! When the results go to new variables, they are put straight into their slots, and the call that
//! follows the shortcut is skipped. The record gets what that call would have given it. Any case
//! that may fail, raise an error or need a witness is left to the call.

use super::frame::Reason;
use super::instruction::{Inspection, Instruction, Operand};
use super::{Machine, SiteId};
use crate::term::{Cell, MadeValue, PathId, Recorder, Tag, Term};

/// A skeleton with more arguments than this is left to the built-in, which checks its size.
const LARGEST_SKELETON: i64 = 256;

impl Machine {
    /// Returns whether it has done the work of `call`.
    #[inline(never)]
    pub(super) fn inspect<R: Recorder>(
        &mut self,
        frame: usize,
        inspection: Inspection,
        call: &Instruction,
    ) -> bool {
        let Instruction::Call { site, ref arguments, .. } = *call else { return false };
        let Ok(arguments) = <[Operand; 3]>::try_from(&**arguments) else { return false };
        if self.store.alert || (R::ON && self.wants_to_see_call(site)) {
            return false;
        }
        let given = |index: usize| match arguments[index].as_slot() {
            Some(slot) => self.store.follow::<R>(self.slot(frame + slot)),
            None => arguments[index].0,
        };
        let is_count =
            |cell: Cell, most: i64| cell.is(Tag::Int) && (1..=most).contains(&cell.as_int());
        let functor_of =
            |cell: Cell| cell.is(Tag::Struct).then(|| self.store.peek::<R>(cell.payload()));
        match inspection {
            Inspection::Argument => {
                let (position, term) = (given(0), given(1));
                if !functor_of(term)
                    .is_some_and(|functor| is_count(position, functor.arity() as i64))
                {
                    return false;
                }
                let result = match arguments[1].as_slot() {
                    Some(slot) if R::ON => {
                        self.store.argument(self.slot(frame + slot).into(), position.payload() - 1)
                    }
                    _ => {
                        let cell = self.store.peek::<R>(term.payload() + position.payload());
                        self.store.follow::<R>(cell).into()
                    }
                };
                let made =
                    self.note_inspection::<R>(frame, site, &arguments[..2], (2, result.cell));
                self.give::<R>(frame, arguments[2], result, made);
            }
            Inspection::Functor => {
                let Some(functor) = functor_of(given(0)).filter(|it| it.arity() > 0) else {
                    return false;
                };
                let arity = Term::from(functor.arity());
                let made = self.note_inspection::<R>(frame, site, &arguments[..1], (2, arity.cell));
                self.give::<R>(frame, arguments[1], functor.name().into(), made);
                self.give::<R>(frame, arguments[2], arity, made);
            }
            Inspection::Skeleton => {
                let (name, arity) = (given(1), given(2));
                if !name.is(Tag::Atom) || !is_count(arity, LARGEST_SKELETON) {
                    return false;
                }
                let result = self.store.new_skeleton(name.name(), arity.payload());
                let made =
                    self.note_inspection::<R>(frame, site, &arguments[1..], (0, result.cell));
                self.give::<R>(frame, arguments[0], result, made);
            }
        }
        self.meter.fuel -= 1;
        true
    }

    /// Records the call, and returns the path of what it made.
    #[inline(always)]
    fn note_inspection<R: Recorder>(
        &mut self,
        frame: usize,
        site: SiteId,
        inputs: &[Operand],
        (argument, result): (usize, Cell),
    ) -> PathId {
        if !R::ON {
            return PathId::EMPTY;
        }
        let slots = inputs.iter().filter_map(|input| input.as_slot());
        self.note_skipped_builtin(frame, site, slots, MadeValue::of(argument, result))
    }

    #[inline(always)]
    fn give<R: Recorder>(&mut self, frame: usize, to: Operand, result: Term, made: PathId) {
        if let Some(slot) = to.as_first() {
            let path = if R::ON { self.store.paths.join(made, result.origin) } else { made };
            self.set_slot::<R>(frame + slot, result.cell, Reason { path, hops: 0 });
        }
    }
}
