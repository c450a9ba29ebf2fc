//! Type inference for a small functional language, with errors reported as slices.
//!
//! Each construct adds an equation between types, labelled with its place in the program. When
//! the equations have no solution, the slice names every place that takes part, and no other.
//!
//!     cargo run --example infer
//!     cargo run --example infer -- '(fun x (if x (+ x 1) 0))'

use std::fmt;
use std::ops::Range;

use whylog::unify::{Conflict, Constraints, Head, Mode, Term};

#[derive(Clone, Debug)]
struct Type(Head<usize, &'static str>, Vec<Type>);

impl Term for Type {
    type Variable = usize;
    type Symbol = &'static str;

    fn head(&self) -> Head<usize, &'static str> {
        self.0.clone()
    }

    fn arguments(&self) -> impl Iterator<Item = &Type> {
        self.1.iter()
    }

    fn build(head: Head<usize, &'static str>, arguments: Vec<Type>) -> Type {
        Type(head, arguments)
    }
}

impl fmt::Display for Type {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.0, self.1.as_slice()) {
            (Head::Hole, _) => write!(out, "_"),
            (Head::Variable(number), _) => write!(out, "t{number}"),
            (Head::Symbol(name), [from, to]) => write!(out, "({from} {name} {to})"),
            (Head::Symbol(name), _) => write!(out, "{name}"),
        }
    }
}

fn named(name: &'static str) -> Type {
    Type(Head::Symbol(name), Vec::new())
}

fn function(from: Type, to: Type) -> Type {
    Type(Head::Symbol("->"), vec![from, to])
}

/// The label of an equation: a piece of the program, and the typing rule that it brings in.
type Origin = (Range<usize>, &'static str);

/// Nesting is limited so that this example can afford to be recursive.
const DEEPEST: usize = 100;

/// Reads `1`, `true`, `x`, `(fun x e)`, `(if c a b)`, `(+ a b)` and `(f a)`, and types them as it goes.
struct Inference<'a> {
    program: &'a str,
    at: usize,
    scope: Vec<(&'a str, Type)>,
    unknowns: usize,
    constraints: Constraints<Type, Origin>,
}

impl<'a> Inference<'a> {
    fn unknown(&mut self) -> Type {
        self.unknowns += 1;
        Type(Head::Variable(self.unknowns - 1), Vec::new())
    }

    fn peek(&mut self) -> &'a str {
        let rest = self.program[self.at..].trim_start();
        self.at = self.program.len() - rest.len();
        let end = rest.find(|c: char| c.is_whitespace() || c == '(' || c == ')');
        &rest[..if rest.starts_with(['(', ')']) { 1 } else { end.unwrap_or(rest.len()) }]
    }

    fn token(&mut self) -> &'a str {
        let token = self.peek();
        self.at += token.len();
        token
    }

    /// Reads an expression, and requires it to have the type `expected`.
    fn operand(&mut self, expected: &Type, rule: &'static str, depth: usize) -> Result<(), String> {
        self.peek();
        let start = self.at;
        let actual = self.expression(depth + 1)?;
        self.constraints.equate(&actual, expected, (start..self.at, rule));
        Ok(())
    }

    /// Reads an expression, and gives the unknown that stands for its type.
    fn expression(&mut self, depth: usize) -> Result<Type, String> {
        let token = self.token();
        let start = self.at - token.len();
        let (value, rule) = match token {
            "(" if depth < DEEPEST => self.form(depth)?,
            "(" => return Err(format!("more than {DEEPEST} levels of nesting")),
            "" | ")" => return Err(format!("expected an expression at byte {start}")),
            "true" | "false" => (named("bool"), "is a truth value"),
            _ if token.parse::<i64>().is_ok() => (named("int"), "is a number"),
            _ => {
                let binding = self.scope.iter().rfind(|binding| binding.0 == token);
                return Ok(binding.ok_or(format!("{token:?} is not defined"))?.1.clone());
            }
        };
        let own = self.unknown();
        self.constraints.equate(&own, &value, (start..self.at, rule));
        Ok(own)
    }

    fn form(&mut self, depth: usize) -> Result<(Type, &'static str), String> {
        let keyword = if matches!(self.peek(), "fun" | "if" | "+") { self.token() } else { "" };
        let typed = match keyword {
            "fun" => {
                let (name, parameter) = (self.token(), self.unknown());
                self.scope.push((name, parameter.clone()));
                let body = self.expression(depth + 1)?;
                self.scope.pop();
                (function(parameter, body), "is a function")
            }
            "if" => {
                let result = self.unknown();
                self.operand(&named("bool"), "is a condition", depth)?;
                self.operand(&result, "is a branch", depth)?;
                self.operand(&result, "is a branch", depth)?;
                (result, "has the type of its branches")
            }
            "+" => {
                self.operand(&named("int"), "is added", depth)?;
                self.operand(&named("int"), "is added", depth)?;
                (named("int"), "is a sum")
            }
            _ => {
                let (parameter, result) = (self.unknown(), self.unknown());
                self.operand(&function(parameter.clone(), result.clone()), "is called", depth)?;
                self.operand(&parameter, "is the argument", depth)?;
                (result, "is the result of a call")
            }
        };
        match self.token() {
            ")" => Ok(typed),
            found => Err(format!("expected `)` at byte {}", self.at - found.len())),
        }
    }
}

fn explain(program: &str, conflict: &Conflict<Type, Origin>) -> String {
    let [one, other] = &conflict.terms;
    let mut text = match conflict.is_cycle {
        true => format!("{one} would have to contain itself\n  {program}"),
        false => format!("{one} is not {other}\n  {program}"),
    };
    for reason in &conflict.slice {
        let (place, rule) = reason.label;
        let width = |range| program.get(range).map_or(0, |text: &str| text.chars().count());
        let marks = " ".repeat(width(0..place.start)) + &"^".repeat(width(place.clone()));
        text += &format!("\n  {marks} {rule}: {} = {}", reason.left, reason.right);
    }
    text
}

fn infer(program: &str) -> Result<Type, String> {
    let constraints = Constraints::default();
    let mut inference = Inference { program, at: 0, scope: Vec::new(), unknowns: 0, constraints };
    let whole = inference.unknown();
    inference.operand(&whole, "is the program", 0)?;
    if !inference.peek().is_empty() {
        return Err(format!("expected the end of the program at byte {}", inference.at));
    }
    let solved = inference.constraints.solve(Mode::Finite);
    solved.map(|solved| solved.value(&0)).map_err(|conflict| explain(program, &conflict))
}

fn main() {
    let given: Vec<String> = std::env::args().skip(1).collect();
    let samples = ["(fun f (fun x (f (+ x 1))))", "((fun x (+ x 1)) true)", "(fun x (x x))"];
    let programs = if given.is_empty() { samples.map(String::from).into() } else { given };
    for program in programs {
        match infer(&program) {
            Ok(inferred) => println!("{program} : {inferred}\n"),
            Err(error) => println!("error: {error}\n"),
        }
    }
}

#[test]
fn a_well_typed_program_gets_its_type() {
    let inferred = infer("(fun f (if (f 1) 2 3))").unwrap();
    assert_eq!(inferred.to_string(), "((int -> bool) -> int)");
}

#[test]
fn an_error_marks_only_the_places_that_take_part() {
    let expected = "\
bool is not int
  (fun x (if x (+ x 1) 0))
             ^ is a condition: t1 = bool
                  ^ is added: t1 = int";
    assert_eq!(infer("(fun x (if x (+ x 1) 0))").unwrap_err(), expected);
}
