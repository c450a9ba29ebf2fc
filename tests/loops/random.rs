//! Random programs: what is called proved does not end in the reference interpreter, and what is
//! stopped has no further answer or output there. `PROPTEST_CASES` sets the number of programs.

use crate::reference::{self, End, Term, VARIABLES, apply};
use crate::{ask, engine, loop_of, was_ended};

const PROGRAMS: u64 = 150;
/// The reference goes on for many times the calls that the engine and its rehearsals have seen.
const ENGINE_INFERENCES: u64 = 120;
const REFERENCE_CALLS: usize = 2_500;

struct Dice(u64);

impl Dice {
    fn below(&mut self, sides: usize) -> usize {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % sides
    }

    fn variable(&mut self) -> Term {
        Term::Variable(self.below(VARIABLES).min(self.below(VARIABLES)))
    }

    /// A large number is reached only long after a rehearsal has stopped.
    fn number(&mut self) -> Term {
        Term::Int([0, 1, 3, 300, -200][self.below(5)])
    }

    fn term(&mut self, depth: usize) -> Term {
        match self.below(if depth == 0 { 8 } else { 12 }) {
            0..=5 => self.variable(),
            6 => apply(["a", "b"][self.below(2)], []),
            7 => self.number(),
            8..=10 => apply("s", [self.term(depth - 1)]),
            _ => apply("f", [self.term(depth - 1), self.term(depth - 1)]),
        }
    }

    fn call(&mut self) -> Term {
        apply(["p", "p", "q"][self.below(3)], [self.term(2), self.term(1)])
    }

    fn goal(&mut self, is_pure: bool) -> Term {
        match self.below(if is_pure { 10 } else { 22 }) {
            0..=7 => self.call(),
            8 => apply("=", [self.variable(), self.term(2)]),
            9 => apply(";", [self.call(), self.goal(is_pure)]),
            10 | 11 => apply("!", []),
            12 => apply("\\+", [self.goal(is_pure)]),
            13 => apply(";", [apply("->", [self.goal(false), self.goal(false)]), self.goal(false)]),
            14 => apply("var", [self.variable()]),
            15 | 16 => apply(["==", "\\="][self.below(2)], [self.variable(), self.term(1)]),
            17 => apply("nl", []),
            18 => apply("fail", []),
            19 => apply("<", [self.variable(), self.number()]),
            _ => self.step(),
        }
    }

    fn step(&mut self) -> Term {
        let sum = apply("+", [Term::Variable(0), Term::Int([1, -1, 2][self.below(3)])]);
        apply("is", [Term::Variable(VARIABLES - 1), sum])
    }

    fn body(&mut self, goals: usize, is_pure: bool) -> Term {
        let goals: Vec<Term> = (0..goals).map(|_| self.goal(is_pure)).collect();
        let body = goals.into_iter().rev().reduce(|rest, goal| apply(",", [goal, rest]));
        body.unwrap_or(apply("true", []))
    }

    /// Some clauses count, and some stop a count, so that late events are common.
    fn clause(&mut self, name: &'static str, counts: bool, is_pure: bool) -> (Term, Term) {
        let (goals, counter) = (self.below(4), Term::Variable(0));
        match self.below(3) {
            0 if counts => {
                let call = apply(name, [Term::Variable(VARIABLES - 1), self.term(1)]);
                let rest = apply(",", [call, self.body(goals / 2, false)]);
                let body =
                    apply(",", [self.body(goals % 2, false), apply(",", [self.step(), rest])]);
                (apply(name, [counter, self.term(1)]), body)
            }
            1 if counts => {
                (apply(name, [self.number(), self.term(1)]), self.body(goals / 2, false))
            }
            _ => (apply(name, [self.term(1), self.term(2)]), self.body(goals, is_pure)),
        }
    }
}

#[test]
fn proofs_hold_in_the_reference_interpreter() {
    let programs = std::env::var("PROPTEST_CASES").map_or(PROGRAMS, |count| count.parse().unwrap());
    let (mut proved, mut stopped) = (0, 0);
    // For the pure queries that outlast the reference: how many, with a cause, with a proof.
    let mut pure = [0; 3];
    for seed in 0..programs {
        let mut dice = Dice(seed.wrapping_mul(0x9E37_79B9_7F4A_7C15));
        let (counts, is_pure) = (seed % 3 == 0, seed % 3 == 1);
        let names = ["p", "p", "p", "q", "q"];
        let clauses = names.map(|name| dice.clause(name, counts, is_pure));
        let text: String =
            clauses.iter().map(|(head, body)| format!("{head} :- {body}.\n")).collect();
        let mut engine = engine(&text, ENGINE_INFERENCES, true);
        for round in 0..3 {
            let first =
                if counts { apply("p", [dice.number(), dice.term(1)]) } else { dice.call() };
            let mut query = apply(",", [first, dice.body(round, is_pure)]);
            // After this goal the query cannot be rehearsed as a whole, but only call by call.
            if dice.below(2) == 0 {
                query = apply(",", [apply("nb_setval", [apply("a", []), apply("b", [])]), query]);
            }
            let report = ask(&mut engine, &query.to_string());
            if !report.was_stopped() {
                continue;
            }
            let (cause, outcome) =
                (loop_of(&report), reference::run(&clauses, &query, REFERENCE_CALLS));
            let is_proved = cause.is_some_and(|cause| cause.proved);
            if is_pure && outcome.end == End::StillRunning {
                let facts = [true, cause.is_some(), is_proved];
                pure.iter_mut().zip(facts).for_each(|(count, fact)| *count += u64::from(fact));
                if cause.is_none() {
                    println!("no cause:\n{text}?- {query}");
                }
            }
            if !is_proved {
                assert!(!was_ended(&report), "{text}?- {query}");
                continue;
            }
            assert_ne!(outcome.end, End::Ended, "{text}?- {query}");
            let outlook = loop_of(&report).and_then(|cause| cause.notes.last()).unwrap();
            if outlook.ends_with("will come") {
                assert!(outcome.answers <= report.replies.len(), "{text}?- {query}");
            }
            if was_ended(&report) {
                assert!(outcome.lines <= report.output.len(), "{text}?- {query}");
                assert!(outlook.ends_with("will come"), "{text}?- {query}");
            }
            let is_checked = outcome.end == End::StillRunning;
            proved += u64::from(is_checked);
            stopped += u64::from(is_checked && was_ended(&report));
        }
    }
    println!("{proved} proofs were checked, and {stopped} of them had stopped the query");
    println!(
        "of {} pure endless queries, {} have a cause and {} a proof",
        pure[0], pure[1], pure[2]
    );
    assert!(proved >= programs / 4 && stopped >= programs / 8);
}
