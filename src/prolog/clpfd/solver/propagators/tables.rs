//! Constraints that look something up: `element/3` and `tuples_in/2`.

use super::reified::equality;
use super::{Outcome, Propagator, Status, becomes, sums};
use crate::prolog::clpfd::solver::{Domain, Int, Space, Table, Var, require};

/// The index lies within 1 and the number of items.
pub fn element(space: &mut Space, index: Var, items: &[Var], value: Var) -> Outcome {
    if let Some(place) = space.near_value(index) {
        return sums::equal(space, items[place as usize - 1], value);
    }
    let (first, last) = space.bounds(index);
    let mut possible = Vec::new();
    for place in first..=last {
        let item = items[place as usize - 1];
        if !space.has(index, place) {
            continue;
        } else if equality(space, item, value) == Some(false) {
            space.remove(index, place)?;
        } else {
            possible.extend(space.domain(item).0);
        }
    }
    space.spend(possible.len());
    space.restrict(value, &Domain::union_of(possible))?;
    Ok(Status::Open)
}

/// One tuple of `tuples_in/2`.
#[derive(Clone)]
pub struct Tuple {
    pub variables: Vec<Var>,
    pub table: Table,
    /// The places of the rows in the table. Those that no longer fit are moved to the front, and
    /// the propagator remembers how many they are, so backtracking need not restore the order.
    pub rows: Vec<u32>,
}

fn fits(space: &Space, variables: &[Var], row: &[Int]) -> bool {
    variables.iter().zip(row).all(|(&var, value)| space.contains(var, value))
}

impl Tuple {
    pub fn new(variables: Vec<Var>, table: Table) -> Tuple {
        let rows = (0..).zip(table.iter()).filter(|(_, row)| row.len() == variables.len());
        Tuple { rows: rows.map(|(place, _)| place).collect(), variables, table }
    }

    /// The rows that still fit, in the order of the table.
    pub fn fitting_rows(&self, space: &Space) -> impl Iterator<Item = &Vec<Int>> {
        let is_fitting = |row: &&Vec<Int>| {
            row.len() == self.variables.len() && fits(space, &self.variables, row)
        };
        self.table.iter().filter(is_fitting)
    }

    pub fn run(&mut self, space: &mut Space) -> Outcome {
        let variables = &self.variables;
        let first_place = |place: usize| variables.iter().position(|&var| var == variables[place]);
        let repeats = (0..variables.len()).filter_map(|place| Some((first_place(place)?, place)));
        let repeats: Vec<_> = repeats.filter(|(first, place)| first != place).collect();
        let mut dead = space.memo();
        space.spend((self.rows.len() - dead) * variables.len() / 4);
        for at in space.memo()..self.rows.len() {
            let row = &self.table[self.rows[at] as usize];
            if !fits(space, variables, row)
                || repeats.iter().any(|&(one, other)| row[one] != row[other])
            {
                self.rows.swap(at, dead);
                dead += 1;
            }
        }
        space.remember(dead);
        require(dead < self.rows.len())?;
        for (place, &var) in variables.iter().enumerate() {
            if space.is_fixed(var) {
                continue;
            }
            let column = self.rows[dead..].iter().map(|&row| &self.table[row as usize][place]);
            let (min, max) = space.bounds(var);
            if space.has_windows(var) && max - min < 64 {
                let seen =
                    column.filter_map(Int::small).fold(0, |seen, value| seen | 1 << (value - min));
                space.remove_window(var, min, !seen)?;
            } else {
                space.restrict(var, &Domain::of_values(column.cloned()))?;
            }
        }
        let open = variables.iter().filter(|&&var| !space.is_fixed(var)).count();
        Ok(if open < 2 { Status::Entailed } else { Status::Stable })
    }
}

pub fn if_tuple(space: &mut Space, variables: &[Var], table: &Table, truth: Var) -> Outcome {
    if space.near_value(truth) == Some(1) {
        return becomes(Propagator::Tuple(Box::new(Tuple::new(variables.to_vec(), table.clone()))));
    }
    space.spend(table.len());
    let is_fitting = |row: &&Vec<Int>| row.len() == variables.len() && fits(space, variables, row);
    let rows: Vec<&Vec<Int>> = table.iter().filter(is_fitting).collect();
    let open: Vec<usize> =
        (0..variables.len()).filter(|&at| !space.is_fixed(variables[at])).collect();
    match open[..] {
        _ if rows.is_empty() => space.fix(truth, 0)?,
        [] => space.fix(truth, 1)?,
        [at] if space.is_fixed(truth) => {
            rows.iter().try_for_each(|row| space.exclude(variables[at], &row[at]))?;
        }
        _ => return Ok(Status::Stable),
    }
    Ok(Status::Entailed)
}
