//! Raising exceptions and finding their handlers.

use super::choice::Alternative;
use super::frame::{ARGUMENTS, At, Owner, Reason};
use super::instruction::{Code, Operand, Slot};
use super::{Exception, Machine, SiteId, Solution, Work};
use crate::term::atom::atom;
use crate::term::{Atom, Attributes, Cell, PathId, Recorder, Stored};

impl Machine {
    #[inline(never)]
    pub(super) fn push_catch<R: Recorder>(
        &mut self,
        handler: Code,
        frame: usize,
        mark: Slot,
        size: Slot,
    ) {
        let mark = frame + mark as usize;
        self.stack[mark] = Cell::index(self.choices.len());
        let flag = self.store.fresh_variable::<R>();
        self.set_slot::<R>(mark + 1, flag, Reason::default());
        let (flag, bags) = (mark as u32 + 1, self.bags.len() as u32);
        self.push_choice::<R>(Alternative::Catch { handler, flag, bags }, frame, size as usize);
    }

    /// The goal of a `catch/3` has succeeded, so it must catch nothing more. If the goal has left
    /// choices this binds the flag, which backtracking into the goal unbinds again.
    #[inline(never)]
    pub(super) fn exit_catch<R: Recorder>(&mut self, mark: usize) {
        let height = self.stack[mark].payload();
        match self.choices.get(height).map(|choice| choice.alternative) {
            Some(Alternative::Catch { flag, .. }) if flag as usize == mark + 1 => {
                if height + 1 == self.choices.len() {
                    self.truncate_choices::<R>(height);
                } else {
                    self.store.bind::<R>(self.stack[mark + 1], Cell::NIL, PathId::EMPTY);
                }
            }
            // A library has cut further back than its own clause, and removed the choice.
            _ => {}
        }
    }

    #[inline(never)]
    pub(super) fn recover<R: Recorder>(&mut self, frame: usize, catcher: Operand) -> bool {
        let (catcher, reason) = self.slots::<R>(frame).fetch(catcher);
        let (ball, path) = (self.store.load(&self.ball), self.slots::<R>(frame).seal(reason));
        let is_caught = self.store.unify_cells::<R>(catcher, ball.cell, path);
        if is_caught {
            self.ball = Stored::default();
        }
        is_caught
    }

    /// Raises an exception from the predicate that owns `frame`.
    #[cold]
    pub(super) fn raise_in_call<R: Recorder>(&mut self, exception: Exception, frame: usize) -> At {
        let Owner::Predicate { id, .. } = self.owner(frame) else {
            return self.raise::<R>(exception, None);
        };
        let (name, arity) = self.database[id].indicator();
        let is_new = !matches!(exception, Exception::Rethrow(_) | Exception::Abort(_));
        if R::ON && is_new {
            self.note_error_in_call(frame, frame + ARGUMENTS..frame + ARGUMENTS + arity);
        }
        self.raise::<R>(exception, Some((name, arity)))
    }

    /// Raises a memory error for the call that is entering the clause in `frame`.
    #[cold]
    pub(super) fn raise_in_head<R: Recorder>(&mut self, frame: usize) -> At {
        if R::ON {
            self.note_error_in_call(frame, self.argument_slots(frame));
        }
        let predicate = self.database[self.running_clause(frame)].predicate;
        let culprit = predicate.map(|id| self.database[id].indicator());
        self.raise::<R>(Exception::Resource("memory"), culprit)
    }

    /// Raises an exception from keeping a solution of `findall/3`, where no goal is witnessed.
    #[cold]
    pub(super) fn raise_in_bag<R: Recorder>(&mut self, exception: Exception) -> At {
        self.record.error = None;
        self.raise::<R>(exception, Some((atom!("findall"), 3)))
    }

    /// Raises an exception from an inlined goal.
    #[cold]
    pub(super) fn raise_in_goal<R: Recorder>(
        &mut self,
        exception: Exception,
        frame: usize,
        site: SiteId,
    ) -> At {
        if R::ON {
            self.note_error_in_goal(frame, site);
        }
        self.raise::<R>(exception, self.database.goal_indicator(site))
    }

    pub(super) fn raise<R: Recorder>(
        &mut self,
        exception: Exception,
        culprit: Option<(Atom, usize)>,
    ) -> At {
        if let Exception::Halt(status) = exception {
            return self.stop(Solution::Halted(status));
        }
        let catchable = !matches!(exception, Exception::Abort(_));
        self.set_ball(exception, culprit);
        self.unwind::<R>(catchable)
    }

    pub(super) fn set_ball(&mut self, exception: Exception, culprit: Option<(Atom, usize)>) {
        let mut ball = self.ball_of(exception, culprit);
        if let Err(no_room) = self.check_room(ball, Work::Copy) {
            ball = self.ball_of(no_room, culprit);
        }
        self.ball = self.store.save(ball, Attributes::Keep);
    }

    /// Hands the ball to the newest `catch/3` whose goal is still running.
    #[cold]
    pub(super) fn unwind<R: Recorder>(&mut self, catchable: bool) -> At {
        self.record.attempt = None;
        self.store.take_woken();
        self.store.refused_cycle = None;
        let barrier = self.barrier();
        for height in (barrier + 1..self.choices.len()).rev().filter(|_| catchable) {
            let choice = self.choices[height];
            if let Alternative::Catch { handler, flag, bags } = choice.alternative
                && self.store.deref(self.stack[flag as usize]).is_variable()
            {
                self.schedule_cleanups_for_ball::<R>(height);
                self.restore::<R>(height);
                self.truncate_choices::<R>(height);
                self.bags.truncate(bags as usize);
                return At { code: handler, frame: choice.frame as usize };
            }
        }
        self.schedule_cleanups_for_ball::<R>(barrier);
        self.truncate_choices::<R>(barrier + 1);
        self.restore::<R>(barrier);
        let ball = Box::new(std::mem::take(&mut self.ball));
        self.stop(if catchable { Solution::Raised(ball) } else { Solution::Aborted(ball) })
    }
}
