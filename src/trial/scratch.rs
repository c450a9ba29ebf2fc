//! The scratch engine in which every trial runs.
//!
//! It holds a copy of the user's program, and has no files, input, output or clock, and none of the
//! host's predicates. A run is bounded in inferences. So a trial leaves no trace, and gives the
//! same result on every machine. One that needs what the engine lacks is inconclusive.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::Baseline;
use super::stopwatch::Stopwatch;
use crate::machine::arithmetic::Random;
use crate::machine::{Clause, Exception, Machine, Outcome, Solution};
use crate::prolog::{self, State, builtins};
use crate::term::atom::atom;
use crate::term::{Attributes, Cell, Stored, Term};

/// The built-ins of the topics Files and Time that need nothing from outside.
const HARMLESS: &[&str] = &["file_base_name", "file_directory_name", "garbage_collect"];
/// Outside those topics, the built-ins that open a file.
const OPENING: &[(&str, usize)] =
    &[("open", 3), ("open", 4), ("consult", 1), (".", 2), ("make", 0)];

/// The memory of a trial grows with its inferences, so that a small one cannot spend seconds on
/// a single vast term or integer.
const LEAST_MEMORY: usize = 1 << 20;
const BYTES_PER_INFERENCE: usize = 256;
const MEMORY_OF_A_QUICK_TRIAL: usize = 128 << 20;

/// Copying so many clauses takes about as long as a search for repairs should.
const MOST_CLAUSES: usize = 100_000;

pub struct Scratch {
    pub machine: Machine,
    /// The state that [`Scratch::rewind`] returns to.
    start: Baseline,
    has_read_input: Arc<AtomicBool>,
    most_memory: usize,
    stopwatch: Option<Stopwatch>,
}

/// What a goal did in a scratch engine.
pub struct Trial {
    /// For each answer, a compound of the values of the goal's variables.
    pub answers: Vec<Stored>,
    /// For each answer, the domain of each of those values that is a constrained variable.
    pub domains: Vec<Vec<Option<String>>>,
    pub end: TrialEnd,
    pub inferences: u64,
    /// True if it was ended for taking too long over its inferences.
    pub was_slow: bool,
}

pub enum TrialEnd {
    /// There is no further answer.
    Exhausted,
    /// It gave as many answers as were asked for, and has choices left.
    Enough,
    Raised(Stored),
    /// It ran out of inferences or memory, or was proved to be stuck.
    Unfinished,
    /// It needed a file, input, the clock, chance or the host, or it halted or was interrupted.
    Inconclusive,
}

/// Refuses unless trials find room beside all that `original` holds. They keep several copies of
/// its program, and the outlines of its clauses.
pub fn check_room_for_trials(original: &Machine) -> Result<(), Exception> {
    const ROOM_TO_RUN: usize = 48 << 20;
    original.require_room(original.clause_bytes().saturating_mul(12).saturating_add(ROOM_TO_RUN))
}

impl Scratch {
    /// A scratch engine with no program.
    pub fn empty(recording: bool) -> Scratch {
        Scratch::around(prolog::new_machine(recording))
    }

    /// A scratch engine with the program that `original` has now.
    pub fn copy(original: &mut Machine, recording: bool) -> Scratch {
        let mut machine = copy_program(original, recording);
        machine.inherit_globals(original);
        Scratch::around(machine)
    }

    /// A silent scratch engine with the program that `original` had at `baseline`. `None` if too
    /// much of that has been erased since, or if it is too large to copy unasked.
    pub fn at(original: &Machine, baseline: &Baseline) -> Option<Scratch> {
        let clauses = original.database.predicates().map(|(_, own)| own.clause_count());
        (clauses.sum::<usize>() <= MOST_CLAUSES && check_room_for_trials(original).is_ok())
            .then_some(())?;
        let mut machine = copy_program(original, false);
        baseline.restore(&mut machine, Some(original)).then(|| Scratch::around(machine))
    }

    fn around(mut machine: Machine) -> Scratch {
        let outward = builtins::TOPICS.iter().filter(|topic| matches!(topic.0, "Files" | "Time"));
        let outward = outward.flat_map(|topic| topic.1).map(|builtin| builtin.indicator());
        let opening = OPENING.iter().map(|&(name, arity)| (crate::term::Atom::new(name), arity));
        for (name, arity) in outward.chain(opening) {
            if !HARMLESS.contains(&name.as_str()) {
                machine.database.define_builtin(name, arity, unavailable);
            }
        }
        machine.flags.has_no_clock = true;
        let has_read_input = Arc::<AtomicBool>::default();
        let streams = &mut State::of(&mut machine).streams;
        streams.deny_files = true;
        streams.set_user_input(Box::new(NoInput(has_read_input.clone())));
        streams.set_user_output(Box::new(io::sink()));
        streams.set_user_error(Box::new(io::sink()));
        let start = Baseline::with_globals_up_to(&mut machine, usize::MAX);
        Scratch {
            most_memory: machine.limits.memory,
            machine,
            start,
            has_read_input,
            stopwatch: None,
        }
    }

    /// From now on, a trial also ends when its inferences are far slower than usual, or when it takes
    /// more memory than one of thousands of trials should.
    pub fn watch_time(&mut self) {
        self.stopwatch = Some(Stopwatch::attach(&mut self.machine));
        self.most_memory = self.most_memory.min(MEMORY_OF_A_QUICK_TRIAL);
    }

    /// Makes the present state the one that [`Scratch::rewind`] returns to.
    pub fn checkpoint(&mut self) {
        self.start = Baseline::with_globals_up_to(&mut self.machine, usize::MAX);
    }

    /// Takes back what trials have asserted, retracted and assigned. Returns false if they erased
    /// so much that this engine cannot be used again.
    pub fn rewind(&mut self) -> bool {
        let is_restored = self.start.restore(&mut self.machine, None);
        self.checkpoint();
        is_restored
    }

    /// Runs a clause made by [`Clause::for_goal`] for at most so many answers and inferences.
    /// What it changes stays until [`Scratch::rewind`].
    pub fn run(&mut self, goal: &Clause, most_answers: usize, inferences: u64) -> Trial {
        let mut domains = Vec::new();
        let trial = self.run_bounded(inferences, |machine, answers| {
            if machine.open_clause(goal.duplicate()).is_err() {
                return TrialEnd::Inconclusive;
            }
            let variables = goal.term.arguments(goal.head()).len();
            let end = collect(machine, variables, most_answers, answers, &mut domains);
            machine.close_query(false);
            end
        });
        Trial { domains, ..trial }
    }

    /// Makes a trial of `work`, which may run any queries and note their answers.
    pub fn run_bounded(
        &mut self,
        inferences: u64,
        work: impl FnOnce(&mut Machine, &mut Vec<Stored>) -> TrialEnd,
    ) -> Trial {
        let machine = &mut self.machine;
        let (start, chance) = (machine.inferences(), Random::with_seed(0));
        machine.random = chance.clone();
        machine.limits.inferences = Some(start.saturating_add(inferences).min(u64::MAX - 1));
        let share = usize::try_from(inferences).unwrap_or(usize::MAX);
        let memory = share.saturating_mul(BYTES_PER_INFERENCE).saturating_add(LEAST_MEMORY);
        machine.limits.memory = memory.min(self.most_memory);
        machine.record.clear();
        let mut answers = Vec::new();
        self.stopwatch.iter().for_each(|stopwatch| stopwatch.start(inferences));
        let mut end = work(machine, &mut answers);
        let was_slow = self.stopwatch.as_ref().is_some_and(|stopwatch| stopwatch.stop(machine));
        let used = machine.inferences() - start;
        // The program may have caught the error of the limit, and gone on to another result.
        if used > inferences && !matches!(end, TrialEnd::Unfinished) {
            answers.clear();
            end = TrialEnd::Unfinished;
        }
        if self.has_read_input.swap(false, Ordering::Relaxed) || machine.random != chance {
            end = TrialEnd::Inconclusive;
        }
        // Filling the memory takes as long as the inferences that it was granted for.
        let is_full = matches!(end, TrialEnd::Unfinished);
        let granted =
            (machine.limits.memory.saturating_sub(LEAST_MEMORY) / BYTES_PER_INFERENCE) as u64;
        let used = if is_full && self.stopwatch.is_some() { used.max(granted) } else { used };
        let (end, inferences) =
            if was_slow { (TrialEnd::Unfinished, inferences) } else { (end, used) };
        Trial { answers, end, inferences, was_slow, domains: Vec::new() }
    }
}

fn copy_program(original: &Machine, recording: bool) -> Machine {
    let mut machine = prolog::new_machine(recording);
    prolog::inherit_program(&mut machine, original);
    for (id, predicate) in original.database.predicates() {
        if original.database.is_builtin(id) && !machine.database.is_builtin(id) {
            machine.database.define_builtin(predicate.name, predicate.arity, unavailable);
        }
    }
    machine.limits.memory = original.limits.memory;
    machine.limits.interrupt = original.limits.interrupt.clone();
    machine
}

fn collect(
    machine: &mut Machine,
    variables: usize,
    most_answers: usize,
    answers: &mut Vec<Stored>,
    domains: &mut Vec<Vec<Option<String>>>,
) -> TrialEnd {
    loop {
        match machine.next_solution() {
            Solution::Found => {}
            Solution::Exhausted => return TrialEnd::Exhausted,
            Solution::Raised(ball) | Solution::Aborted(ball) if is_resource_error(&ball) => {
                return TrialEnd::Unfinished;
            }
            Solution::Raised(ball) => return TrialEnd::Raised(*ball),
            Solution::Aborted(ball) if ball.cells[0] == Cell::atom(atom!("$aborted")) => {
                // The interrupt was meant for the search that makes this trial too.
                machine.limits.interrupt.store(true, Ordering::Relaxed);
                return TrialEnd::Inconclusive;
            }
            Solution::Aborted(_) => return TrialEnd::Unfinished,
            Solution::Halted(_) => return TrialEnd::Inconclusive,
        }
        let values: Vec<Term> = (0..variables).map(|at| machine.query_term(at)).collect();
        domains.push(values.iter().map(|&it| prolog::clpfd::domain_text(machine, it)).collect());
        let values = machine.store.new_compound(atom!("values"), &values);
        answers.push(machine.store.save(values, Attributes::Drop));
        if !machine.may_have_more_solutions() {
            return TrialEnd::Exhausted;
        } else if answers.len() >= most_answers {
            return TrialEnd::Enough;
        }
    }
}

pub fn is_resource_error(ball: &Stored) -> bool {
    ball.symbol(0) == Cell::functor(atom!("error"), 2)
        && ball.symbol(ball.arguments(0).start) == Cell::functor(atom!("resource_error"), 1)
}

/// Ends the trial with a halt, which no `catch/3` can turn into a result.
fn unavailable(_: &mut Machine, _: &[Term]) -> Outcome {
    Err(Exception::Halt(1))
}

/// An input that is always at its end, and notes that it was asked.
struct NoInput(Arc<AtomicBool>);

impl io::Read for NoInput {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        self.0.store(true, Ordering::Relaxed);
        Ok(0)
    }
}
