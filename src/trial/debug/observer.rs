//! The built-ins that `observer.pl` calls, which write down the computation tree of a run.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::effects::{Effect, Effects, unqualified};
use super::program::{Name, Observed, TableRole, has_cut};
use super::samples::Samples;
use super::tree::{Call, CallId, Evidence, Exit, Moment, Status, Step, StepId, Tree};
use super::wording::arguments_key;
use crate::machine::{ClauseId, Exception, Machine, ModuleId, Outcome};
use crate::term::atom::{self, atom};
use crate::term::{Atom, Attributes, Term};
use crate::trial::reduce::builtins::added_arguments;

/// What one run has shown.
#[derive(Default)]
pub struct Observation {
    pub tree: Tree,
    pub samples: Samples,
    pub effects: Effects,
    /// The call that was running last.
    pub active: CallId,
    /// For each clause of the scratch engine that has text, the same clause of the user's engine.
    pub originals: FxHashMap<ClauseId, ClauseId>,
    predicates: Arc<[Observed]>,
    /// The names and arities of the observed predicates.
    own: FxHashSet<(Atom, usize)>,
    most_calls: u64,
    moment: Moment,
    /// For each call of a predicate with a cut, the first step of its latest clause.
    cut_clauses: FxHashMap<CallId, (StepId, bool)>,
    table_calls: FxHashMap<(Name, String), CallId>,
    table_answers: FxHashMap<(Name, String), (StepId, Moment)>,
}

type Hook = fn(&mut Observation, &mut Machine, &[Term]) -> Outcome;

pub const HOOKS: [(&str, usize, Hook); 11] = [
    ("$debug_call", 3, Observation::call),
    ("$debug_clause", 4, Observation::clause),
    ("$debug_exit", 4, Observation::exit),
    ("$debug_fail", 1, Observation::fail),
    ("$debug_raise", 2, Observation::raise),
    ("$debug_goal", 3, Observation::goal),
    ("$debug_mark", 1, Observation::mark),
    ("$debug_cut", 0, Observation::cut),
    ("$debug_commit", 1, Observation::commit),
    ("$debug_refuted", 1, Observation::searched),
    ("$debug_collected", 1, Observation::searched),
];

/// The tabled predicate that runs the clauses of the one with this number, under observation.
pub fn stand_in_name(number: usize) -> Atom {
    Atom::new(&format!("debug table {number}"))
}

/// Ends the run in a way that the program cannot catch.
pub fn stop(machine: &mut Machine) -> Exception {
    Exception::Abort(Box::new(machine.store.save(atom!("$debug_stop").into(), Attributes::Drop)))
}

/// Where the run is. It is kept in a global variable, so that backtracking restores it.
#[derive(Clone, Copy)]
struct Place {
    step: StepId,
    /// The running goal is a library predicate that may use every answer of what it calls.
    is_collecting: bool,
}

impl Place {
    fn get(machine: &mut Machine) -> Option<Place> {
        let holder = machine.global(atom!("$debug_place"));
        let code = machine.store.as_int(machine.store.argument(holder, 0))?;
        Some(Place { step: (code >> 1) as StepId, is_collecting: code & 1 == 1 })
    }

    fn set(self, machine: &mut Machine) {
        let holder = machine.global(atom!("$debug_place"));
        let code = (self.step as usize) << 1 | usize::from(self.is_collecting);
        machine.store.set_argument(holder, 0, code.into());
    }
}

fn number(machine: &Machine, term: Term) -> u32 {
    machine.store.as_int(term).unwrap_or_default() as u32
}

impl Observation {
    pub fn new(predicates: Arc<[Observed]>, samples: Samples, most_calls: u64) -> Observation {
        let own = predicates.iter().map(|own| (own.name.name, own.name.arity)).collect();
        Observation { samples, predicates, own, most_calls, ..Observation::default() }
    }

    fn predicate(&self, call: CallId) -> Option<&Observed> {
        self.predicates.get(self.tree.call(call).predicate as usize)
    }

    fn call_mut(&mut self, call: CallId) -> &mut Call {
        &mut self.tree.calls[call as usize]
    }

    fn call_count(&self) -> CallId {
        self.tree.calls.len() as CallId
    }

    fn add_step(&mut self, step: Step) -> StepId {
        self.tree.steps.push(step);
        self.tree.steps.len() as StepId - 1
    }

    fn advance(&mut self, from: StepId, evidence: Evidence) -> StepId {
        self.add_step(Step { previous: Some(from), evidence, ..self.tree.step(from).clone() })
    }

    /// A call has one answer on average, but a deep recursion may pass up far more than that.
    fn check_size(&self, machine: &mut Machine) -> Result<(), Exception> {
        let size = self.tree.calls.len().max(self.tree.exits.len() / 2);
        if size as u64 > self.most_calls { Err(stop(machine)) } else { Ok(()) }
    }

    fn touch_state(&mut self, call: CallId) {
        let mut next = Some(call);
        while let Some(call) = next.filter(|&call| !self.tree.call(call).touches_state) {
            self.call_mut(call).touches_state = true;
            next = self.tree.parent(call);
        }
    }

    /// `'$debug_call'(+Predicate, +Goal, -Call)`
    fn call(&mut self, machine: &mut Machine, arguments: &[Term]) -> Outcome {
        let (id, place) = (self.call_count(), Place::get(machine));
        self.check_size(machine)?;
        let parent = place.map(|place| self.tree.step(place.step).call);
        let moment = parent.and_then(|parent| self.tree.call(parent).latest).map_or(0, |at| at.1);
        let elder_sibling =
            parent.and_then(|parent| self.call_mut(parent).youngest_child.replace(id));
        self.tree.calls.push(Call {
            predicate: number(machine, arguments[0]),
            status: Status::Open,
            began: machine.inferences(),
            last_seen: self.moment,
            context: place.map(|place| (place.step, moment)),
            elder_sibling,
            youngest_child: None,
            latest_exit: None,
            latest: None,
            culprit: None,
            is_collected: place.is_some_and(|place| place.is_collecting),
            touches_state: false,
            is_in_table: parent.is_some_and(|parent| self.tree.call(parent).is_in_table),
            is_provisional: false,
        });
        self.active = id;
        if let Some(&Observed { name, is_dynamic, table, .. }) = self.predicate(id) {
            if is_dynamic {
                self.touch_state(id);
            }
            if table != TableRole::None {
                let key = (name, arguments_key(machine, arguments[1]));
                self.call_in_table(id, table, key);
            }
        }
        self.samples.call(machine, id, arguments[1]);
        Ok(machine.store.unify(arguments[2], (id as usize).into()))
    }

    fn call_in_table(&mut self, id: CallId, role: TableRole, key: (Name, String)) {
        if role == TableRole::Filler {
            self.call_mut(id).is_in_table = true;
            self.call_mut(id).is_provisional = true;
        }
        // Whatever lies between this call and the filling of a table may have seen too few answers.
        let mut next = Some(id).filter(|_| self.tree.call(id).is_in_table);
        while let Some(call) = next.filter(|&call| !self.tree.call(call).is_provisional) {
            self.call_mut(call).is_provisional = true;
            next = self.tree.parent(call);
        }
        if role == TableRole::Reader {
            let first = *self.table_calls.entry(key).or_insert(id);
            self.tree.table_fillers.extend((first != id).then_some((id, first)));
        }
    }

    /// `'$debug_clause'(+Call, +Goal, -Body, -Module)` gives each clause whose head matches.
    fn clause(&mut self, machine: &mut Machine, arguments: &[Term]) -> Outcome {
        let (call, goal, body) = (number(machine, arguments[0]), arguments[1], arguments[2]);
        self.active = call;
        let (mut clause, mut module, mut previous) = (None, ModuleId::USER, None);
        let mut cuts = false;
        let observed = self.predicate(call).map(|own| (own.id, own.table));
        if let Some((predicate, TableRole::Reader)) = observed {
            let name = stand_in_name(self.tree.call(call).predicate as usize);
            let stand_in = machine.store.new_compound(name, &machine.store.arguments(goal));
            module = machine.database[predicate].module;
            machine.store.unify(stand_in, body);
        } else if let Some((predicate, _)) = observed {
            let Some((id, _)) = machine.next_clause(predicate, goal) else { return Ok(false) };
            if !machine.unify_clause(id, goal, body)? {
                return Ok(false);
            }
            let found = &machine.database[id];
            // An asserted clause may have been given the number of one that was retracted.
            let original = found.source.and_then(|_| self.originals.get(&id).copied());
            clause = Some(original.unwrap_or(ClauseId::ASSERTED_FACT));
            (module, cuts) = (found.module, has_cut(found));
            previous = self.passed_cuts(call);
        } else if !machine.store.unify(goal, body) {
            return Ok(false);
        }
        let first_call = self.call_count();
        let step =
            self.add_step(Step { call, clause, first_call, previous, evidence: Evidence::Head });
        if cuts || previous.is_some() {
            self.cut_clauses.insert(call, (step, cuts));
        }
        Place { step, is_collecting: false }.set(machine);
        let module = machine.database[module].name;
        Ok(machine.store.unify(arguments[3], module.into()))
    }

    /// The steps which say that each earlier clause of a call failed before it reached its cut.
    fn passed_cuts(&mut self, call: CallId) -> Option<StepId> {
        let (head, cuts) = self.cut_clauses.remove(&call)?;
        let head = self.tree.step(head).clone();
        match self.children_since(call, head.first_call).filter(|_| cuts) {
            Some(calls) => Some(self.add_step(Step { evidence: Evidence::Search(calls), ..head })),
            None => head.previous,
        }
    }

    fn children_since(&self, call: CallId, first: CallId) -> Option<std::ops::Range<CallId>> {
        let youngest = self.tree.call(call).youngest_child.filter(|&child| child >= first)?;
        Some(first..youngest + 1)
    }

    /// `'$debug_exit'(+Call, +Goal, +Instance, +IsLast)`
    fn exit(&mut self, machine: &mut Machine, arguments: &[Term]) -> Outcome {
        let (call, goal) = (number(machine, arguments[0]), arguments[1]);
        let Some(place) = Place::get(machine) else { return Ok(false) };
        self.pass_moment(machine, arguments[2], goal)?;
        self.check_size(machine)?;
        self.call_mut(call).last_seen = self.moment;
        let mut source = (place.step, self.moment);
        if let Some(own) = self.predicate(call).filter(|own| own.table != TableRole::None) {
            // An answer from a table rests on its first proof, which cannot have used itself.
            let key = (own.name, arguments_key(machine, goal));
            source = *self.table_answers.entry(key).or_insert(source);
        }
        let id = self.tree.exits.len() as u32;
        let previous = self.call_mut(call).latest_exit.replace(id);
        let (step, moment) = source;
        let ordinal = previous.map_or(0, |previous| self.tree.exit(previous).ordinal + 1);
        self.tree.exits.push(Exit { call, step, moment, previous, ordinal, is_committed: false });
        if machine.store.as_atom(arguments[3]) == Some(atom::TRUE) {
            self.finish(call, Status::Exhausted);
        }
        self.samples.answer(machine, call, goal);
        if let Some((from, _)) = self.tree.call(call).context {
            let step = self.advance(from, Evidence::Answer(id));
            self.active = self.tree.step(step).call;
            Place { step, is_collecting: self.tree.call(call).is_collected }.set(machine);
        }
        Ok(true)
    }

    fn finish(&mut self, call: CallId, status: Status) {
        self.call_mut(call).status = status;
        self.cut_clauses.remove(&call);
        self.active = self.tree.parent(call).unwrap_or(call);
    }

    /// `'$debug_fail'(+Call)`
    fn fail(&mut self, machine: &mut Machine, arguments: &[Term]) -> Outcome {
        self.finish(number(machine, arguments[0]), Status::Exhausted);
        Ok(false)
    }

    /// `'$debug_raise'(+Call, +Ball)` notes an error on its way up, and raises it again.
    fn raise(&mut self, machine: &mut Machine, arguments: &[Term]) -> Outcome {
        let (call, ball) = (number(machine, arguments[0]), arguments[1]);
        let formal = machine.store.matches::<2>(ball, atom!("error")).map(|[formal, _]| formal);
        if formal.is_some_and(|formal| {
            machine.store.matches::<1>(formal, atom!("resource_error")).is_some()
        }) {
            self.active = call;
            return Err(stop(machine));
        }
        self.finish(call, Status::Raised);
        self.call_mut(call).last_seen = self.moment;
        if let Some(parent) = self.tree.parent(call) {
            self.call_mut(parent).culprit = Some(call);
        }
        self.samples.error(machine, call, formal.unwrap_or(ball));
        Err(Exception::Ball(ball))
    }

    /// `'$debug_goal'(+Goal, +Instance, -Mark)` comes before each goal that is not control.
    fn goal(&mut self, machine: &mut Machine, arguments: &[Term]) -> Outcome {
        let Some(place) = Place::get(machine) else { return Ok(false) };
        let (goal, Step { call, clause, .. }) = (arguments[0], self.tree.step(place.step).clone());
        self.pass_moment(machine, arguments[1], goal)?;
        self.active = call;
        self.call_mut(call).latest = Some((place.step, self.moment));
        self.call_mut(call).culprit = None;
        let functor = machine.store.name_and_arity(goal).unwrap_or((atom::CALL, 0));
        let is_library = !self.own.contains(&functor);
        let effect = Effect { goal: functor, clause, calls: self.call_count() };
        if is_library && self.effects.note(machine, goal, effect) {
            self.touch_state(call);
        }
        let is_collecting = is_library && !self.only_passes_answers_on(machine, goal, functor);
        Place { is_collecting, ..place }.set(machine);
        let mark = if is_collecting { self.call_count() } else { CallId::MAX };
        Ok(machine.store.unify(arguments[2], (mark as usize).into()))
    }

    /// True for a goal such as `maplist(p, L)`, whose answer rests on answers of `p` alone.
    fn only_passes_answers_on(
        &self,
        machine: &Machine,
        goal: Term,
        functor: (Atom, usize),
    ) -> bool {
        added_arguments(functor.0, functor.1).is_some_and(|added| {
            let closure = unqualified(&machine.store, machine.store.argument(goal, 0));
            let closure = machine.store.name_and_arity(closure);
            closure.is_some_and(|(name, arity)| self.own.contains(&(name, arity + added)))
        })
    }

    /// Counts a moment, and ends the run if this is the one that it was made to see.
    fn pass_moment(
        &mut self,
        machine: &mut Machine,
        instance: Term,
        goal: Term,
    ) -> Result<(), Exception> {
        self.moment += 1;
        match self.samples.moment(machine, self.moment, instance, goal) {
            true => Err(stop(machine)),
            false => Ok(()),
        }
    }

    /// `'$debug_mark'(-Mark)`
    fn mark(&mut self, machine: &mut Machine, arguments: &[Term]) -> Outcome {
        Ok(machine.store.unify(arguments[0], (self.call_count() as usize).into()))
    }

    /// `'$debug_refuted'(+Mark)` and `'$debug_collected'(+Mark)`: the clause goes on because of
    /// all that its calls since the mark did.
    fn searched(&mut self, machine: &mut Machine, arguments: &[Term]) -> Outcome {
        self.add_search(machine, number(machine, arguments[0]), Evidence::Search);
        Ok(true)
    }

    /// `'$debug_cut'`
    fn cut(&mut self, machine: &mut Machine, _: &[Term]) -> Outcome {
        let Some(place) = Place::get(machine) else { return Ok(false) };
        self.commit_since(machine, self.tree.step(place.step).first_call)
    }

    /// `'$debug_commit'(+Mark)`: a condition has succeeded.
    fn commit(&mut self, machine: &mut Machine, arguments: &[Term]) -> Outcome {
        self.commit_since(machine, number(machine, arguments[0]))
    }

    fn commit_since(&mut self, machine: &mut Machine, mark: CallId) -> Outcome {
        let Some(place) = Place::get(machine) else { return Ok(false) };
        let exits = self.tree.path(place.step).filter_map(|step| match step.evidence {
            Evidence::Answer(exit) => Some(exit),
            _ => None,
        });
        for exit in Vec::from_iter(exits.take_while(|&exit| self.tree.exit(exit).call >= mark)) {
            self.tree.exits[exit as usize].is_committed = true;
        }
        self.add_search(machine, mark, Evidence::Choice);
        Ok(true)
    }

    fn add_search(
        &mut self,
        machine: &mut Machine,
        mark: CallId,
        evidence: fn(std::ops::Range<CallId>) -> Evidence,
    ) {
        let Some(place) = Place::get(machine) else { return };
        if let Some(calls) = self.children_since(self.tree.step(place.step).call, mark) {
            Place { step: self.advance(place.step, evidence(calls)), ..place }.set(machine);
        }
    }
}
