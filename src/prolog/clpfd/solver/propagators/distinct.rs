//! Variables that must differ, and counts of how often each value occurs.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::assignment::Assignment;
use super::graph::Graph;
use super::{Outcome, Status};
use crate::prolog::clpfd::solver::space::Target;
use crate::prolog::clpfd::solver::{Int, Space, Step, Stop, Var, require};

/// Sees to it that `x #\= y + offset`.
pub fn keep_apart(space: &mut Space, propagator: u32, x: Var, y: Var, offset: i32) -> Step {
    if x == y {
        return require(offset != 0);
    }
    let directions = [(x, y, -offset), (y, x, offset)];
    for (from, to, offset) in directions {
        if let Some(value) = space.value(from) {
            return space.exclude(to, &(&value + i64::from(offset)));
        }
    }
    for (from, to, offset) in directions {
        space.add_exclusion(from, propagator, Target::One(to, offset));
    }
    Ok(())
}

/// The places of the bits that are set.
fn places(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (bits != 0).then(|| bits.trailing_zeros() as usize)?;
        bits &= bits - 1;
        Some(place)
    })
}

/// The values of a variable that has windows.
pub fn members(space: &Space, var: Var) -> impl Iterator<Item = i64> {
    let (min, max) = space.bounds(var);
    let window = move |from| places(space.window(var, from)).map(move |place| from + place as i64);
    (min..=max).step_by(64).flat_map(window)
}

/// Removes every value that is in no solution. The values of the fixed variables are gone from
/// the others already, through their exclusions.
pub fn all_distinct(space: &mut Space, variables: &[Var]) -> Outcome {
    let open: SmallVec<[Var; 64]> =
        variables.iter().copied().filter(|&var| !space.is_fixed(var)).collect();
    space.spend(variables.len() / 2);
    if open.len() < 2 || !open.iter().all(|&var| space.is_finite(var)) {
        return Ok(Status::Stable);
    }
    let (low, high) = open
        .iter()
        .map(|&var| space.bounds(var))
        .fold((i64::MAX, i64::MIN), |all, own| (all.0.min(own.0), all.1.max(own.1)));
    if high - low < 64 && open.iter().all(|&var| space.has_windows(var)) {
        require(open.len() <= 64)?;
        match_in_one_word(space, &open, low)?;
    } else {
        match_in_graph(space, &open, (low, high))?;
    }
    Ok(Status::Stable)
}

/// The same as [`match_in_graph`] for values that lie within 64 of `from`, with sets as words.
fn match_in_one_word(space: &mut Space, open: &[Var], from: i64) -> Step {
    let domains: SmallVec<[u64; 64]> = open.iter().map(|&var| space.window(var, from)).collect();
    let (mut owners, mut taken) = ([0; 64], 0);
    for item in 0..open.len() {
        require(augment(&domains, item, &mut owners, &mut taken, &mut 0))?;
    }
    // From a value one may go on to any other value of its owner. A value is tight if that never
    // leads to a free one.
    let mut reach = [0; 64];
    places(taken).for_each(|value| reach[value] = domains[usize::from(owners[value])]);
    for middle in places(taken) {
        let onward = reach[middle];
        for value in places(taken) {
            reach[value] |= onward * (reach[value] >> middle & 1);
        }
    }
    let tight = places(taken)
        .filter(|&value| reach[value] & !taken == 0)
        .fold(0, |set, value| set | 1 << value);
    for value in places(taken) {
        let item = usize::from(owners[value]);
        let dead_ends =
            places(domains[item] & tight).filter(|&other| reach[other] >> value & 1 == 0);
        let lost = dead_ends.fold(0, |set, other| set | 1 << other);
        if lost != 0 {
            space.remove_window(open[item], from, lost)?;
        }
    }
    Ok(())
}

/// Gives an item a value, moving other items if need be. The recursion is at most 64 deep.
fn augment(
    domains: &[u64],
    item: usize,
    owners: &mut [u8; 64],
    taken: &mut u64,
    seen: &mut u64,
) -> bool {
    let found = places(domains[item] & !*taken).next().or_else(|| {
        let untried = domains[item] & !*seen;
        *seen |= untried;
        places(untried).find(|&value| augment(domains, owners[value].into(), owners, taken, seen))
    });
    found.inspect(|&value| (owners[value], *taken) = (item as u8, *taken | 1 << value)).is_some()
}

/// Numbers the values that occur in some domains.
#[derive(Default)]
struct Values {
    numbers: FxHashMap<Int, usize>,
    all: Vec<Int>,
}

impl Values {
    fn number(&mut self, value: Int) -> usize {
        *self.numbers.entry(value).or_insert_with_key(|value| {
            self.all.push(value.clone());
            self.all.len() - 1
        })
    }

    /// The same as [`Values::options`] without hashing, for domains with windows in a short range.
    fn options_in_range(
        &mut self,
        space: &mut Space,
        variables: &[Var],
        low: i64,
        high: i64,
    ) -> Graph {
        self.all.extend((low..=high).map(Int::Small));
        let mut options = Graph::default();
        for &var in variables {
            options.add_node(members(space, var).map(|value| (value - low) as usize));
        }
        space.spend(options.edges() / 4);
        options
    }

    /// An edge from each variable to each of its values.
    fn options(&mut self, space: &mut Space, variables: &[Var]) -> Graph {
        let mut options = Graph::default();
        for &var in variables {
            options.add_node(space.domain(var).values().map(|value| self.number(value)));
        }
        space.spend(options.edges());
        options
    }
}

fn match_in_graph(space: &mut Space, open: &[Var], (low, high): (i64, i64)) -> Step {
    // A variable with a value for everybody can always choose last.
    let (roomy, cramped): (Vec<Var>, Vec<Var>) =
        open.iter().partition(|&&var| space.count(var) >= open.len() as u64);
    let mut values = Values::default();
    let is_dense =
        high - low < 4 * open.len() as i64 && cramped.iter().all(|&var| space.has_windows(var));
    let options = match is_dense {
        true => values.options_in_range(space, &cramped, low, high),
        false => values.options(space, &cramped),
    };
    let limits = vec![(0, 1); values.all.len()];
    let support = Assignment::solve(&options, &limits).ok_or(Stop::Failure)?;
    for (item, &var) in cramped.iter().enumerate() {
        for &value in options.targets(item).iter().filter(|&&value| !support.allows(item, value)) {
            space.exclude(var, &values.all[value])?;
        }
    }
    for (_, value) in values.all.iter().enumerate().filter(|&(number, _)| support.is_taken(number))
    {
        roomy.iter().try_for_each(|&var| space.exclude(var, value))?;
    }
    Ok(())
}

/// `global_cardinality/3`. The domains of the items hold only keys.
#[derive(Clone)]
pub struct Cardinality {
    pub items: Vec<Var>,
    /// Each key, and how many items have it as their value.
    pub counts: Vec<(Int, Var)>,
    /// Whether to look at all keys together, as well as at each alone.
    pub is_thorough: bool,
}

impl Cardinality {
    pub fn run(&self, space: &mut Space) -> Outcome {
        let changes = space.changes;
        space.spend(self.items.len() * self.counts.len() / 4);
        let mut limits = Vec::with_capacity(self.counts.len());
        for (key, count) in &self.counts {
            limits.push(self.count_key(space, key, *count)?);
        }
        if space.changes != changes {
            return Ok(Status::Open);
        }
        let open: Vec<Var> =
            self.items.iter().copied().filter(|&var| !space.is_fixed(var)).collect();
        if open.is_empty() {
            return Ok(Status::Entailed);
        } else if self.is_thorough {
            if self.counts.iter().any(|count| !space.is_fixed(count.1)) {
                limits.iter_mut().for_each(|limit| limit.0 = 0);
            }
            let mut values = Values::default();
            self.counts.iter().for_each(|(key, _)| _ = values.number(key.clone()));
            let options = values.options(space, &open);
            let support = Assignment::solve(&options, &limits).ok_or(Stop::Failure)?;
            for (item, &var) in open.iter().enumerate() {
                for &key in options.targets(item).iter().filter(|&&key| !support.allows(item, key))
                {
                    space.exclude(var, &values.all[key])?;
                }
            }
        }
        Ok(Status::Open)
    }

    /// Returns the least and the most of the open items that may take the key.
    fn count_key(&self, space: &mut Space, key: &Int, count: Var) -> Result<(usize, usize), Stop> {
        let (mut sure, mut possible) = (0, 0);
        for &item in self.items.iter().filter(|&&item| space.contains(item, key)) {
            sure += i64::from(space.is_fixed(item));
            possible += 1;
        }
        let changes = space.changes;
        space.confine(count, sure, possible)?;
        let (least, most) = space.bounds(count);
        // The count may itself be an item, and then the tally above is out of date.
        if sure < possible && changes == space.changes && (most == sure || least == possible) {
            let open = |&&item: &&Var| !space.is_fixed(item) && space.contains(item, key);
            for &item in self.items.iter().filter(open).collect::<Vec<_>>() {
                if most == sure { space.exclude(item, key)? } else { space.assign(item, key)? }
            }
        }
        Ok(((least - sure) as usize, (most - sure) as usize))
    }
}
