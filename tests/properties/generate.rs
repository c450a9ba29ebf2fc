//! Random programs. Most calls go to later predicates, so that most runs end.

use std::fmt;

use fastrand::Rng;

use crate::reference::{self, Outcome};
use crate::term::{Term, apply, atom, conjunction, list};

const QUERY_VARIABLES: usize = 3;
/// The clauses of `d/1` and `e/2` may be asserted and retracted.
const DECLARATION: &str = ":- dynamic d/1, e/2.\n";

#[derive(Clone)]
pub struct Case {
    /// Each is a `Head :- Body`.
    pub clauses: Vec<Term>,
    pub query: Term,
    /// Whether the occurs check is on.
    pub finite: bool,
}

impl Case {
    /// A pure program has only calls, equations and disjunctions.
    pub fn random(rng: &mut Rng, is_pure: bool) -> Case {
        let arities = (0..rng.usize(2..6)).map(|_| rng.usize(0..5)).collect();
        let mut generator = Generator { rng, is_pure, arities, callees: 0, variables: 0 };
        let clauses = generator.clauses();
        (generator.callees, generator.variables) = (0, QUERY_VARIABLES);
        let first = generator.rng.bool().then(|| generator.goal(2));
        let call = Term::Apply("p0".into(), generator.arguments(generator.arities[0]));
        let last = generator.rng.bool().then(|| generator.goal(1));
        let query = conjunction(first.into_iter().chain([call]).chain(last).collect());
        Case { clauses, query, finite: rng.u8(..3) == 0 }
    }

    pub fn text(&self) -> String {
        let line = |clause: &Term| match clause.parts().1 {
            [head, body] if *body != atom("true") => format!("{head} :- {body}.\n"),
            parts => format!("{}.\n", parts[0]),
        };
        DECLARATION.to_owned() + &self.clauses.iter().map(line).collect::<String>()
    }

    /// A term with all the variables of the query.
    pub fn template() -> Term {
        Term::Apply("t".into(), (0..QUERY_VARIABLES).map(Term::Variable).collect())
    }

    pub fn expected(&self) -> Option<Outcome> {
        reference::run(&self.clauses, &self.query, &Case::template(), self.finite)
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{}?- {}.\n% occurs check: {}\n", self.text(), self.query, self.finite)
    }
}

struct Generator<'a> {
    rng: &'a mut Rng,
    is_pure: bool,
    /// Of `p0`, `p1` and so on.
    arities: Vec<usize>,
    /// The first predicate that the current clause usually calls.
    callees: usize,
    variables: usize,
}

impl Generator<'_> {
    fn clauses(&mut self) -> Vec<Term> {
        let mut clauses = Vec::new();
        for (number, arity) in self.arities.clone().into_iter().enumerate() {
            // Past 64 clauses, a predicate is indexed in another way.
            let count = if self.rng.u8(..60) == 0 { 70 } else { self.rng.usize(1..4) };
            for _ in 0..count {
                (self.callees, self.variables) = (number + 1, self.rng.usize(2..9));
                let head = Term::Apply(format!("p{number}"), self.arguments(arity));
                let body = (0..self.rng.usize(..4)).map(|_| self.goal(2)).collect();
                clauses.push(apply(":-", [head, conjunction(body)]));
            }
        }
        let mut facts: Vec<Term> = (0..self.rng.usize(..6)).map(|_| self.fact()).collect();
        facts.sort_by_key(|fact| fact.parts().1.len());
        facts.extend((0..3).map(|value| apply("n", [Term::Int(value)])));
        let [item, rest] = [0, 1].map(Term::Variable);
        facts.push(apply("in", [item.clone(), list(vec![item.clone()], Term::Hole)]));
        clauses.extend(facts.into_iter().map(|fact| apply(":-", [fact, atom("true")])));
        let longer = list(vec![Term::Hole], rest.clone());
        clauses.push(apply(":-", [apply("in", [item.clone(), longer]), apply("in", [item, rest])]));
        clauses
    }

    fn pick(&mut self, names: &[&'static str]) -> &'static str {
        names[self.rng.usize(..names.len())]
    }

    fn variable(&mut self) -> Term {
        Term::Variable(self.rng.usize(..self.variables))
    }

    fn term(&mut self, depth: u32) -> Term {
        match self.rng.u8(..if depth == 0 { 14 } else { 18 }) {
            0..=9 => self.variable(),
            10 => Term::Hole,
            11 | 12 => atom(self.pick(&["a", "a", "b", "[]"])),
            13 => Term::Int(self.rng.i64(0..3)),
            14 | 15 => apply("f", [self.term(depth - 1), self.term(depth - 1)]),
            16 => apply("g", [self.term(depth - 1)]),
            _ => apply(".", [self.term(depth - 1), self.term(depth - 1)]),
        }
    }

    fn arguments(&mut self, arity: usize) -> Vec<Term> {
        (0..arity).map(|_| self.term(2)).collect()
    }

    fn fact(&mut self) -> Term {
        let (name, arity) = if self.rng.bool() { ("d", 1) } else { ("e", 2) };
        Term::Apply(name.into(), self.arguments(arity))
    }

    fn call(&mut self) -> Term {
        let first = if self.rng.u8(..25) == 0 { 0 } else { self.callees };
        match self.rng.u8(..8) {
            0..=4 if first < self.arities.len() => {
                let number = self.rng.usize(first..self.arities.len());
                Term::Apply(format!("p{number}"), self.arguments(self.arities[number]))
            }
            0 | 5 => self.fact(),
            1 | 2 | 6 => apply("n", [self.variable()]),
            _ => {
                let length = self.rng.usize(1..4);
                apply("in", [self.term(1), list(self.arguments(length), atom("[]"))])
            }
        }
    }

    fn goals(&mut self, depth: u32) -> Term {
        conjunction((0..self.rng.usize(1..4)).map(|_| self.goal(depth)).collect())
    }

    fn goal(&mut self, depth: u32) -> Term {
        match self.rng.u8(..if self.is_pure { 8 } else { 17 }) {
            0..=4 => self.call(),
            7 if depth > 0 => apply(";", [self.goals(depth - 1), self.goals(depth - 1)]),
            5..=7 => apply("=", [self.term(1), self.term(2)]),
            8..=11 if depth > 0 => self.control(depth - 1),
            _ => self.builtin(),
        }
    }

    fn control(&mut self, depth: u32) -> Term {
        let (first, second) = (self.goals(depth), self.goals(depth));
        match self.rng.u8(..12) {
            0..=3 => {
                let if_then = apply(self.pick(&["->", "->", "*->"]), [first, second]);
                apply(";", [if_then, self.goals(depth)])
            }
            4 => apply(self.pick(&["->", "*->", "forall", "forall"]), [first, second]),
            5 => apply("\\+", [first]),
            6 => apply("\\+", [apply("\\+", [first])]),
            7 | 8 => apply("findall", [self.term(1), first, self.variable()]),
            9 => apply(self.pick(&["call", "once"]), [first]),
            _ => {
                let catcher = match self.rng.bool() {
                    true => apply("ball", [self.term(1)]),
                    false => apply("error", [Term::Hole, Term::Hole]),
                };
                let throw =
                    self.rng.bool().then(|| apply("throw", [apply("ball", [self.term(1)])]));
                let goal = conjunction([first].into_iter().chain(throw).collect());
                apply("catch", [goal, catcher, second])
            }
        }
    }

    fn builtin(&mut self) -> Term {
        match self.rng.u8(..20) {
            0..=3 => atom("!"),
            4 => atom(self.pick(&["fail", "true"])),
            5 | 6 => apply(self.pick(&["var", "nonvar", "integer", "compound"]), [self.term(0)]),
            7 | 8 => apply(self.pick(&["==", "\\==", "\\==", "\\="]), [self.term(0), self.term(1)]),
            9..=11 => self.arithmetic(),
            12 | 13 => apply(self.pick(&["asserta", "assertz"]), [self.fact()]),
            14 => match self.rng.u8(..3) {
                0 => apply("assertz", [apply(":-", [self.fact(), self.call()])]),
                _ => apply("retract", [self.fact()]),
            },
            15 | 16 => {
                let goal = self.call();
                let (name, arguments) = goal.parts();
                let (own, extra) = arguments.split_at(self.rng.usize(..=arguments.len()));
                let closure = Term::Apply(name.into(), own.into());
                Term::Apply("call".into(), [&[closure], extra].concat())
            }
            _ => apply("write", [Term::Int(self.rng.i64(0..10))]),
        }
    }

    /// Usually with an operand that has just been given a number.
    fn arithmetic(&mut self) -> Term {
        let number = self.variable();
        let goal = match self.pick(&["is", "is", "<", ">=", "=:="]) {
            "is" => apply("is", [self.term(0), self.expression(&number, 2)]),
            name => apply(name, [self.expression(&number, 1), self.expression(&number, 1)]),
        };
        if self.rng.u8(..10) == 0 { goal } else { apply(",", [apply("n", [number]), goal]) }
    }

    fn expression(&mut self, number: &Term, depth: u32) -> Term {
        match self.rng.u8(..if depth == 0 { 16 } else { 28 }) {
            0 => self.variable(),
            1..=9 => number.clone(),
            10..=14 => Term::Int(self.rng.i64(0..4)),
            // Twice this no longer fits a cell.
            15 => Term::Int(1 << 59),
            _ => {
                let name = self.pick(&["+", "-", "*"]);
                apply(
                    name,
                    [self.expression(number, depth - 1), self.expression(number, depth - 1)],
                )
            }
        }
    }
}
