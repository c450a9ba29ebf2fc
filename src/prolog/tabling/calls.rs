//! Answering a call of a tabled predicate from its table, and adding what its clauses find.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::declaring::Mode;
use super::evaluation::{Branch, Evaluation, Next, Position, ReaderId};
use super::rows::Rows;
use super::table::{Status, Table, call_key, flat_variables, select};
use super::variants::{Codec, Key, TermList};
use crate::machine::{Exception, Machine, ModuleId, Outcome, PredicateId, Work};
use crate::prolog::State;
use crate::prolog::builtins::expect;
use crate::term::atom::{self, atom};
use crate::term::{Atom, Term};

/// The first number of a retry's state has one of these in its low bits, and says whom it is for.
/// A complete table, by its id. The second number is that of the next answer.
const FROM_COMPLETE: i64 = 0;
/// The table at this position, whose call has run clauses.
const AFTER_RUN: i64 = 1;
const FROM_READER: i64 = 2;

#[derive(Default)]
pub struct Space {
    /// The key of each table's call, which starts with its predicate.
    calls: Rows,
    tables: Vec<Table>,
    /// The id of the first table. Ids are not used again, since a call may outlast its table.
    first_id: i64,
    /// The complete tables that were being read when all were forgotten, by id.
    forgotten: FxHashMap<i64, Table>,
    evaluation: Evaluation,
    pub codec: Codec,
    key: Key,
    /// The generation of the database when the oldest table was made.
    generation: u64,
    row_bytes: usize,
}

/// The global variable that holds the current [`Branch`], which is how backtracking restores it.
fn branch_holder(machine: &mut Machine) -> Term {
    static NAME: LazyLock<Atom> = LazyLock::new(|| atom!("$branch").private());
    machine.global(*NAME)
}

fn current_branch(machine: &mut Machine) -> Option<Branch> {
    let holder = branch_holder(machine);
    let bits = machine.store.as_int(machine.store.argument(holder, 0))?;
    let (reader, answer) = ((bits >> 31) as ReaderId, (bits >> 1 & ((1 << 30) - 1)) as u32);
    Some(Branch { reader, answer, is_new: bits & 1 == 1 })
}

fn set_branch(machine: &mut Machine, Branch { reader, answer, is_new }: Branch) {
    let bits = i64::from(reader) << 31 | i64::from(answer) << 1 | i64::from(is_new);
    let (holder, bits) = (branch_holder(machine), machine.store.new_int(bits));
    machine.store.set_argument(holder, 0, bits);
}

impl Space {
    pub fn bytes(&self) -> usize {
        self.row_bytes + self.codec.bytes + self.evaluation.bytes()
    }

    pub fn table(&self, key: &Key) -> Option<&Table> {
        self.calls.find(&key.cells).map(|number| &self.tables[number as usize])
    }

    pub fn call(&mut self, machine: &mut Machine, arguments: &[Term]) -> Outcome {
        machine.require_room(self.codec.bytes_to_decode)?;
        let Some([state, answer]) = machine.retry_state() else {
            arguments.iter().try_for_each(|&own| machine.check_room(own, Work::Table))?;
            return Ok(self.begin_call(machine, arguments));
        };
        Ok(match (state & 3, state >> 2) {
            (FROM_COMPLETE, id) => self.give_complete(machine, arguments, id, answer as u32),
            (AFTER_RUN, position) => self.after_run(machine, arguments, position as Position),
            (_, reader) => self.give_open(machine, arguments, reader as ReaderId),
        })
    }

    /// Leaves the key of a call in `self.key`, and finds its table.
    fn find(&mut self, machine: &mut Machine, id: PredicateId, arguments: &[Term]) -> Option<u32> {
        let modes = State::read(machine).tables.modes.get(&id).cloned();
        let (store, key) = (&mut machine.store, &mut self.key);
        call_key(store, &mut self.codec, key, id, modes.as_deref(), arguments);
        self.calls.find(&self.key.cells)
    }

    fn begin_call(&mut self, machine: &mut Machine, arguments: &[Term]) -> bool {
        let (predicate, branch) = (machine.running_predicate(), self.settle(machine));
        let is_stale = self.generation != machine.database.generation;
        if branch.is_none() && is_stale && State::read(machine).tables.is_incremental {
            self.forget(machine);
        }
        let Some(number) = self.find(machine, predicate, arguments) else {
            let position = self.add_table(machine, predicate, arguments);
            return self.run(machine, arguments, position, position);
        };
        match self.tables[number as usize].status {
            Status::Open(position) => self.begin_reading(machine, arguments, branch, position),
            _ => self.give_complete(machine, arguments, self.first_id + i64::from(number), 0),
        }
    }

    /// Drops the tables that an exception has left unfinished, and gives the current branch.
    #[inline]
    fn settle(&mut self, machine: &mut Machine) -> Option<Branch> {
        if self.evaluation.open.is_empty() {
            return None;
        }
        let branch = current_branch(machine);
        if let Some(first) = self.evaluation.broken_inside(branch) {
            self.close(first, false);
        }
        branch
    }

    fn add_table(&mut self, machine: &Machine, predicate: PredicateId, call: &[Term]) -> Position {
        if self.tables.is_empty() {
            self.generation = machine.database.generation;
        }
        let modes = State::read(machine).tables.modes.get(&predicate).cloned();
        let flat = flat_variables(&select(modes.as_deref(), call, true));
        let is_flat = flat.iter().map(|own| own.cell).eq(self.key.variables.iter().copied());
        let number = self.calls.push(&self.key.cells, self.key.cells.len());
        self.row_bytes += Rows::bytes_of_row(self.key.cells.len()) + 2 * size_of::<Table>();
        let position = self.evaluation.open_table(number);
        let (variables, status) = (self.key.variables.len(), Status::Open(position));
        self.tables.push(Table { predicate, modes, variables, is_flat, status });
        position
    }

    fn close(&mut self, first: Position, is_complete: bool) {
        for mut open in self.evaluation.close(first, is_complete) {
            open.answers.seal();
            self.tables[open.table as usize].status = match is_complete {
                true => Status::Complete(open.answers),
                false => {
                    self.calls.retire(open.table);
                    Status::Dropped
                }
            };
        }
    }

    /// Has the call of the table at `caller` run the clauses of the table at `position`.
    fn run(
        &mut self,
        machine: &mut Machine,
        arguments: &[Term],
        caller: Position,
        position: Position,
    ) -> bool {
        machine.retry_with([(caller as i64) << 2 | AFTER_RUN, 0]);
        set_branch(machine, self.evaluation.begin_run(caller, position));
        let number = self.evaluation.open[position].table;
        let table = &self.tables[number as usize];
        if caller == position {
            // The call itself can run unless it is more special than its table.
            let template = table.template(&mut machine.store, arguments, &mut self.codec);
            let is_general = template.iter().all(|term| machine.store.attributes(*term).is_none())
                && (table.modes.is_none() || flat_variables(&template).len() == template.len());
            if is_general {
                let answer = machine.store.new_compound(atom!("answer"), &template);
                machine.fill_table(Term::NIL, answer);
                return false;
            }
        }
        let keys = self.codec.decode(&mut machine.store, &self.calls.cells(number)[1..]);
        let (mut keys, own) = (keys.into_iter(), &machine.database[table.predicate]);
        let (module, name, arity) = (own.module, own.name, own.arity);
        let argument = |at: usize| {
            let is_key = table.modes.as_ref().is_none_or(|modes| modes[at] == Mode::Key);
            is_key.then(|| keys.next()).flatten().unwrap_or_else(|| machine.store.new_variable())
        };
        let arguments: TermList = (0..arity).map(argument).collect();
        let template = table.template(&mut machine.store, &arguments, &mut self.codec);
        let answer = machine.store.new_compound(atom!("answer"), &template);
        let goal =
            [machine.database[module].name.into(), machine.store.new_compound(name, &arguments)];
        let goal = machine.store.new_compound(atom::COLON, &goal);
        machine.fill_table(goal, answer);
        false
    }

    fn after_run(&mut self, machine: &mut Machine, arguments: &[Term], caller: Position) -> bool {
        if let Some(first) = self.evaluation.broken_after(caller) {
            self.close(first, false);
        }
        match self.evaluation.end_run(caller) {
            Next::Replay(position) => self.run(machine, arguments, caller, position),
            Next::Complete => {
                let id = self.first_id + i64::from(self.evaluation.open[caller].table);
                self.close(caller, true);
                self.give_complete(machine, arguments, id, 0)
            }
            Next::Read => {
                let branch = current_branch(machine);
                self.begin_reading(machine, arguments, branch, caller)
            }
        }
    }

    fn begin_reading(
        &mut self,
        machine: &mut Machine,
        arguments: &[Term],
        branch: Option<Branch>,
        source: Position,
    ) -> bool {
        let reader = branch.and_then(|branch| self.evaluation.begin_reading(branch, source));
        reader.is_some_and(|reader| self.give_open(machine, arguments, reader))
    }

    fn give_open(&mut self, machine: &mut Machine, arguments: &[Term], reader: ReaderId) -> bool {
        let Some((branch, source)) = self.evaluation.read(reader) else { return false };
        machine.retry_with([i64::from(reader) << 2 | FROM_READER, 0]);
        set_branch(machine, branch);
        let answer = source.answers.cells(branch.answer);
        self.tables[source.table as usize].give(
            &mut machine.store,
            arguments,
            answer,
            &mut self.codec,
        )
    }

    fn give_complete(
        &mut self,
        machine: &mut Machine,
        call: &[Term],
        id: i64,
        number: u32,
    ) -> bool {
        let table = match usize::try_from(id - self.first_id) {
            Ok(index) => self.tables.get(index),
            Err(_) => self.forgotten.get(&id),
        };
        let Some(table @ Table { status: Status::Complete(answers), .. }) = table else {
            return false;
        };
        if number + 1 < answers.len() {
            machine.retry_with([id << 2 | FROM_COMPLETE, i64::from(number) + 1]);
        }
        number < answers.len()
            && table.give(&mut machine.store, call, answers.cells(number), &mut self.codec)
    }

    /// Leaves the key of an answer in `self.key`, and gives the length of the part that tells
    /// answers apart.
    #[inline]
    fn encode_answer(
        &mut self,
        machine: &mut Machine,
        position: Position,
        answer: Term,
    ) -> Result<usize, Exception> {
        machine.check_room(answer, Work::Table)?;
        let table = &self.tables[self.evaluation.open[position].table as usize];
        let values = machine.store.argument_cells(answer.cell).iter();
        let values: TermList = values.map(|&cell| cell.into()).collect();
        let (keys, moded) = values.split_at(table.variables.min(values.len()));
        self.key.clear();
        self.codec.encode(&mut machine.store, keys, &mut self.key);
        let key_length = self.key.cells.len();
        self.codec.encode(&mut machine.store, moded, &mut self.key);
        match self.key.has_attributes() {
            true => Err(Exception::Type("free_of_attvar", answer)),
            false => Ok(key_length),
        }
    }

    /// Stores the answer in `self.key`, unless the row `old` is the same.
    fn store_answer(&mut self, position: Position, key_length: usize, old: Option<u32>) {
        let answers = &mut self.evaluation.open[position].answers;
        if let Some(old) = old {
            if answers.cells(old) == self.key.cells {
                return;
            }
            answers.retire(old);
        }
        answers.push(&self.key.cells, key_length);
        self.row_bytes += Rows::bytes_of_row(self.key.cells.len());
        self.evaluation.wake_readers(position);
    }

    /// Succeeds only if `'$fill_table'/2` has more to do than to look for the next answer.
    pub fn add_answer(&mut self, machine: &mut Machine, answer: Term, next: Term) -> Outcome {
        let Some(branch) = self.settle(machine).filter(|branch| branch.is_new) else {
            return Ok(false);
        };
        let position = self.evaluation.owner(branch);
        let key_length = self.encode_answer(machine, position, answer)?;
        let open = &self.evaluation.open[position];
        let (table, old) =
            (&self.tables[open.table as usize], open.answers.find(&self.key.cells[..key_length]));
        let (Some(modes), Some(old)) = (&table.modes, old) else {
            self.store_answer(position, key_length, old);
            // A call without variables can have no other answer.
            return Ok(self.key.cells.is_empty() && machine.store.unify(next, atom!("done").into()));
        };
        let old_values = self.codec.decode(&mut machine.store, open.answers.cells(old));
        let mut values = machine.store.arguments(answer);
        let (mut goals, mut is_changed) = (Vec::new(), false);
        let moded = modes.iter().filter(|&&mode| mode != Mode::Key);
        for (at, &mode) in (table.variables..).zip(moded) {
            values[at] = join(machine, mode, old_values[at], values[at], &mut goals);
            is_changed |= values[at].cell != old_values[at].cell;
        }
        if !is_changed {
            return Ok(false);
        }
        // The old values may share variables with the old key.
        for (&key, &old_key) in values.iter().zip(&old_values).take(table.variables) {
            machine.store.unify(key, old_key);
        }
        let joined = machine.store.new_compound(atom!("answer"), &values);
        if goals.is_empty() {
            return self.replace_answer(machine, joined).map(|_| false);
        }
        let parts = [machine.store.new_list(&goals), joined];
        let work = machine.store.new_compound(atom!("join"), &parts);
        Ok(machine.store.unify(next, work))
    }

    pub fn replace_answer(&mut self, machine: &mut Machine, answer: Term) -> Outcome {
        let Some(branch) = self.settle(machine) else { return Ok(false) };
        let position = self.evaluation.owner(branch);
        let key_length = self.encode_answer(machine, position, answer)?;
        let old = self.evaluation.open[position].answers.find(&self.key.cells[..key_length]);
        self.store_answer(position, key_length, old);
        Ok(true)
    }

    pub fn is_being_filled(&mut self, machine: &mut Machine, goal: Term) -> Outcome {
        let (module, goal) = machine.split_module(ModuleId::USER, goal);
        let (name, arity) = expect::callable(machine, goal)?;
        let alias = machine.database.intern(module, name, arity);
        let Some(id) =
            machine.database.meaning(alias).filter(|&id| machine.database[id].is_tabled())
        else {
            let indicator = machine.indicator_of(alias);
            return Err(Exception::Permission("tnot", "non_tabled_procedure", indicator));
        };
        self.settle(machine);
        let number = self.find(machine, id, &machine.store.arguments(goal));
        Ok(number.is_some_and(|own| matches!(self.tables[own as usize].status, Status::Open(_))))
    }

    /// Drops every table, and says whether it could. A call that is reading one goes on reading it.
    pub fn forget(&mut self, machine: &mut Machine) -> bool {
        if self.settle(machine).is_some() {
            return false;
        }
        let old = std::mem::take(self);
        self.first_id = old.first_id + old.tables.len() as i64;
        let states = machine.table_retries().map(|[state, _]| state);
        let in_use: Vec<i64> =
            states.filter(|own| own & 3 == FROM_COMPLETE).map(|own| own >> 2).collect();
        if !in_use.is_empty() {
            let all = (old.first_id..).zip(old.tables).chain(old.forgotten);
            self.forgotten = all.filter(|(id, _)| in_use.contains(id)).collect();
            self.codec = old.codec;
        }
        true
    }
}

/// The value that a mode keeps of an old and a new one. Where Prolog must work that out, it is a
/// variable, and what binds it is added to `goals`.
fn join(machine: &mut Machine, mode: Mode, old: Term, new: Term, goals: &mut Vec<Term>) -> Term {
    let (name, closure) = match mode {
        Mode::Key | Mode::First => return old,
        Mode::Last => return new,
        Mode::Min => return if machine.store.compare(new, old).is_lt() { new } else { old },
        Mode::Max => return if machine.store.compare(new, old).is_gt() { new } else { old },
        Mode::Sum => (atom!("sum"), Term::NIL),
        Mode::Lattice(module, name) => (atom!("lattice"), machine.qualify(module, name.into())),
        Mode::Order(module, name) => (atom!("po"), machine.qualify(module, name.into())),
    };
    let kept = machine.store.new_variable();
    goals.push(machine.store.new_compound(name, &[closure, old, new, kept]));
    kept
}
