//! Clocks, and what the run has used.

use std::sync::atomic::Ordering;
use std::time::Duration;

use tz::TimeZone;

use super::expect;
use crate::clock::{self, Instant};
use crate::machine::arithmetic::{as_number, evaluate};
use crate::machine::{Builtin, Exception, Machine, Outcome};
use crate::prolog::State;
use crate::term::atom::atom;
use crate::term::{Atom, Attributes, Constant, Term};

/// How long a sleep goes without looking for an interrupt.
const NAP: Duration = Duration::from_millis(20);
const SHORTEST_NAP: Duration = Duration::from_micros(100);

/// When the machine was made, and what `statistics/2` last reported.
pub struct Clock {
    start: Instant,
    last_runtime: usize,
    last_walltime: usize,
    last_real_time: usize,
    /// The local time zone, and the value of `TZ` that it was read for.
    zone: Option<(Option<String>, TimeZone)>,
}

impl Default for Clock {
    fn default() -> Clock {
        let last_real_time = seconds_since_1970() as usize;
        Clock {
            start: Instant::now(),
            last_runtime: 0,
            last_walltime: 0,
            last_real_time,
            zone: None,
        }
    }
}

/// The exception of a built-in that has seen the interrupt.
pub fn interrupted(machine: &mut Machine) -> Exception {
    Exception::Abort(Box::new(machine.store.save(atom!("$aborted").into(), Attributes::Drop)))
}

fn seconds_since_1970() -> f64 {
    clock::since_1970().as_secs_f64()
}

fn get_time(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let now = machine.store.new_constant(Constant::Float(seconds_since_1970()));
    Ok(machine.store.unify(arguments[0], now))
}

/// UTC stands in for a zone that cannot be read.
fn local_zone(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let stamp = expect::integer(machine, arguments[0])?;
    let state = State::of(machine);
    let setting = state.flags.environment.get("TZ").filter(|_| !state.streams.deny_files);
    state.clock.zone.take_if(|known| known.0 != setting);
    let (_, zone) = state.clock.zone.get_or_insert_with(|| {
        let zone = setting.as_deref().map_or_else(TimeZone::local, TimeZone::from_posix_tz);
        (setting, zone.unwrap_or_else(|_| TimeZone::utc()))
    });
    let local = zone.find_local_time_type(stamp).copied().unwrap_or(tz::LocalTimeType::utc());
    let name = Some(local.time_zone_designation()).filter(|name| !name.is_empty());
    let parts = [
        machine.store.new_int((-local.ut_offset()).into()),
        Atom::new(name.unwrap_or("UTC")).into(),
        if local.is_dst() { atom!("true") } else { atom!("false") }.into(),
    ];
    Ok(arguments[1..].iter().zip(parts).all(|(&wanted, part)| machine.store.unify(wanted, part)))
}

pub fn duration(machine: &Machine, term: Term) -> Result<Duration, Exception> {
    let seconds = as_number(&machine.store, term);
    let seconds = seconds.ok_or_else(|| expect::wrong_type(machine, "float", term))?.to_float();
    Ok(Duration::try_from_secs_f64(seconds.max(0.0)).unwrap_or(Duration::MAX))
}

fn start_alarm(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let due = Instant::now().checked_add(duration(machine, arguments[0])?);
    let number = machine.start_alarm(due);
    machine.check_alarms()?;
    Ok(machine.store.unify(arguments[1], number.into()))
}

fn stop_alarm(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let number = expect::count(machine, arguments[0])?;
    machine.limits.alarms.truncate(number);
    Ok(true)
}

fn sleep(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let length = duration(machine, arguments[0])?;
    wait_until(machine, length, |_| false).map(|()| true)
}

/// Waits for at most `length`, and heeds interrupts and time limits meanwhile.
pub fn wait_until(
    machine: &mut Machine,
    length: Duration,
    is_over: impl Fn(&mut Machine) -> bool,
) -> Result<(), Exception> {
    let start = Instant::now();
    State::of(machine).streams.flush_quietly();
    while let Some(left) = length.checked_sub(start.elapsed()).filter(|_| !is_over(machine)) {
        if machine.limits.interrupt.swap(false, Ordering::Relaxed) {
            return Err(interrupted(machine));
        }
        if machine.limits.deadline.is_some_and(|deadline| Instant::now() > deadline) {
            return Err(Exception::Resource("time"));
        }
        machine.check_alarms()?;
        // The naps grow with the wait, so that a short one is not made much longer.
        clock::sleep(left.min(NAP).min(start.elapsed() / 8 + SHORTEST_NAP));
    }
    Ok(())
}

fn cpu_seconds(machine: &mut Machine) -> Result<f64, Exception> {
    Ok(evaluate(machine, atom!("cputime").into())?.to_float())
}

/// `[Now, SinceLastAsked]`
fn lap(machine: &mut Machine, now: usize, last: fn(&mut Clock) -> &mut usize) -> Term {
    let before = std::mem::replace(last(&mut State::of(machine).clock), now);
    machine.store.new_list(&[now.into(), now.saturating_sub(before).into()])
}

fn statistics(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let (terms, trail) = (machine.store.term_bytes(), machine.store.trail_bytes());
    let free = machine.limits.memory.saturating_sub(terms + trail);
    let collections = machine.collections;
    let value = match expect::atom(machine, arguments[0])?.as_str() {
        "inferences" => (machine.inferences() as usize).into(),
        "cputime" | "process_cputime" | "thread_cputime" => {
            let seconds = cpu_seconds(machine)?;
            machine.store.new_constant(Constant::Float(seconds))
        }
        "runtime" => {
            let now = (cpu_seconds(machine)? * 1000.0) as usize;
            lap(machine, now, |clock| &mut clock.last_runtime)
        }
        "walltime" => {
            let now = State::of(machine).clock.start.elapsed().as_millis() as usize;
            lap(machine, now, |clock| &mut clock.last_walltime)
        }
        "real_time" => {
            lap(machine, seconds_since_1970() as usize, |clock| &mut clock.last_real_time)
        }
        "epoch" | "process_epoch" => {
            let elapsed = State::of(machine).clock.start.elapsed().as_secs_f64();
            machine.store.new_constant(Constant::Float(seconds_since_1970() - elapsed))
        }
        "collections" => collections.count.into(),
        "collected" => collections.freed.into(),
        "gctime" => machine.store.new_constant(Constant::Float(collections.time.as_secs_f64())),
        "garbage_collection" => {
            let time = collections.time.as_millis() as usize;
            machine
                .store
                .new_list(&[collections.count, collections.freed, time, free].map(Term::from))
        }
        "threads" => 1_usize.into(),
        "globalused" | "global" => terms.into(),
        "trailused" | "trail" => trail.into(),
        "stack" => (terms + trail).into(),
        "stack_limit" => machine.limits.memory.into(),
        "memory" | "core" | "global_stack" => {
            machine.store.new_list(&[(terms + trail).into(), free.into()])
        }
        _ => return Err(Exception::Domain("statistics_key", arguments[0])),
    };
    Ok(machine.store.unify(arguments[1], value))
}

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("get_time(-Seconds)", "Seconds have passed since 1970 began.", get_time),
    Builtin::new("sleep(+Seconds)", "Waits for this long.", sleep),
    Builtin::new(
        "statistics(+Key, -Value)",
        "Reports inferences, cputime, runtime, walltime, real_time, epoch, globalused, trailused, \
         memory, stack_limit, gctime, collections, collected or garbage_collection.",
        statistics,
    ),
    Builtin::new(
        "garbage_collect",
        "Frees the terms that nothing refers to. The collector also runs by itself.",
        |machine, _| {
            machine.request_collection();
            Ok(true)
        },
    ),
    Builtin::new(
        "$local_zone(+Stamp, -Offset, -Name, -Summer)",
        "At Stamp, local time is Offset seconds behind UTC.",
        local_zone,
    ),
    Builtin::new("$start_alarm(+Seconds, -Alarm)", "Sets a time limit.", start_alarm),
    Builtin::new("$stop_alarm(+Alarm)", "Ends a time limit and those inside it.", stop_alarm),
];
