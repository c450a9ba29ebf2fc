//! An uncaught error in the user's source: the goal, its callers, and where its value came from.

use rustc_hash::FxHashMap;

use crate::explain::causes::advice::{self, Trouble};
use crate::explain::causes::describe::describe;
use crate::explain::causes::marks::MarkList;
use crate::explain::record::position::{Goal, Position};
use crate::explain::record::run::{QUERY, Run};
use crate::explain::record::values::{Part, Values};
use crate::explain::record::vocabulary::name_of;
use crate::explain::slices::sliced::Sliced;
use crate::explain::suspects::suspect::{Fault, Suspect, Suspects};
use crate::machine::{Event, Machine, SiteId, SiteKind, Witness};
use crate::syntax::diagnostic::{Diagnostic, Role, Severity};
use crate::term::{Atom, Constant, Shape, Stored, Tag, Terms};

/// So many distinct callers are listed.
const MOST_CALLERS: usize = 6;
/// A goal that is its own caller this often is named as the loop.
const DEEP_RECURSION: usize = 1_000;

/// What an error complains of.
enum Complaint {
    Unbound,
    /// A value with this symbol at its top.
    Value(Shape),
    UnknownProcedure(Atom, usize),
    Limit,
    Other,
}

impl Complaint {
    fn of(ball: &Stored) -> Complaint {
        let parts = |at: usize| {
            let name = name_of(&ball.shape(at)).map_or("", Atom::as_str);
            (name, ball.arguments(at).collect::<Vec<usize>>())
        };
        let indicator = |at: usize| match (parts(at).0, &parts(at).1[..]) {
            ("/", &[name, arity]) if ball.cells[arity].is(Tag::Int) => {
                Some((name_of(&ball.shape(name))?, ball.cells[arity].as_int().try_into().ok()?))
            }
            _ => None,
        };
        let (formal, arguments) = match parts(0) {
            ("error", arguments) if arguments.len() == 2 => parts(arguments[0]),
            (
                "$aborted" | "interrupted" | "time_limit_exceeded" | "inference_limit_exceeded",
                _,
            ) => return Complaint::Limit,
            _ => return Complaint::Other,
        };
        match (formal, &arguments[..]) {
            ("instantiation_error", _) => Complaint::Unbound,
            ("resource_error", _) => Complaint::Limit,
            ("evaluation_error", &[what]) if parts(what).0 == "zero_divisor" => {
                Complaint::Value(Shape::Constant(Constant::Int(0)))
            }
            ("existence_error", &[kind, what]) if parts(kind).0 == "procedure" => indicator(what)
                .map_or(Complaint::Other, |(name, arity)| Complaint::UnknownProcedure(name, arity)),
            ("type_error", &[kind, what]) if parts(kind).0 == "evaluable" => {
                Complaint::Value(match indicator(what) {
                    Some((name, 0)) => Shape::Constant(Constant::Atom(name)),
                    Some((name, arity)) => Shape::Compound(name, arity),
                    None => ball.shape(what),
                })
            }
            ("type_error" | "domain_error" | "existence_error", &[_, what]) => {
                Complaint::Value(ball.shape(what))
            }
            _ => Complaint::Other,
        }
    }
}

/// The error that ended the query that is still open. `message` says what `ball` means.
pub fn error(machine: &Machine, message: String, ball: &Stored) -> Diagnostic {
    let mut diagnostic = Diagnostic::new(Severity::Error, message);
    let run = Run::new(machine, None);
    let mut marks = MarkList::new(&run);
    let complaint = Complaint::of(ball);
    let mut trouble = match complaint {
        Complaint::UnknownProcedure(name, arity) => Some(Trouble::UnknownProcedure(name, arity)),
        _ => None,
    };
    if let Some(witness) = machine.record.error() {
        let callers = callers(&run, witness);
        let recursion = callers.iter().rev().max_by_key(|caller| caller.1);
        match (recursion.filter(|caller| caller.1 >= DEEP_RECURSION), &complaint) {
            (Some(&(site, _)), Complaint::Limit) => {
                marks.add(run.goal_region(site), Role::Primary, "this call keeps calling itself");
                marks.add(run.witness_region(witness), Role::Secondary, "");
                trouble = Some(Trouble::Recursion(site));
            }
            _ if witness.event != Event::Raised => {
                let suspect = Suspect::new(witness, Fault::Cycle, 1);
                let cause = describe(&run, &Suspects::default(), &suspect, false);
                let slice: Vec<&str> =
                    cause.slice.equations.iter().map(|one| one.text.as_str()).collect();
                diagnostic.notes.push(format!("the cycle's slice: {}", slice.join(", ")));
                marks.absorb(cause.marks, Role::Primary);
            }
            (_, Complaint::UnknownProcedure(..)) => {
                marks.add(run.witness_region(witness), Role::Primary, "nothing defines this");
            }
            _ => trouble = mark_offender(&run, witness, &complaint, &mut marks),
        }
        // A goal that a built-in called has no clause to take its text from.
        if witness.event == Event::Raised && witness.site.is_shown() {
            let goal = Values::new(&run, witness).goal_text();
            let is_as_written = run
                .witness_region(witness)
                .is_some_and(|region| region.text().replace(' ', "") == goal.replace(' ', ""));
            if !is_as_written {
                diagnostic.notes.push(format!("in the goal `{goal}`"));
            }
        }
        let own = usize::from(callers.first().is_some_and(|caller| caller.1 == 1));
        for &(site, count) in callers.iter().skip(own).take(MOST_CALLERS) {
            let Some(region) = run.goal_region(site) else { continue };
            let repeats = if count > 1 { format!(", {count} deep") } else { String::new() };
            let place = match region.file() {
                QUERY => "in the query".to_owned(),
                file => format!("at {file}:{}", region.start().0),
            };
            diagnostic.notes.push(format!("called from `{}` {place}{repeats}", region.excerpt()));
        }
    }
    if machine.record.error().is_none() {
        diagnostic.notes.extend(stopped_in(ball));
    }
    let hint = trouble.and_then(|trouble| advice::on_error(&run, trouble));
    diagnostic.hints.extend(hint.map(|hint| marks.add_hint(hint)));
    diagnostic.marks = marks.into_vec();
    diagnostic
}

/// Without a record, only the context of a resource error says where the run was.
fn stopped_in(ball: &Stored) -> Option<String> {
    let first = |at: usize, name: &str| {
        ball.arguments(at).next().filter(|_| name_of(&ball.shape(at)) == Some(Atom::new(name)))
    };
    first(first(0, "error")?, "resource_error")?;
    let indicator = first(ball.arguments(0).nth(1)?, "context")?;
    let name = name_of(&ball.shape(first(indicator, "/")?))?;
    let arity = ball.cells[ball.arguments(indicator).nth(1)?];
    arity.is(Tag::Int).then(|| format!("in a call of `{name}/{}`", arity.as_int()))
}

/// The goal and its callers in the order that they are met, each with how often it is on the stack.
fn callers(run: &Run, witness: &Witness) -> Vec<(SiteId, usize)> {
    let mut callers: Vec<(SiteId, usize)> = Vec::new();
    let mut known = FxHashMap::default();
    for goal in run.callers(Goal::from(witness)).filter(|goal| goal.site.is_shown()) {
        let index = *known.entry(goal.site).or_insert(callers.len());
        match callers.get_mut(index) {
            Some(caller) => caller.1 += 1,
            None => callers.push((goal.site, 1)),
        }
    }
    callers
}

/// Marks the goal, and the way that the value complained of took to it.
fn mark_offender(
    run: &Run,
    witness: &Witness,
    complaint: &Complaint,
    marks: &mut MarkList,
) -> Option<Trouble> {
    let (values, terms) = (Values::new(run, witness), &witness.terms);
    let goal = run.goal_position(witness.site);
    let offends = |&at: &usize| match complaint {
        Complaint::Unbound => terms.cells[at].is_variable(),
        Complaint::Value(shape) => !terms.cells[at].is(Tag::Functor) && terms.shape(at) == *shape,
        _ => false,
    };
    let within = |root: usize| terms.subterms(root).take(terms.cells.len()).find(offends);
    if let Complaint::Unbound = complaint
        && let Some(position) = unbound_variable(run, witness, &values)
    {
        let name = run.variable_name(position)?;
        marks.add(run.region(position), Role::Primary, format!("{name} is still unbound"));
        return Some(Trouble::Unbound(position, goal.at));
    }
    let holder = values
        .variables()
        .into_iter()
        .find_map(|(name, _, root)| Some((name, root, within(root)?)));
    let label =
        holder.map(|(name, root, _)| format!("{name} is {}", values.text(Part::Cell(root))));
    marks.add(run.witness_region(witness), Role::Primary, label.unwrap_or_default());
    let offender = holder.map(|(.., at)| at).or_else(|| (0..terms.cells.len()).find(offends));
    let (Complaint::Value(shape), Some(offender)) = (complaint, offender) else {
        return Some(Trouble::BadValue(goal.clause))
            .filter(|_| matches!(complaint, Complaint::Value(_)));
    };
    let cells = way_to(witness, offender);
    let sliced = Sliced::of_values(run, witness, &cells);
    let origin =
        sliced.kept_nodes().filter(|&node| sliced.equations.shape(node) == Some(shape)).last();
    if let Some(origin) = origin {
        let label = format!("`{}` comes from here", values.text(Part::Cell(offender)));
        marks.add_source(sliced.equations.source(origin), Role::Secondary, label);
    }
    marks.add_slice(&sliced, witness.into(), Role::Background);
    Some(Trouble::BadValue(goal.clause))
}

/// The first variable that the goal needed a value of.
fn unbound_variable(run: &Run, witness: &Witness, values: &Values) -> Option<Position> {
    let goal = run.goal_position(witness.site);
    let term = &run.clause(goal.clause).filter(|_| witness.site.is_shown())?.term;
    let kind = run.machine.database[witness.site].kind;
    let needed = if kind == SiteKind::Is { term.arg(goal.at, 1) } else { goal.at };
    let is_unbound = |at: usize| match kind {
        SiteKind::Call(_) => values.variables().iter().any(|&(_, position, cell)| {
            position.at == at && witness.terms.cells[cell].is_variable()
        }),
        _ => matches!(values.shape(Part::Text(Position { at, ..goal })), Shape::Var(_)),
    };
    let positions = term.subterms(needed).take(200).map(|at| Position { at, ..goal });
    positions
        .into_iter()
        .find(|&position| run.variable_name(position).is_some() && is_unbound(position.at))
}

/// The cells of a witness from a root down to `target`.
fn way_to(witness: &Witness, target: usize) -> Vec<usize> {
    let terms = &witness.terms;
    // Cells were copied breadth-first, so a parent comes before its arguments.
    let parent = |&at: &usize| (0..at).find(|&earlier| terms.arguments(earlier).contains(&at));
    std::iter::successors(Some(target), parent).collect()
}
