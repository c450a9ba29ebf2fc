//! Values that a person takes for the same and Prolog does not.

use super::Hint;
use super::names::misspelt_end;
use super::outline::Outline;
use crate::explain::record::position::Position;
use crate::explain::record::run::{Run, indicator};
use crate::explain::record::values::{Part, Values};
use crate::explain::record::vocabulary::name_of;
use crate::explain::suspects::mismatch::is_arithmetic;
use crate::machine::SiteKind;
use crate::term::{Cell, Constant, Shape, Terms, atom};

/// Longer lists are not read as text.
const LONGEST_TEXT: usize = 200;

/// A value that clashed, and where it was written if it was.
pub type Value = (Part, Option<Position>);

/// Why two values that clashed may have been meant as one.
pub fn confusion(run: &Run, values: &Values, given: Value, wanted: Value) -> Option<Hint> {
    let one_way = |one: Value, other: Value| {
        (numbers(values, one.0, other.0))
            .or_else(|| unevaluated(run, values, one, other.0))
            .or_else(|| texts(values, one.0, other.0))
            .or_else(|| brackets(values, one.0, other.0))
    };
    one_way(given, wanted).or_else(|| one_way(wanted, given)).or_else(|| {
        match (values.shape(given.0), values.shape(wanted.0)) {
            (Shape::Compound(name, has), Shape::Compound(other, needs))
                if name == other && has != needs =>
            {
                let [has, needs] = [has, needs].map(|arity| indicator((name, arity)));
                let text = format!(
                    "{has} and {needs} differ in their number of arguments, so they never match"
                );
                Some(Hint::new(text))
            }
            (one, other) => misspelt_end(run, name_of(&one)?, name_of(&other)?),
        }
    })
}

fn numbers(values: &Values, one: Part, other: Part) -> Option<Hint> {
    let (Shape::Constant(Constant::Int(whole)), Shape::Constant(Constant::Float(float))) =
        (values.shape(one), values.shape(other))
    else {
        return None;
    };
    let text = format!(
        "{whole} is an integer and {} is a float, which never match; `=:=` compares numbers by value",
        values.text(other)
    );
    (whole as f64 == float).then(|| Hint::new(text))
}

/// An expression met a number, as if `=` or a call had worked it out.
fn unevaluated(run: &Run, values: &Values, (sum, origin): Value, other: Part) -> Option<Hint> {
    let is_number = matches!(
        values.shape(other),
        Shape::Constant(Constant::Int(_) | Constant::Float(_) | Constant::Big(_))
    );
    if !is_number || !is_arithmetic(values, sum) {
        return None;
    }
    let origin = origin.or_else(|| equated_expression(run, &values.shape(sum)))?;
    let (outline, at) = (Outline::new(run, origin.clause)?, origin.at);
    let (term, expression) = (&outline.clause.term, outline.text(at));
    let text = match outline.parent(at) {
        Some((goal, index)) if term.symbol(goal) == Cell::functor(atom::EQUALS, 2) => {
            let result = outline.text(term.arg(goal, 1 - index));
            format!(
                "`=` does not work out `{expression}`; did you mean `{result} is {expression}`?"
            )
        }
        Some((goal, _)) if term.symbol(goal).name().as_str() == "==" => {
            format!("`==` does not work out `{expression}`; `=:=` compares numbers by value")
        }
        _ => format!(
            "an argument such as `{expression}` is passed as it stands; work it out with `is`"
        ),
    };
    Some(Hint::new(text).at(outline.position(at), "this stays a term"))
}

/// The one `Variable = Expression` with this operator that ran, for a value that has lost its way.
fn equated_expression(run: &Run, operator: &Shape) -> Option<Position> {
    let mut found = run.machine.record.sites().filter_map(|(site, _)| {
        let goal = run.goal_position(site);
        let term = &run
            .clause(goal.clause)
            .filter(|_| run.machine.database[site].kind == SiteKind::Unify)?
            .term;
        let [left, right] = [0, 1].map(|index| term.arg(goal.at, index));
        (term.cells[left].is_variable() && term.shape(right) == *operator)
            .then_some(Position { at: right, ..goal })
    });
    found.next().filter(|_| found.next().is_none())
}

/// The same text in two representations.
fn texts(values: &Values, one: Part, other: Part) -> Option<Hint> {
    let (kind, text) = as_text(values, one)?;
    let [shown, other_shown] = [one, other].map(|part| values.text(part));
    let is_code_of = |code| text.chars().map(|c| i64::from(u32::from(c))).eq([code]);
    let advice = match (kind, values.shape(other), as_text(values, other)) {
        ("a string", _, Some(("an atom", same))) if same == text => {
            format!(
                "`{shown}` is a string and `{other_shown}` is an atom; write both alike, or convert with atom_string/2"
            )
        }
        (_, _, Some((other_kind, same)))
            if same == text && kind != other_kind && kind != "an atom" =>
        {
            format!(
                "`{shown}` is {kind} and `{other_shown}` is {other_kind}; they spell the same, but never match"
            )
        }
        ("an atom", Shape::Constant(Constant::Int(code)), _) if is_code_of(code) => {
            format!(
                "{code} is the code of the character `{shown}`; use codes or characters on both sides"
            )
        }
        ("a string", Shape::Compound(atom::DOT, 2), None) if is_open(values, other) => {
            format!(
                "`{shown}` is a string, not a list; string_chars/2 or string_codes/2 makes a list of it"
            )
        }
        _ => return None,
    };
    Some(Hint::new(advice))
}

fn is_open(values: &Values, list: Part) -> bool {
    matches!(values.shape(values.arg(list, 1)), Shape::Var(_))
}

fn as_text(values: &Values, part: Part) -> Option<(&'static str, String)> {
    Some(match values.shape(part) {
        Shape::Constant(Constant::Atom(atom::NIL)) | Shape::Var(_) => return None,
        Shape::Constant(Constant::Atom(name)) => ("an atom", name.to_string()),
        Shape::Constant(Constant::String(text)) => ("a string", text.to_string()),
        Shape::Constant(_) => ("a number", values.text(part)),
        Shape::Compound(..) => {
            let (elements, tail) = values.elements(part, LONGEST_TEXT);
            let code = |element: &Part| match values.shape(*element) {
                Shape::Constant(Constant::Int(code @ 32..)) => {
                    char::from_u32(code.try_into().ok()?)
                }
                _ => None,
            };
            let letter =
                |element: &Part| name_of(&values.shape(*element))?.as_str().parse::<char>().ok();
            if values.shape(tail) != Shape::Constant(Constant::Atom(atom::NIL)) {
                return None;
            }
            match elements.iter().map(code).collect() {
                Some(text) => ("a list of codes", text),
                None if elements.len() > 1 => {
                    ("a list of characters", elements.iter().map(letter).collect::<Option<_>>()?)
                }
                None => return None,
            }
        }
    })
}

/// `[X]` met `X`.
fn brackets(values: &Values, list: Part, other: Part) -> Option<Hint> {
    let (elements, tail) = values.elements(list, 1);
    let [shown, element] = [list, *elements.first()?].map(|part| values.text(part));
    let is_wrapped = values.shape(tail) == Shape::Constant(Constant::Atom(atom::NIL))
        && !matches!(
            values.shape(other),
            Shape::Var(_) | Shape::Constant(Constant::Atom(atom::NIL))
        )
        && element == values.text(other);
    let text = format!(
        "`{shown}` is a list that holds `{element}`; is there a pair of brackets too many, or too few?"
    );
    is_wrapped.then(|| Hint::new(text))
}
