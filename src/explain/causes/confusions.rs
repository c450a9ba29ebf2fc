//! Notes on values that a person may take for the same, and that Prolog tells apart.

use super::draft::Draft;
use crate::explain::record::position::Position;
use crate::explain::record::run::{Run, indicator};
use crate::explain::record::values::{Part, Values};
use crate::explain::record::vocabulary::name_of;
use crate::explain::slices::clash::{End, exact_position};
use crate::explain::suspects::clues::Clue;
use crate::explain::suspects::mismatch::is_arithmetic;
use crate::machine::SiteKind;
use crate::syntax::diagnostic::Role;
use crate::term::{Constant, Shape, Terms, atom};

/// Longer lists are not read as text.
const LONGEST_TEXT: usize = 200;
/// So many elements of a list are compared with one that is not in it.
const ELEMENTS_COMPARED: usize = 100;

impl Draft<'_> {
    /// Says how the two ends of a clash differ, if they look the same to a person.
    pub(super) fn note_confusion(&mut self, ends: &[End; 2]) -> Option<()> {
        let (run, values) = (self.run, Values::new(self.run, self.witness));
        let (given, wanted) = (Part::at(ends[0].met)?, Part::at(ends[1].met)?);
        self.facts.extend(confusion(&values, given, wanted));

        let is_number = |part| {
            matches!(
                values.shape(part),
                Shape::Constant(Constant::Int(_) | Constant::Float(_) | Constant::Big(_))
            )
        };
        let mut ways = [(&ends[0], given, wanted), (&ends[1], wanted, given)].into_iter();
        let (end, expression, _) =
            ways.find(|&(_, one, other)| is_arithmetic(&values, one) && is_number(other))?;
        let origin = exact_position(end.origin)
            .or_else(|| equated_expression(run, &values.shape(expression)))?;
        let region = run.region(origin)?;
        self.facts.push(format!(
            "`{}` stays a term: only `is` and the arithmetic comparisons work it out",
            region.excerpt()
        ));
        self.marks.add(Some(region), Role::Secondary, Clue::Unevaluated.label());
        self.lead(origin, Clue::Unevaluated);
        Some(())
    }

    /// For a failed `member/2`, says if an element only looks like the one that was sought.
    pub(super) fn note_confusing_element(&mut self) {
        let values = Values::new(self.run, self.witness);
        let [sought, list] = [0, 1].map(|index| values.arg(values.goal(), index));
        let mut elements = values.elements(list, ELEMENTS_COMPARED).0.into_iter();
        self.facts.extend(elements.find_map(|element| confusion(&values, sought, element)));
    }
}

fn confusion(values: &Values, given: Part, wanted: Part) -> Option<String> {
    let one_way = |one, other| {
        numbers(values, one, other)
            .or_else(|| texts(values, one, other))
            .or_else(|| brackets(values, one, other))
    };
    one_way(given, wanted).or_else(|| one_way(wanted, given)).or_else(|| {
        match (values.shape(given), values.shape(wanted)) {
            (Shape::Compound(name, has), Shape::Compound(other, needs))
                if name == other && has != needs =>
            {
                let [has, needs] = [has, needs].map(|arity| indicator((name, arity)));
                Some(format!(
                    "{has} and {needs} differ in their number of arguments, so they never match"
                ))
            }
            _ => None,
        }
    })
}

fn numbers(values: &Values, one: Part, other: Part) -> Option<String> {
    match (values.shape(one), values.shape(other)) {
        (Shape::Constant(Constant::Int(whole)), Shape::Constant(Constant::Float(float)))
            if whole as f64 == float =>
        {
            let float = values.text(other);
            Some(format!(
                "{whole} is an integer and {float} is a float; they are equal only to `=:=`"
            ))
        }
        _ => None,
    }
}

/// Finds where an expression was written when its path does not tell, as after `assert/1`. That is
/// known if just one goal `Variable = Expression` with this operator has run.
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
fn texts(values: &Values, one: Part, other: Part) -> Option<String> {
    let (kind, text) = as_text(values, one)?;
    let [shown, other_shown] = [one, other].map(|part| values.text(part));
    let is_code_of = |code| text.chars().map(|c| i64::from(u32::from(c))).eq([code]);
    Some(match (kind, values.shape(other), as_text(values, other)) {
        (_, _, Some((other_kind, same)))
            if same == text && kind != other_kind && kind != "an atom" =>
        {
            format!(
                "`{shown}` is {kind} and `{other_shown}` is {other_kind}; they spell the same, but never match"
            )
        }
        ("an atom", Shape::Constant(Constant::Int(code)), _) if is_code_of(code) => {
            format!(
                "{code} is the code of the character `{shown}`, and a code never matches a character"
            )
        }
        ("a string", Shape::Compound(atom::DOT, 2), None) if is_open(values, other) => {
            format!("`{shown}` is a string, which is not a list")
        }
        _ => return None,
    })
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

/// A list of one element met that element.
fn brackets(values: &Values, list: Part, other: Part) -> Option<String> {
    let (elements, tail) = values.elements(list, 1);
    let [shown, element] = [list, *elements.first()?].map(|part| values.text(part));
    let is_wrapped = values.shape(tail) == Shape::Constant(Constant::Atom(atom::NIL))
        && !matches!(
            values.shape(other),
            Shape::Var(_) | Shape::Constant(Constant::Atom(atom::NIL))
        )
        && element == values.text(other);
    is_wrapped
        .then(|| format!("`{shown}` is a list that holds `{element}`, and not `{element}` itself"))
}
