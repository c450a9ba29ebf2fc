//! The goals that `setup_call_cleanup/3` runs when a choice point goes.

use super::choice::Alternative;
use super::frame::ARGUMENTS;
use super::{Exception, Machine, Work};
use crate::term::atom::{self, atom};
use crate::term::{Attributes, Cell, Recorder, Stored, Term};

/// A term `Why-Goal` for a cleanup goal that has yet to run.
pub enum DueCleanup {
    /// The goal is still on the heap, so the bindings that it makes will stay.
    Live(Cell),
    /// The goal was copied out before backtracking could remove it. The number is the bytes of
    /// this copy and of those before it. No live goal comes before a saved one.
    Saved(Stored, usize),
}

impl Machine {
    /// Makes the cleanup goals of the choices from `height` up due, because of a cut.
    #[cold]
    pub(super) fn schedule_cleanups(&mut self, height: usize) {
        while height < self.cleanup_height {
            self.schedule_newest_cleanup(atom::CUT.into());
        }
    }

    /// Makes the cleanup goals from `height` up due, because the ball is being thrown past them.
    /// Each sees only the bindings from before its goal began.
    pub(super) fn schedule_cleanups_for_ball<R: Recorder>(&mut self, height: usize) {
        self.save_due_cleanups();
        while height < self.cleanup_height {
            self.restore::<R>(self.cleanup_height - 1);
            let ball = self.store.load(&self.ball);
            let why = self.store.new_compound(atom!("exception"), &[ball]);
            self.schedule_newest_cleanup(why);
            self.save_due_cleanups();
        }
    }

    pub(super) fn schedule_newest_cleanup(&mut self, why: Term) {
        let choice = self.choices[self.cleanup_height - 1];
        let Alternative::Cleanup { outer_height } = choice.alternative else {
            unreachable!("a choice with a cleanup goal goes only by being scheduled or withdrawn")
        };
        let goal = self.stack[choice.frame as usize + ARGUMENTS].into();
        let due = self.store.new_compound(atom::MINUS, &[why, goal]);
        self.due_cleanups.push(DueCleanup::Live(due.cell));
        self.cleanup_height = outer_height;
        self.store.alert = true;
    }

    /// Copies the due goals off the heap, which is about to shrink or be collected. Many goals may
    /// share one large term, so a goal that no longer fits is replaced by raising a memory error.
    pub(super) fn save_due_cleanups(&mut self) {
        let last_saved =
            self.due_cleanups.iter().rposition(|due| matches!(due, DueCleanup::Saved(..)));
        let mut total = match last_saved.map(|at| &self.due_cleanups[at]) {
            Some(&DueCleanup::Saved(_, total)) => total,
            _ => 0,
        };
        for at in last_saved.map_or(0, |at| at + 1)..self.due_cleanups.len() {
            let DueCleanup::Live(cell) = self.due_cleanups[at] else { continue };
            let mut due = Term::from(cell);
            if self.check_size(total).and_then(|()| self.check_room(due, Work::Copy)).is_err() {
                // The goals that follow are refused too, without being measured.
                total = usize::MAX;
                let ball = self.ball_of(Exception::Resource("memory"), None);
                let goal = self.store.new_compound(atom!("throw"), &[ball]);
                due = self.store.new_compound(atom::MINUS, &[atom::CUT.into(), goal]);
            }
            let saved = self.store.save(due, Attributes::Keep);
            total = total.saturating_add(saved.bytes());
            self.due_cleanups[at] = DueCleanup::Saved(saved, total);
        }
    }

    pub(super) fn take_due_cleanups(&mut self) -> Vec<Term> {
        let load = |due| match due {
            DueCleanup::Live(cell) => cell.into(),
            DueCleanup::Saved(goal, _) => self.store.load(&goal),
        };
        self.due_cleanups.drain(..).map(load).collect()
    }
}
