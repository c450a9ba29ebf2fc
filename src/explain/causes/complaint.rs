//! Reads what an error term says.

use std::ops::Range;

use crate::explain::record::clause_text::unqualified;
use crate::explain::record::vocabulary::name_of;
use crate::term::{Atom, Cell, Constant, Shape, Stored, Tag, Terms, atom};

/// What an error complains of.
pub enum Complaint {
    Unbound,
    /// A value with this symbol at its top.
    Value(Shape),
    UnknownProcedure(Atom, usize),
    /// An attempt to change or read the clauses of a predicate that is not dynamic.
    Static(Atom, usize),
    Limit,
    Other,
}

impl Complaint {
    pub fn of(ball: &Stored) -> Complaint {
        let parts = |at: usize| {
            let name = name_of(&ball.shape(at)).map_or("", Atom::as_str);
            (name, ball.arguments(at).collect::<Vec<usize>>())
        };
        let indicator =
            |at: usize| match (parts(unqualified(ball, at)).0, &parts(unqualified(ball, at)).1[..])
            {
                ("/", &[name, arity]) if ball.cells[arity].is(Tag::Int) => Some((
                    name_of(&ball.shape(unqualified(ball, name)))?,
                    ball.cells[arity].as_int().try_into().ok()?,
                )),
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
            ("permission_error", &[_, kind, what])
                if matches!(parts(kind).0, "static_procedure" | "private_procedure") =>
            {
                indicator(what)
                    .map_or(Complaint::Other, |(name, arity)| Complaint::Static(name, arity))
            }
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

/// The two arguments of `context/2` in `error(_, context(_, _))`.
fn context(ball: &Stored) -> Option<Range<usize>> {
    let is = |at: usize, name: &str| ball.shape(at) == Shape::Compound(Atom::new(name), 2);
    (is(0, "error") && is(ball.arg(0, 1), "context")).then(|| ball.arguments(ball.arg(0, 1)))
}

/// True if an error brings an explanation of its own, such as the library that a predicate needs.
pub fn has_detail(ball: &Stored) -> bool {
    context(ball).is_some_and(|context| !ball.cells[context.start + 1].is_variable())
}

/// The cell of `Name/Arity` in `error(_, context(Name/Arity, _))`.
fn culprit(ball: &Stored) -> Option<usize> {
    let indicator = unqualified(ball, context(ball)?.start);
    (ball.shape(indicator) == Shape::Compound(atom::SLASH, 2)).then_some(indicator)
}

/// The predicate that an error names as the one which raised it.
pub fn raiser(ball: &Stored) -> Option<(Atom, usize)> {
    let [name, arity] = [0, 1].map(|index| Some(ball.arg(culprit(ball)?, index)));
    let arity = Some(ball.cells[arity?]).filter(|arity| arity.is(Tag::Int))?;
    Some((name_of(&ball.shape(name?))?, arity.as_int().try_into().ok()?))
}

/// The same error, as raised by another predicate.
pub fn raised_by(ball: &Stored, (name, arity): (Atom, usize)) -> Option<Stored> {
    let (mut ball, first) = (ball.clone(), ball.arg(culprit(ball)?, 0));
    ball.cells[first] = Cell::atom(name);
    ball.cells[first + 1] = Constant::Int(arity.try_into().ok()?).as_cell()?;
    Some(ball)
}
