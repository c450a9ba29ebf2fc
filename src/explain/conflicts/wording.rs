//! Words a conflict as a cause: one sentence, the constraints with their instances, and the marks.

use rustc_hash::{FxHashMap, FxHashSet};

use super::argument::argue;
use super::judge::Judge;
use super::minimise::Conflict;
use super::model::{Kind, Model};
use super::tracing;
use crate::explain::model::{Cause, CauseKind, Constraint};
use crate::explain::record::run::{QUERY, Run};
use crate::explain::record::values::SHORT_TEXT;
use crate::machine::{SiteKind, Witness};
use crate::prolog::clpfd::solver::{Stop, Var};
use crate::syntax::diagnostic::{Mark, Region, Role};
use crate::syntax::{Spacing, WriteOptions, write_term};
use crate::term::atom::atom;
use crate::term::{Shape, Terms};

/// A constraint's own text is cut off after about this many bytes.
const LONGEST_GOAL: usize = 4000;
/// An argument in words is looked for in a conflict of at most this many constraints.
const MOST_ARGUED: usize = 10;
/// With more values than this, their marks have no labels.
const MOST_LABELED_VALUES: usize = 4;
/// The origins of a constraint's bounds and factors are marked if it has at most this many.
const MOST_PARAMETERS: usize = 8;
const FUEL_OF_A_SUMMARY: i64 = 100_000;

/// The goals of a conflict, in which only the values that it needs are filled in.
struct Goals<'a> {
    run: &'a Run<'a>,
    model: &'a Model<'a>,
    given: FxHashSet<Var>,
}

impl Terms for Goals<'_> {
    type Id = usize;

    fn shape(&self, at: usize) -> Shape {
        match (self.model.variable_at(at), self.model.shape(at)) {
            (Some(var), _) if !self.given.contains(&var) => Shape::Var(var.index()),
            (None, Shape::Var(_)) => Shape::Var(usize::MAX),
            (_, shape) => shape,
        }
    }

    fn arg(&self, compound: usize, index: usize) -> usize {
        self.model.arg(compound, index)
    }

    fn identity(&self, compound: usize) -> usize {
        self.model.identity(compound)
    }
}

impl Goals<'_> {
    fn text(&self, premise: usize, length: usize) -> String {
        let Kind::Goal(mut at) = self.model.premises[premise].kind else { return String::new() };
        if self.shape(at) == Shape::Compound(atom!("meaning"), 2) {
            at = self.arg(at, 0);
        }
        let name =
            |index: usize| Some(self.model.names.get(index).map_or("_", String::as_str).to_owned());
        let options = WriteOptions {
            max_length: Some(length),
            spacing: Spacing::Goals,
            variable_name: Some(&name),
            ..WriteOptions::quoted()
        };
        write_term(self, at, &self.run.machine.operators, &options)
    }

    /// Says which instances of a goal in the source take part, unless the source says it all.
    fn label(&self, instances: &[usize]) -> String {
        let squeezed = |text: &str| text.split_whitespace().collect::<String>();
        let texts: Vec<String> =
            instances.iter().take(2).map(|&premise| self.text(premise, SHORT_TEXT)).collect();
        match &texts[..] {
            [only]
                if squeezed(only) == squeezed(self.model.premises[instances[0]].region.text()) =>
            {
                String::new()
            }
            [only] => format!("as {only}"),
            [first, second] if instances.len() == 2 && first.len() + second.len() < SHORT_TEXT => {
                format!("as {first} and {second}")
            }
            _ => format!("as {}, and {} more like it", texts[0], instances.len() - 1),
        }
    }

    fn message(&self, goals: &[usize]) -> String {
        let text = |premise| self.text(premise, SHORT_TEXT);
        match *goals {
            [only]
                if self.model.premises[only]
                    .variables
                    .iter()
                    .all(|var| self.given.contains(var)) =>
            {
                format!("`{}` is false", text(only))
            }
            [only] => format!("`{}` has no solution", text(only)),
            [first, last] if text(first).len() + text(last).len() <= SHORT_TEXT => {
                format!("`{}` and `{}` cannot both hold", text(first), text(last))
            }
            [_, last] => format!("`{}` conflicts with an earlier constraint", text(last)),
            [.., last] => {
                format!("`{}` conflicts with {} earlier constraints", text(last), goals.len() - 1)
            }
            [] => "the constraints have no solution".to_owned(),
        }
    }
}

/// Adds a mark, unless its region has one.
fn mark(marks: &mut Vec<Mark>, region: &Region, role: Role, label: String) {
    let is_same =
        |known: &Mark| known.region.span == region.span && known.region.file() == region.file();
    if !marks.iter().any(is_same) {
        marks.push(Mark { region: region.clone(), role, label });
    }
}

/// Marks what made two of a goal's variables one, and where its bounds and factors come from.
fn mark_surroundings(
    run: &Run,
    witness: &Witness,
    model: &Model,
    goal: usize,
    marks: &mut Vec<Mark>,
) {
    let cells = tracing::cells_of(witness, goal);
    let origins: Vec<Region> =
        cells.iter().filter_map(|&at| model.origin_of_parameter(at)).collect();
    for origin in origins.iter().filter(|_| origins.len() <= MOST_PARAMETERS) {
        mark(marks, origin, Role::Secondary, String::new());
    }
    let variables = cells.iter().filter(|&&at| matches!(model.shape(at), Shape::Var(_)));
    for event in variables.flat_map(|&at| tracing::binders(run, witness.paths[at])) {
        let position = run.goal_position(event.goal.site);
        if run.machine.database[event.goal.site].kind == SiteKind::Unify
            && let Some((clause, region)) = run.clause(position.clause).zip(run.region(position))
            && clause.term.arguments(position.at).all(|side| clause.term.cells[side].is_variable())
        {
            mark(marks, &region, Role::Secondary, "this makes them one variable".to_owned());
        }
    }
}

/// How the conflict shows itself, in the most helpful words that are true of it.
fn reasoning(
    judge: &mut Judge,
    conflict: &Conflict,
    goals: &Goals,
    count: usize,
) -> Option<String> {
    let cite = |premise: usize| match &goals.model.premises[premise].region {
        region if region.file() == QUERY => format!("`{}`", region.excerpt()),
        region => format!("line {}", region.start().0),
    };
    if !conflict.is_minimal {
        return Some("the search for a smaller conflict reached its limit, so some of these may not be needed".to_owned());
    } else if count < 2 {
        return None;
    } else if count <= MOST_ARGUED
        && let Some(argument) =
            argue(judge, &conflict.premises, cite, |premise| goals.text(premise, SHORT_TEXT))
    {
        return Some(argument);
    }
    judge.clear(FUEL_OF_A_SUMMARY);
    let needs_search = judge.propagate(&conflict.premises) != Err(Stop::Failure);
    let space = &judge.solver.space;
    let mut variables =
        conflict.premises.iter().flat_map(|&premise| &goals.model.premises[premise].variables);
    let is_unbounded = variables
        .all(|&var| goals.given.contains(&var) || !space.is_finite(space.representative(var)));
    Some(match (needs_search, is_unbounded) {
        (true, _) => "only trying all values shows this; without any one of these, the rest have a solution",
        (false, true) => "they go round in a circle: added up, they contradict each other whatever the values",
        (false, false) => "without any one of these, the rest have a solution",
    }.to_owned())
}

pub fn describe(run: &Run, witness: &Witness, judge: &mut Judge, conflict: &Conflict) -> Cause {
    let model = judge.model;
    let (mut instances, mut values) = (Vec::new(), Vec::new());
    for &index in &conflict.premises {
        match &model.premises[index].kind {
            Kind::Goal(_) => instances.push(index),
            Kind::Value(var, value) => values.push((*var, value, &model.premises[index].region)),
        }
    }
    let goals = Goals { run, model, given: values.iter().map(|value| value.0).collect() };
    let mut by_place: FxHashMap<_, Vec<usize>> = FxHashMap::default();
    instances
        .iter()
        .for_each(|&index| by_place.entry(model.premises[index].place()).or_default().push(index));

    // The constraint that closed the conflict leads, unless only others are in a file.
    let mut places: Vec<Vec<usize>> = by_place.into_values().collect();
    places.sort_by_key(|own| {
        (model.premises[own[0]].region.file() == QUERY, std::cmp::Reverse(own.last().copied()))
    });
    let mut marks = Vec::new();
    for own in &places {
        let role = if marks.is_empty() { Role::Primary } else { Role::Secondary };
        mark(&mut marks, &model.premises[own[0]].region, role, goals.label(own));
    }
    for (var, value, region) in &values {
        let name = &model.names[var.index()];
        let is_told = values.len() <= MOST_LABELED_VALUES && !name.starts_with("_V");
        mark(
            &mut marks,
            region,
            Role::Secondary,
            if is_told { format!("{name} is {value}") } else { String::new() },
        );
    }
    for premise in
        instances.iter().filter(|_| conflict.is_minimal).map(|&index| &model.premises[index])
    {
        if let Kind::Goal(at) = premise.kind {
            mark_surroundings(run, witness, model, at, &mut marks);
        }
    }

    let mut cause = Cause::new(CauseKind::Conflict, goals.message(&instances));
    let constraint = |&index: &usize| Constraint {
        goal: goals.text(index, LONGEST_GOAL),
        region: model.premises[index].region.clone(),
    };
    cause.constraints = instances.iter().map(constraint).collect();
    cause.notes.extend(reasoning(judge, conflict, &goals, instances.len()));
    (cause.marks, cause.slice.minimal) = (marks, conflict.is_minimal);
    cause
}
