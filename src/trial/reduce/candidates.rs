//! Running candidates in a scratch engine.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustc_hash::{FxHashMap, FxHashSet};

use super::guarded;
use super::program::Program;
use crate::clock::Instant;
use crate::machine::{Clause, End, Exception, Machine, ModuleId, Outcome};
use crate::prolog::State;
use crate::prolog::closures::{self, Closure};
use crate::prolog::load::{self};
use crate::prolog::tabling;
use crate::term::atom::atom;
use crate::term::room::has_room_for;
use crate::term::{Atom, Attributes, Cell, OccursCheck, Stored, Term};
use crate::trial::scratch::Scratch;

/// A survey keeps so many calls of each predicate that a head matched, and so many that none did.
const MOST_SAMPLES: usize = 12;
const CELLS_OF_A_SAMPLE: usize = 100;
/// The most memory that it takes to give a rule its guards, for each of its cells.
const BYTES_PER_CELL: usize = 500;
/// A candidate may take this many times the inferences of the whole program, and so many more.
const SLOWDOWN: u64 = 8;
const SPARE_INFERENCES: u64 = 5000;

/// What a run of a candidate did.
#[derive(Default)]
pub struct Coverage {
    /// The heads and goals, by rule and position.
    pub reached: FxHashSet<(usize, usize)>,
    /// The rules whose head, as it was written, matched some call.
    pub matched: FxHashSet<usize>,
    pub called: FxHashSet<usize>,
    /// Unlike calls, by predicate and by whether any head matched. Only a survey keeps them.
    pub samples: FxHashMap<(usize, bool), Vec<Stored>>,
    /// For each rule, whether it is hidden.
    hidden: Arc<[bool]>,
    is_survey: bool,
    has_match: bool,
    has_generalised: bool,
    state_differs: bool,
}

pub struct Candidates {
    machine: Machine,
    /// What the running candidate has done so far. The guards write to it.
    coverage: Arc<Mutex<Coverage>>,
    hidden: Arc<[bool]>,
    deadline: Instant,
    occurs_check: OccursCheck,
    most_inferences: Option<u64>,
    /// The predicates that have changed since the machine got them.
    stale: FxHashSet<usize>,
}

impl Candidates {
    /// Surveys the whole program. Gives nothing unless it fails here too, and in time.
    pub fn start(program: &Program, deadline: Instant) -> Option<(Candidates, Coverage)> {
        // Not every Prolog copes with cycles, so a program that builds none must not begin to.
        let strict = (program.occurs_check == OccursCheck::False).then_some(OccursCheck::Error);
        strict.into_iter().chain([program.occurs_check]).find_map(|occurs_check| {
            let (machine, stale) = (scratch_machine(program), FxHashSet::default());
            let mut candidates = Candidates {
                machine,
                coverage: Arc::default(),
                hidden: Arc::default(),
                deadline,
                occurs_check,
                most_inferences: None,
                stale,
            };
            candidates.load(program)?;
            let run = candidates.run(program, true)?;
            candidates.most_inferences =
                Some(candidates.machine.inferences() * SLOWDOWN + SPARE_INFERENCES);
            Some((candidates, run))
        })
    }

    pub fn has_time(&self) -> bool {
        Instant::now() < self.deadline
    }

    pub fn note_change(&mut self, procedure: usize) {
        self.stale.insert(procedure);
    }

    pub fn note_hidden(&mut self, program: &Program) {
        self.hidden = program.rules.iter().map(|rule| rule.is_hidden).collect();
        self.stale.extend(0..program.procedures.len());
    }

    pub fn extend_deadline(&mut self, deadline: Instant) {
        self.deadline = deadline;
    }

    /// The run, if the query fails and no guard objects.
    pub fn run(&mut self, program: &Program, is_survey: bool) -> Option<Coverage> {
        let has_tables = program.procedures.iter().any(|procedure| procedure.is_tabled);
        if (program.has_state() || has_tables) && self.most_inferences.is_some() {
            self.load(program)?;
        }
        for procedure in std::mem::take(&mut self.stale) {
            self.define(program, procedure)?;
        }
        let machine = &mut self.machine;
        *lock(&self.coverage) =
            Coverage { is_survey, hidden: self.hidden.clone(), ..Coverage::default() };
        machine.limits.inferences = self.most_inferences.map(|most| machine.inferences() + most);
        machine.limits.deadline = Some(self.deadline);
        fails(machine, atom!("$trial")).then(|| std::mem::take(&mut *lock(&self.coverage)))
    }

    fn load(&mut self, program: &Program) -> Option<()> {
        let mut machine = scratch_machine(program);
        for &(name, arity, guard) in GUARDS {
            let coverage = self.coverage.clone();
            let closure: Closure =
                Arc::new(move |machine, arguments| guard(&mut lock(&coverage), machine, arguments));
            closures::define(&mut machine, Atom::new(name), arity, closure);
        }
        load::text(&mut machine, "guards", include_str!("guards.pl")).ok()?;
        machine.store.occurs_check = self.occurs_check;
        (machine.operators, machine.flags) = (program.operators.clone(), program.flags.clone());
        for procedure in program.procedures.iter().filter(|procedure| !procedure.is_fixed) {
            let name = guarded::heads_name(procedure);
            let id = machine.database.intern(ModuleId::USER, name, procedure.arity);
            machine.database.declare(id, false);
            for index in procedure.rules.clone() {
                self.has_time().then_some(())?;
                let term = guarded::head_clause(&program.rules[index], index, name);
                machine.database.add(id, Clause::new(term, ModuleId::USER), End::Back);
            }
        }
        self.machine = machine;
        self.note_hidden(program);
        Some(())
    }

    fn define(&mut self, program: &Program, number: usize) -> Option<()> {
        let rules = &program.rules[program.procedures[number].rules.clone()];
        let cells: usize = rules.iter().map(|rule| rule.term.cells.len()).sum();
        // Running out of memory ends the search just as running out of time does.
        if !has_room_for(cells.saturating_mul(BYTES_PER_CELL)) {
            self.deadline = Instant::now();
        }
        let procedure = &program.procedures[number];
        let mut terms = Vec::new();
        if procedure.is_fixed {
            terms.extend(program.rules_of(number).iter().map(|rule| rule.term.clone()));
        } else {
            terms.push(guarded::entry_clause(procedure, number));
            for index in procedure.rules.clone().filter(|&index| !program.rules[index].is_hidden) {
                self.has_time().then_some(())?;
                terms.extend(guarded::clauses(program, index));
            }
        }
        let database = &mut self.machine.database;
        let id = database.intern(ModuleId::USER, procedure.name, procedure.arity);
        database.erase_where(id, |_| true);
        database.declare(id, procedure.is_dynamic);
        if procedure.is_tabled {
            tabling::table_with(&mut self.machine, id, procedure.modes.clone());
        }
        for term in terms {
            self.machine.database.add(id, Clause::new(term, ModuleId::USER), End::Back);
        }
        Some(())
    }
}

/// Whether the text loads without an error, and `sliced_query` then fails before the deadline.
pub fn check(program: &Program, text: &str, deadline: Instant) -> bool {
    let mut machine = scratch_machine(program);
    machine.limits.deadline = Some(deadline);
    load::text(&mut machine, "sliced", text).is_ok()
        && State::of(&mut machine).messages.errors == 0
        && fails(&mut machine, atom!("sliced_query"))
}

fn scratch_machine(program: &Program) -> Machine {
    let mut machine = Scratch::empty(false).machine;
    machine.limits.memory = program.memory;
    machine
}

/// A failure after a limit was passed does not count: the program may have caught its error.
fn fails(machine: &mut Machine, goal: Atom) -> bool {
    matches!(machine.call_once(goal.into()), Ok(false))
        && machine.limits.inferences.is_none_or(|limit| machine.inferences() <= limit)
        && machine.limits.deadline.is_none_or(|deadline| Instant::now() <= deadline)
}

fn lock(coverage: &Mutex<Coverage>) -> MutexGuard<'_, Coverage> {
    coverage.lock().unwrap_or_else(PoisonError::into_inner)
}

type Guard = fn(&mut Coverage, &mut Machine, &[Term]) -> Outcome;

const GUARDS: &[(&str, usize, Guard)] = &[
    ("$reject", 0, |_, _, _| reject()),
    ("$reach", 2, reach),
    ("$matched", 1, matched),
    ("$called", 2, called),
    ("$generalised", 0, generalised),
    ("$writes", 0, writes),
    ("$reads", 0, reads),
];

/// No `catch/3` stops a halt.
fn reject() -> Outcome {
    Err(Exception::Halt(1))
}

fn number(machine: &Machine, term: Term) -> usize {
    machine.store.as_int(term).unwrap_or_default() as usize
}

fn reach(run: &mut Coverage, machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let place = (number(machine, arguments[0]), number(machine, arguments[1]));
    run.reached.insert(place);
    Ok(true)
}

fn matched(run: &mut Coverage, machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let rule = number(machine, arguments[0]);
    if run.hidden.get(rule) == Some(&true) {
        return reject();
    }
    run.matched.insert(rule);
    run.has_match = true;
    Ok(false)
}

fn called(run: &mut Coverage, machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let procedure = number(machine, arguments[0]);
    run.called.insert(procedure);
    let key = (procedure, std::mem::take(&mut run.has_match));
    if !run.is_survey || run.samples.get(&key).is_some_and(|kept| kept.len() >= MOST_SAMPLES) {
        return Ok(false);
    }
    let mut call = Stored { cells: vec![arguments[1].cell], blobs: Vec::new() };
    let mut cells = 0;
    machine.store.copy_out(&mut call, 0, Attributes::Drop, None, |_, arity| {
        let has_room = cells < CELLS_OF_A_SAMPLE;
        cells += 1 + arity;
        has_room
    });
    let outline =
        |call: &Stored| call.arguments(0).map(|at| call.symbol(at)).collect::<Vec<Cell>>();
    let samples = run.samples.entry(key).or_default();
    if samples.iter().all(|sample| outline(sample) != outline(&call)) {
        samples.push(call);
    }
    Ok(false)
}

fn generalised(run: &mut Coverage, _: &mut Machine, _: &[Term]) -> Outcome {
    run.has_generalised = true;
    Ok(true)
}

/// After a dropped goal, the original might not have come here at all.
fn writes(run: &mut Coverage, _: &mut Machine, _: &[Term]) -> Outcome {
    run.state_differs |= run.has_generalised;
    Ok(true)
}

fn reads(run: &mut Coverage, _: &mut Machine, _: &[Term]) -> Outcome {
    if run.state_differs { reject() } else { Ok(true) }
}
