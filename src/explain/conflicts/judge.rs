//! Decides whether some of a model's premises have a solution, in a scratch solver.
//!
//! It never makes up a bound. A variable without one is tried on ever wider ranges, which may find
//! a solution but cannot show that there is none.

use std::collections::BTreeMap;

use super::model::Model;
use super::partition::Partition;
use crate::prolog::clpfd::solver::{Choice, Constraint, Int, Solver, Step, Stop, Var};

/// The solver may take so many steps for all questions about one conflict, and for any one of them.
/// Counting steps, not time, gives the same explanation on every machine.
const FUEL_IN_ALL: i64 = 4_000_000;
const FUEL_OF_A_QUESTION: i64 = 300_000;
/// The search starts afresh after so many dead ends, and after twice as many the next time.
const FIRST_RESTART: usize = 64;
/// So many ever wider ranges are tried on one branch for variables without a bound.
const MOST_WIDENINGS: usize = 4;
/// A domain with more values than this is halved rather than enumerated.
const MOST_ENUMERATED: u64 = 16;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Verdict {
    Solvable,
    Unsolvable,
    Unknown,
}

pub struct Judge<'a> {
    pub model: &'a Model<'a>,
    pub solver: Solver,
    /// The height of the trail when the solver has the model's variables and no constraint.
    blank: usize,
    fuel: i64,
    /// How many dead ends each variable had a part in. Those with many are decided first.
    weights: Vec<u64>,
}

impl<'a> Judge<'a> {
    pub fn new(model: &'a Model<'a>) -> Judge<'a> {
        let mut solver = Solver::default();
        model.names.iter().for_each(|_| _ = solver.space.new_variable(true));
        let blank = solver.space.mark();
        Judge { model, solver, blank, fuel: FUEL_IN_ALL, weights: vec![1; model.names.len()] }
    }

    pub fn is_exhausted(&self) -> bool {
        self.fuel <= 0
    }

    /// Takes back all premises, and allows the solver `fuel` steps.
    pub fn clear(&mut self, fuel: i64) {
        self.solver.undo(self.blank);
        self.solver.space.fuel = fuel;
    }

    /// Posts a premise in its strongest form.
    pub fn post(&mut self, premise: usize) -> Step {
        let premise = &self.model.premises[premise];
        self.solver.space.fuel -= 4 * premise.variables.len() as i64;
        premise.constraints.iter().try_for_each(|constraint| match constraint {
            Constraint::AllDifferent(items) => {
                self.solver.post(&Constraint::AllDistinct(items.clone()))
            }
            _ => self.solver.post(constraint),
        })
    }

    /// Fails if the premises contradict each other without any search.
    pub fn propagate(&mut self, premises: &[usize]) -> Step {
        // Values come first in the model, and the goals that follow are simpler for knowing them.
        let mut in_order = premises.to_vec();
        in_order.sort_unstable();
        in_order.iter().try_for_each(|&premise| self.post(premise))?;
        self.solver.propagate()?;
        let space = &self.solver.space;
        let all = (0..space.variable_count() as u32).map(Var);
        self.solver.refute(
            all.filter(|&var| space.representative(var) == var && space.degree(var) > 0).collect(),
        )
    }

    pub fn decide(&mut self, premises: &[usize]) -> Verdict {
        if self.is_exhausted() {
            return Verdict::Unknown;
        }
        let fuel = self.fuel.min(FUEL_OF_A_QUESTION);
        self.clear(fuel);
        let verdict = match self.propagate(premises) {
            Ok(()) => self.search_parts(premises),
            Err(Stop::Failure) => Verdict::Unsolvable,
            Err(_) => Verdict::Unknown,
        };
        self.fuel -= 1 + fuel - self.solver.space.fuel;
        verdict
    }

    /// Variables that share no constraint are searched apart, so their choices do not multiply.
    fn search_parts(&mut self, premises: &[usize]) -> Verdict {
        let (space, mut partition, mut open) =
            (&self.solver.space, Partition::default(), Vec::new());
        for premise in premises.iter().map(|&premise| &self.model.premises[premise]) {
            let start = open.len();
            let variables = premise.variables.iter().map(|&var| space.representative(var));
            open.extend(variables.filter(|&var| !space.is_fixed(var) && space.degree(var) > 0));
            if !matches!(premise.constraints[..], [Constraint::In(..)]) {
                open[start..].windows(2).for_each(|pair| partition.join(pair[0], pair[1]));
            }
        }
        open.sort_unstable();
        open.dedup();
        let mut parts: BTreeMap<usize, Vec<Var>> = BTreeMap::new();
        open.into_iter().for_each(|var| parts.entry(partition.class(var)).or_default().push(var));
        let mut parts: Vec<Vec<Var>> = parts.into_values().collect();
        parts.sort_by_key(Vec::len);
        let mut verdict = Verdict::Solvable;
        for part in parts {
            let mut limits =
                std::iter::successors(Some(FIRST_RESTART), |limit| limit.checked_mul(2));
            let mark = self.solver.space.mark();
            let own = limits.find_map(|limit| {
                let verdict = self.search(&part, limit);
                self.solver.undo(mark);
                verdict
            });
            match own.unwrap_or(Verdict::Unknown) {
                Verdict::Unsolvable => return Verdict::Unsolvable,
                Verdict::Unknown => verdict = Verdict::Unknown,
                Verdict::Solvable => {}
            }
        }
        verdict
    }

    /// `None` if it met more than `most_dead_ends`.
    fn search(&mut self, variables: &[Var], most_dead_ends: usize) -> Option<Verdict> {
        // Each choice has its mark, and how many ranges will have been widened in its second branch.
        let mut choices: Vec<(usize, Choice, usize)> = Vec::new();
        let (mut step, mut widenings, mut dead_ends) = (Ok(()), 0, 0);
        let mut if_exhausted = Verdict::Unsolvable;
        loop {
            step = match step.and_then(|()| self.solver.propagate()) {
                Ok(()) => {
                    let Some(var) = self.select(variables) else { return Some(Verdict::Solvable) };
                    let (choice, is_widening) = self.split(var);
                    choices.push((
                        self.solver.space.mark(),
                        choice.clone(),
                        widenings + usize::from(is_widening),
                    ));
                    self.solver.take(&choice, true)
                }
                Err(Stop::Failure) => {
                    let Some((mark, choice, widened)) = choices.pop() else {
                        return Some(if_exhausted);
                    };
                    let (Choice::Is(var, _) | Choice::AtMost(var, _) | Choice::AtLeast(var, _)) =
                        choice;
                    for var in self.solver.last_run_on().into_iter().chain([var]) {
                        self.weights
                            .get_mut(var.index())
                            .into_iter()
                            .for_each(|weight| *weight += 1);
                    }
                    (dead_ends, widenings) = (dead_ends + 1, widened);
                    if dead_ends > most_dead_ends {
                        return None;
                    }
                    self.solver.undo(mark);
                    if widenings > MOST_WIDENINGS {
                        if_exhausted = Verdict::Unknown;
                        Err(Stop::Failure)
                    } else {
                        self.solver.take(&choice, false)
                    }
                }
                Err(_) => return Some(Verdict::Unknown),
            };
        }
    }

    fn select(&mut self, variables: &[Var]) -> Option<Var> {
        self.solver.space.fuel -= variables.len() as i64 / 4;
        let space = &self.solver.space;
        let open = variables
            .iter()
            .map(|&var| space.representative(var))
            .filter(|&var| !space.is_fixed(var));
        open.min_by_key(|&var| {
            (u128::from(space.count(var)) << 32) / u128::from(self.weights[var.index()])
        })
    }

    /// Also says whether the second branch is as unbounded as the whole.
    fn split(&self, var: Var) -> (Choice, bool) {
        let reach = |bound: &Int| &(&bound.abs() + 1) * &Int::Small(MOST_ENUMERATED as i64);
        match self.solver.space.interval(var) {
            (Int::Inf, Int::Sup) => (Choice::AtLeast(var, Int::ZERO), false),
            (low, Int::Sup) => (Choice::AtMost(var, &low + &reach(&low)), true),
            (Int::Inf, high) => (Choice::AtLeast(var, &high - &reach(&high)), true),
            (low, _) if self.solver.space.count(var) <= MOST_ENUMERATED => {
                (Choice::Is(var, low), false)
            }
            (low, high) => (Choice::AtMost(var, (&low + &high).floor(&Int::Small(2))), false),
        }
    }
}
