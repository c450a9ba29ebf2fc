//! Limits on a run, and the chores that enforce them every so many inferences.

mod looks;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

pub use looks::{Asked, Entering, Watcher};

use super::{Exception, Machine};
use crate::clock::Instant;
use crate::term::atom::atom;
use crate::term::{Attributes, Term};

const INFERENCES_BETWEEN_CHORES: u64 = 2048;
/// Returning is no inference, yet each answer may return through all the stack that a choice point
/// keeps. So the chores come sooner where that could mean more than so many cells of frames.
const RETURNED_CELLS_BETWEEN_CHORES: u64 = 1 << 25;
/// How long a program that catches a limit's error may go on, in inferences.
const GRACE: u64 = 100_000;
/// The same in time, for a run with a deadline.
const TIME_OF_GRACE: Duration = Duration::from_secs(1);
/// One inference may take long, so a run with a deadline looks at the clock more often,
const INFERENCES_BETWEEN_LOOKS: u64 = 32;
/// and more often still when two looks were further apart than `SLOW`.
const SLOW_INFERENCES_BETWEEN_LOOKS: u64 = 4;
const SLOW: Duration = Duration::from_millis(10);

/// Called now and then during a run, with the inferences so far.
pub type ProgressHook = Box<dyn FnMut(u64) + Send>;

pub struct Limits {
    /// Bytes of heap, stack, trail and choice points.
    pub memory: usize,
    /// Bytes of path nodes.
    pub record: usize,
    /// The inference count at which the run gets a resource error.
    pub inferences: Option<u64>,
    pub deadline: Option<Instant>,
    /// Set from any thread to abort the running query.
    pub interrupt: Arc<AtomicBool>,
    /// When each running `call_with_time_limit/2` ends, outermost first; `None` once it has rung.
    pub alarms: Vec<Option<Instant>>,
    /// The dialect's own chore, such as passing on output that has waited in a buffer.
    pub chore: fn(&mut Machine),
    pub progress: Option<ProgressHook>,
    pub watcher: Option<Box<dyn Watcher>>,
    /// Collects garbage every so many inferences, to test the collector.
    pub collect_every: Option<u64>,
}

impl Limits {
    /// Cells and path nodes have 32-bit addresses, and one built-in may double their number.
    pub const MOST_BYTES: u64 = 8 << 30;
    /// Loading a library needs some memory.
    pub const LEAST_MEMORY: usize = 256 << 10;
}

impl Default for Limits {
    fn default() -> Limits {
        Limits {
            memory: 1 << 30,
            record: 512 << 20,
            inferences: None,
            deadline: None,
            interrupt: Arc::default(),
            alarms: Vec::new(),
            chore: |_| {},
            progress: None,
            watcher: None,
            collect_every: None,
        }
    }
}

#[derive(Default)]
pub struct Meter {
    /// Inferences left until the next chores.
    pub fuel: i64,
    /// The inference count at which the fuel runs out.
    due: u64,
    /// The count that ends the innermost `call_with_inference_limit/3`.
    budget: Option<u64>,
    /// The count at which a run that has passed a limit is aborted.
    pub grace: Option<u64>,
    /// The bytes of clauses and atoms when the query began.
    pub program_start: usize,
    /// The bytes in use when the system was last found to have room.
    pub probed_size: usize,
    /// The inference count at which the system is asked again, even if nothing has grown.
    pub next_probe: u64,
    /// Up to this size of the heap, the system is known to have room for any work on a term.
    pub roomy_heap: usize,
    /// A memory error has been raised since the last chores.
    pub has_run_out: bool,
    /// When a run with a deadline last did its chores.
    last_look: Option<Instant>,
    pub asked: Option<Asked>,
    pub queries_asked: u64,
    /// A watcher may have the chores done at every call, which the other hooks need not hear of.
    next_progress: u64,
    pub collection_requested: bool,
    pub next_stress: u64,
    pub next_heap_collection: usize,
    pub next_trail_collection: usize,

    pub next_clause_collection: usize,
}

impl Meter {
    /// Brings the chores forward without counting inferences.
    pub fn spend_fuel(&mut self, amount: usize) {
        let amount = amount.min(self.fuel.max(0) as usize);
        self.fuel -= amount as i64;
        self.due -= amount as u64;
    }

    /// Makes the chores come after at most a few megabytes of growth.
    pub fn note_growth(&mut self, bytes: usize) {
        self.spend_fuel(bytes >> 11);
    }
}

impl Machine {
    pub fn inferences(&self) -> u64 {
        self.meter.due.wrapping_add_signed(-self.meter.fuel)
    }

    /// Sets the inference count at which `inference_limit_exceeded` is thrown, once.
    /// Returns the count set before.
    pub fn set_inference_budget(&mut self, budget: Option<u64>) -> Option<u64> {
        self.meter.spend_fuel(usize::MAX);
        std::mem::replace(&mut self.meter.budget, budget)
    }

    /// Counts work that a built-in has done as so many inferences, and enforces the limits. It
    /// collects nothing, so the built-in's terms stay valid.
    #[inline]
    pub fn charge(&mut self, inferences: u64) -> Result<(), Exception> {
        self.meter.fuel -= inferences as i64;
        if self.meter.fuel > 0 {
            return Ok(());
        }
        let outcome = self.enforce_limits(self.running.frame);
        // The rest of the chores are done at the next call.
        self.meter.spend_fuel(usize::MAX);
        outcome
    }

    /// Runs at the entry of a predicate, whose frame is `frame`.
    #[cold]
    pub(super) fn do_chores(&mut self, frame: usize) -> Result<(), Exception> {
        self.enforce_limits(frame)?;
        self.let_watcher_look(frame)?;
        self.collect_if_due(frame)
    }

    #[cold]
    fn enforce_limits(&mut self, frame: usize) -> Result<(), Exception> {
        let now = self.inferences();
        let interval = self.pace();
        let interval = self.limits.collect_every.unwrap_or(interval);
        let stops = [self.meter.budget, self.limits.inferences, self.meter.grace];
        let stops = stops.into_iter().flatten().filter(|&stop| stop >= now).map(|stop| stop + 1);
        self.meter.due = stops.fold(now + interval.max(1), u64::min);
        self.meter.fuel = (self.meter.due - now) as i64;

        if now >= self.meter.next_progress {
            self.meter.next_progress = now + interval.min(INFERENCES_BETWEEN_LOOKS);
            (self.limits.chore)(self);
            if let Some(progress) = &mut self.limits.progress {
                progress(now);
            }
        }
        if self.limits.interrupt.swap(false, Ordering::Relaxed) {
            return Err(self.abort(atom!("$aborted").into(), frame));
        }
        if self.meter.budget.take_if(|budget| now > *budget).is_some() {
            return Err(Exception::Ball(atom!("inference_limit_exceeded").into()));
        }
        self.check_alarms()?;
        if let Some(resource) = self.exhausted_resource(now) {
            match self.meter.grace {
                None => {
                    self.meter.grace = Some(now + GRACE);
                    return Err(Exception::Resource(resource));
                }
                Some(end) if now > end || self.is_late_by(TIME_OF_GRACE) => {
                    let ball = self.ball_of(Exception::Resource(resource), None);
                    return Err(self.abort(ball, frame));
                }
                Some(_) => {}
            }
        }
        Ok(())
    }

    /// Adds an alarm, and gives its number. From the next call on, the clock is read often.
    pub fn start_alarm(&mut self, due: Option<Instant>) -> usize {
        self.meter.spend_fuel(usize::MAX);
        self.limits.alarms.push(due);
        self.limits.alarms.len() - 1
    }

    /// Throws `time_limit_exceeded`, once, for an alarm that is due.
    pub fn check_alarms(&mut self) -> Result<(), Exception> {
        let mut alarms = self.limits.alarms.iter_mut();
        match alarms.find_map(|alarm| alarm.take_if(|due| Instant::now() >= *due)) {
            Some(_) => Err(Exception::Ball(atom!("time_limit_exceeded").into())),
            None => Ok(()),
        }
    }

    /// Has the heap collected at the next call.
    pub fn request_collection(&mut self) {
        self.meter.collection_requested = true;
        self.meter.spend_fuel(usize::MAX);
    }

    /// How many inferences may pass until the next chores.
    fn pace(&mut self) -> u64 {
        if self.limits.deadline.is_none() && self.limits.alarms.is_empty() {
            let most = RETURNED_CELLS_BETWEEN_CHORES / self.protected.max(1) as u64;
            return most.clamp(INFERENCES_BETWEEN_LOOKS, INFERENCES_BETWEEN_CHORES);
        }
        let now = Instant::now();
        let is_slow = self.meter.last_look.replace(now).is_some_and(|last| now - last > SLOW);
        if is_slow { SLOW_INFERENCES_BETWEEN_LOOKS } else { INFERENCES_BETWEEN_LOOKS }
    }

    /// Whether the last look at the clock was more than `time` past the deadline.
    fn is_late_by(&self, time: Duration) -> bool {
        let times = self.limits.deadline.zip(self.meter.last_look);
        times.is_some_and(|(deadline, now)| now.saturating_duration_since(deadline) > time)
    }

    /// Gives a new outermost query the whole of each limit.
    pub(super) fn restart_meter(&mut self) {
        self.meter.grace = None;
        self.limits.alarms.clear();
        self.meter.program_start = self.program_bytes();
        self.release_memory(0);
        self.meter.spend_fuel(usize::MAX);
    }

    fn exhausted_resource(&self, now: u64) -> Option<&'static str> {
        if self.is_program_too_large() {
            return Some("program_space");
        }
        if self.limits.inferences.is_some_and(|limit| now > limit) {
            return Some("inferences");
        }
        self.is_late_by(Duration::ZERO).then_some("time")
    }

    fn abort(&mut self, ball: Term, frame: usize) -> Exception {
        if self.store.is_recording() {
            self.note_error_in_call(frame, self.argument_slots(frame));
        }
        Exception::Abort(Box::new(self.store.save(ball, Attributes::Drop)))
    }
}
