//! Ends a trial whose inferences are far slower than usual.
//!
//! A bound on inferences does not bound time: after an edit, `length/2` may build ever longer
//! lists at one inference each. Such a trial would have run out of inferences anyway, so to end it
//! early changes no result.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use crate::clock::{self, Instant};
use crate::machine::Machine;

/// About twenty times what an inference takes. A build for testing is that much slower again.
const NANOSECONDS_PER_INFERENCE: u64 = if cfg!(debug_assertions) { 10_000 } else { 500 };
/// Time for loading libraries and compiling clauses, in the same unit.
const SPARE_INFERENCES: u64 = 40_000;

struct Lap {
    allowed: Duration,
    start: Instant,
    cpu_at_start: Duration,
}

#[derive(Clone, Default)]
pub struct Stopwatch {
    lap: Arc<Mutex<Option<Lap>>>,
    has_rung: Arc<AtomicBool>,
}

impl Stopwatch {
    /// Makes the machine look at the stopwatch as it runs.
    pub fn attach(machine: &mut Machine) -> Stopwatch {
        let (stopwatch, interrupt) = (Stopwatch::default(), machine.limits.interrupt.clone());
        let own = stopwatch.clone();
        machine.limits.progress = Some(Box::new(move |_| {
            let mut lap = own.lap.lock().unwrap_or_else(PoisonError::into_inner);
            // Time spent waiting for a busy processor does not count.
            let is_over = |lap: &mut Lap| {
                lap.start.elapsed() > lap.allowed
                    && clock::cpu_time().saturating_sub(lap.cpu_at_start) > lap.allowed
            };
            if lap.take_if(is_over).is_some() {
                own.has_rung.store(true, Ordering::Relaxed);
                interrupt.store(true, Ordering::Relaxed);
            }
        }));
        // With a deadline the machine does its chores, and so looks here, every few inferences.
        machine.limits.deadline = Instant::now().checked_add(Duration::from_secs(u32::MAX.into()));
        stopwatch
    }

    pub fn start(&self, inferences: u64) {
        let allowed = Duration::from_nanos(
            inferences.saturating_add(SPARE_INFERENCES).saturating_mul(NANOSECONDS_PER_INFERENCE),
        );
        *self.lap.lock().unwrap_or_else(PoisonError::into_inner) =
            Some(Lap { allowed, start: Instant::now(), cpu_at_start: clock::cpu_time() });
    }

    /// Returns true if the time ran out, and then takes back the interrupt that ended the trial.
    pub fn stop(&self, machine: &Machine) -> bool {
        let has_rung = self.has_rung.swap(false, Ordering::Relaxed);
        if has_rung {
            machine.limits.interrupt.store(false, Ordering::Relaxed);
        }
        has_rung
    }
}
