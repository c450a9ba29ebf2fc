//! Running tests. Each of `forall`, `condition`, `setup`, the body and `cleanup` is a query,
//! whose variables start with the values that the earlier ones gave.

use super::ending::{self, Ending};
use super::{TestResult, Verdict};
use crate::explain::{CauseKind, Explanation, Uncaught};
use crate::machine::{Exception, Machine, Outcome};
use crate::prolog::State;
use crate::prolog::builtins::error_message;
use crate::prolog::load::goals::{Goal, Wanted};
use crate::prolog::load::messages::{Notice, region};
use crate::prolog::load::test_options::Expectation;
use crate::prolog::load::trees::{conjunction, graft, parts};
use crate::prolog::load::units::{Part, Test, Unit};
use crate::syntax::diagnostic::Diagnostic;
use crate::syntax::{Node, Span, Tree, WriteOptions, is_finite, write_term};
use crate::term::atom::{self, atom};
use crate::term::{Atom, Attributes, OccursCheck, Shape, Stored, Tag, Terms};
use crate::trial::scratch::is_resource_error;

/// Why a test did not pass.
#[derive(Clone)]
struct Setback {
    verdict: Verdict,
    message: String,
    explanation: Option<Explanation>,
    diagnostic: Option<Diagnostic>,
    has_run_away: bool,
}

/// What ends a test early.
enum Stop {
    Setback(Box<Setback>),
    /// A halt or an interrupt, which ends the whole run.
    Run(Exception),
}

impl From<Exception> for Stop {
    fn from(exception: Exception) -> Stop {
        Stop::Run(exception)
    }
}

impl Stop {
    fn new(verdict: Verdict, message: impl Into<String>) -> Stop {
        Stop::with(verdict, message.into(), None, None)
    }

    fn with(
        verdict: Verdict,
        message: String,
        explanation: Option<Explanation>,
        diagnostic: Option<Diagnostic>,
    ) -> Stop {
        let has_run_away = false;
        Stop::Setback(Box::new(Setback { verdict, message, explanation, diagnostic, has_run_away }))
    }

    fn raised(Uncaught { diagnostic, assertion, ball }: Uncaught) -> Stop {
        let first = assertion.as_ref().and_then(|why| why.causes.first());
        let is_loop = first.is_some_and(|cause| cause.kind == CauseKind::Loop);
        let verdict = if assertion.is_none() || is_loop { Verdict::Error } else { Verdict::Failed };
        Stop::Setback(Box::new(Setback {
            verdict,
            message: diagnostic.message.clone(),
            explanation: assertion,
            diagnostic: Some(diagnostic),
            has_run_away: is_loop || is_resource_error(&ball),
        }))
    }
}

/// Separates a test's own trouble from what ends the run.
fn settle<T>(outcome: Result<T, Stop>) -> Result<Result<T, Box<Setback>>, Exception> {
    match outcome {
        Ok(value) => Ok(Ok(value)),
        Err(Stop::Setback(setback)) => Ok(Err(setback)),
        Err(Stop::Run(exception)) => Err(exception),
    }
}

/// Runs the tests of a unit, or only those with these names.
pub fn run_unit(
    machine: &mut Machine,
    unit: &Unit,
    only: Option<&[String]>,
    causes: usize,
    renew_limits: &dyn Fn(&mut Machine),
) -> Result<Vec<TestResult>, Exception> {
    renew_limits(machine);
    let mut scope = Scope::new(&unit.part, causes);
    let prepared = settle(scope.check_blocked(machine).and_then(|()| scope.prepare(machine)))?;
    let mut results = Vec::new();
    for test in unit.tests.iter().filter(|test| only.is_none_or(|only| only.contains(&test.name))) {
        let outcome = match prepared.clone() {
            Ok(()) => settle(run_test(machine, test, causes))?,
            setback => setback,
        };
        renew_limits(machine);
        if std::mem::take(&mut State::of(machine).units.has_left_choice) && outcome.is_ok() {
            Notice::warning(format!(
                "test {}:{} passed, but left a choice point",
                unit.name, test.name
            ))
            .at(test.head, "")
            .hint("if that is meant, give the test the option `nondet`")
            .send(machine);
        }
        let passed = Setback {
            verdict: Verdict::Passed,
            message: String::new(),
            explanation: None,
            diagnostic: None,
            has_run_away: false,
        };
        let Setback { verdict, message, explanation, diagnostic, has_run_away } =
            outcome.err().map_or(passed, |setback| *setback);
        results.push(TestResult {
            unit: unit.name.to_string(),
            name: test.name.clone(),
            region: region(machine, test.head),
            result: verdict,
            message,
            explanation,
            diagnostic,
            has_run_away,
        });
    }
    if prepared.is_ok() {
        scope.clean_up(machine)?;
    }
    Ok(results)
}

fn run_test(machine: &mut Machine, test: &Test, causes: usize) -> Result<(), Stop> {
    let mut scope = Scope::new(&test.part, causes);
    scope.check_blocked(machine)?;
    let Some(generator) = test.part.options.forall else {
        return scope.run_case(machine, test.body);
    };
    let cases = match scope.solve(machine, &[generator], Wanted::AllAnswers, 0)? {
        Ending::Answers(cases) => cases,
        Ending::Failed(_) => Vec::new(),
        Ending::Raised(uncaught) => return Err(Stop::raised(*uncaught)),
    };
    let mut skipped = Vec::new();
    for values in &cases {
        let mut case = scope.clone();
        case.bind(values, generator);
        let description = case.text(machine, &case.equations);
        match settle(case.run_case(machine, test.body))? {
            Ok(()) => {}
            Err(setback) if setback.verdict == Verdict::Skipped => skipped.push(setback),
            Err(mut setback) => {
                setback.message = format!("{}, for {description}", setback.message);
                return Err(Stop::Setback(setback));
            }
        }
    }
    let all_skipped = skipped.len() == cases.len();
    skipped.pop().filter(|_| all_skipped).map_or(Ok(()), |setback| Err(Stop::Setback(setback)))
}

/// A test or a unit, with the values that its variables have so far.
#[derive(Clone)]
struct Scope<'a> {
    part: &'a Part,
    tree: Tree,
    /// A compound of the values of the named variables, with their constraints.
    values: Option<Stored>,
    /// The values that are finite, written out, so that an explanation can show their source.
    equations: Vec<Node>,
    /// Whether the equations say all that `values` does.
    is_written_out: bool,
    causes: usize,
}

impl<'a> Scope<'a> {
    fn new(part: &'a Part, causes: usize) -> Scope<'a> {
        Scope {
            part,
            tree: part.tree.clone(),
            values: None,
            equations: Vec::new(),
            is_written_out: true,
            causes,
        }
    }

    fn solve(
        &self,
        machine: &mut Machine,
        goals: &[Node],
        wanted: Wanted,
        causes: usize,
    ) -> Result<Ending, Exception> {
        machine.record.clear();
        ending::solve(machine, self.goal(goals), wanted, causes)
    }

    fn goal(&self, goals: &[Node]) -> Goal {
        let mut tree = self.tree.clone();
        let equations = if self.is_written_out { &self.equations[..] } else { &[] };
        let node = conjunction(&mut tree, &[equations, goals].concat());
        let given = self.values.clone().filter(|_| !self.is_written_out);
        Goal { tree, node, source: self.part.source, module: self.part.module, given }
    }

    /// Keeps the values of an answer of `goal`.
    fn bind(&mut self, values: &Stored, goal: Node) {
        let span = self.tree.span(goal);
        let named =
            (0..self.tree.variable_count()).filter(|&at| self.tree.variable_name(at).is_some());
        let named: Vec<usize> = named.collect();
        let roots: Vec<usize> = values.arguments(0).collect();
        let is_constrained = values.cells.iter().any(|cell| cell.is(Tag::Attributed));
        let nodes = is_finite(values, &roots)
            .then(|| graft(&mut self.tree, values, &roots, span))
            .flatten();
        (self.values, self.is_written_out) =
            (Some(values.clone()), nodes.is_some() && !is_constrained);
        self.equations.clear();
        for (variable, value) in named.into_iter().zip(nodes.unwrap_or_default()) {
            if !matches!(self.tree.shape(value), Shape::Var(own) if self.tree.occurrences(own) == 1)
            {
                let variable = self.tree.variable(variable, span);
                self.equations.push(self.tree.compound(atom::EQUALS, &[variable, value], span));
            }
        }
    }

    fn text(&self, machine: &Machine, nodes: &[Node]) -> String {
        let name = |variable| {
            Some(self.tree.variable_name(variable).map_or("_".into(), |name| name.to_string()))
        };
        let options = WriteOptions {
            max_length: Some(120),
            variable_name: Some(&name),
            ..WriteOptions::quoted()
        };
        let texts =
            nodes.iter().map(|&node| write_term(&self.tree, node, &machine.operators, &options));
        texts.collect::<Vec<_>>().join(", ")
    }

    fn check_blocked(&self, machine: &Machine) -> Result<(), Stop> {
        self.part.options.blocked.map_or(Ok(()), |reason| {
            Err(Stop::new(Verdict::Skipped, format!("blocked: {}", self.text(machine, &[reason]))))
        })
    }

    /// Runs the condition and the setup.
    fn prepare(&mut self, machine: &mut Machine) -> Result<(), Stop> {
        let options = &self.part.options;
        let steps = [
            (options.condition, Verdict::Skipped, "its condition does not hold", 0),
            (options.setup, Verdict::Error, "its setup failed", self.causes),
        ];
        for (goal, verdict, message, causes) in steps {
            let Some(goal) = goal else { continue };
            match self.solve(machine, &[goal], Wanted::FirstAnswer, causes)? {
                Ending::Answers(answers) => self.bind(&answers[0], goal),
                Ending::Failed(why) => {
                    return Err(Stop::with(
                        verdict,
                        message.into(),
                        (causes > 0).then_some(why),
                        None,
                    ));
                }
                Ending::Raised(uncaught) => return Err(Stop::raised(*uncaught)),
            }
        }
        Ok(())
    }

    fn clean_up(&mut self, machine: &mut Machine) -> Result<(), Exception> {
        let Some(cleanup) = self.part.options.cleanup else { return Ok(()) };
        self.goal(&[cleanup]).run(machine, "cleanup").map(drop)
    }

    fn run_case(&mut self, machine: &mut Machine, body: Option<Node>) -> Result<(), Stop> {
        self.prepare(machine)?;
        let body = body.unwrap_or_else(|| conjunction(&mut self.tree, &[]));
        State::of(machine).units.failed_assertion = None;
        let usual = machine.store.occurs_check;
        let outcome = if self.part.options.needs_finite_trees {
            machine.store.occurs_check = OccursCheck::True;
            let outcome = self.run_body(machine, body);
            machine.store.occurs_check = usual;
            settle(outcome)?
        } else {
            settle(self.run_body(machine, body))?
        };
        let assertion = State::of(machine).units.failed_assertion.take();
        self.clean_up(machine)?;
        outcome.map_err(Stop::Setback)?;
        // As in plunit, an assertion fails its test even if the test catches the exception.
        assertion.map_or(Ok(()), |ball| {
            Err(Stop::new(Verdict::Failed, error_message(&ball, &machine.operators)))
        })
    }

    fn run_body(&mut self, machine: &mut Machine, body: Node) -> Result<(), Stop> {
        let (goals, complaint) = match self.part.options.expectation {
            Expectation::Ball(ball) => return self.expect_ball(machine, body, ball),
            Expectation::Error(option) => {
                let mut arguments = self.tree.arguments(option).to_vec();
                arguments.resize_with(2, || self.variable(None, Span::default()));
                let ball = self.tree.compound(atom::ERROR, &arguments, self.tree.span(option));
                return self.expect_ball(machine, body, ball);
            }
            Expectation::Failure(option) => {
                let negation = self.tree.compound(atom::NOT, &[body], self.tree.span(option));
                (vec![negation], "it should fail, but succeeded")
            }
            Expectation::Answers { option, comparison, sorted } => (
                self.compare_answers(machine, body, option, comparison, sorted),
                "it has other answers than expected",
            ),
            Expectation::Success if self.part.options.checks.is_empty() => {
                (vec![self.noting_choices(body)], "failed")
            }
            Expectation::Success => {
                let body = self.noting_choices(body);
                let first = self.tree.compound(atom!("once"), &[body], self.tree.span(body));
                ([&[first], &self.part.options.checks[..]].concat(), "failed")
            }
        };
        let wanted = self.part.options.cleanup.map_or(Wanted::Success, |_| Wanted::FirstAnswer);
        match self.solve(machine, &goals, wanted, self.causes)? {
            Ending::Answers(answers) => {
                answers.iter().for_each(|values| self.bind(values, body));
                Ok(())
            }
            Ending::Failed(why) => {
                Err(Stop::with(Verdict::Failed, complaint.into(), Some(why), None))
            }
            Ending::Raised(uncaught) => Err(Stop::raised(*uncaught)),
        }
    }

    /// The body between two goals that note whether it leaves a choice point, unless it may.
    fn noting_choices(&mut self, body: Node) -> Node {
        if self.part.options.nondet {
            return body;
        }
        let (height, nowhere) = (self.tree.fresh_variable(None), Span::default());
        let [before, after] = [atom!("$choice"), atom!("$note_choices")].map(|name| {
            let height = self.tree.variable(height, nowhere);
            self.tree.compound(name.private(), &[height], nowhere)
        });
        let rest = self.tree.compound(atom::COMMA, &[body, after], self.tree.span(body));
        self.tree.compound(atom::COMMA, &[before, rest], self.tree.span(body))
    }

    fn variable(&mut self, name: Option<Atom>, span: Span) -> Node {
        let variable = self.tree.fresh_variable(name);
        self.tree.variable(variable, span)
    }

    /// `findall(Template, Body, Answers), Answers == List`, with both sorted for a set.
    fn compare_answers(
        &mut self,
        machine: &Machine,
        body: Node,
        option: Node,
        comparison: Node,
        sorted: bool,
    ) -> Vec<Node> {
        let [template, expected] = [0, 1].map(|at| self.tree.arg(comparison, at));
        let (span, answers) = (
            self.tree.span(option),
            self.variable(Some(atom!("Answers")), self.tree.span(template)),
        );
        let mut goals =
            vec![self.tree.compound(atom!("findall"), &[template, body, answers], span)];
        let mut sides = [answers, expected];
        if sorted {
            for side in &mut sides {
                let set = self.variable(None, self.tree.span(*side));
                goals.push(self.tree.compound(
                    atom!("sort"),
                    &[std::mem::replace(side, set), set],
                    span,
                ));
            }
        }
        let (name, span) = (parts(&self.tree, comparison).0, self.tree.span(comparison));
        if matches!(name, "=" | "==") {
            goals.push(self.tree.compound(Atom::new(name), &sides, span));
            return goals;
        }
        // Any other comparison holds element by element, with the expected one on its left.
        let qualify = |tree: &mut Tree, module: Atom, node| {
            let module = tree.atom(module, Span::default());
            tree.compound(atom::COLON, &[module, node], span)
        };
        let closure = self.tree.atom(Atom::new(name), span);
        let closure = qualify(&mut self.tree, machine.database[self.part.module].name, closure);
        let pairwise = self.tree.compound(atom!("maplist"), &[closure, sides[1], sides[0]], span);
        goals.push(qualify(&mut self.tree, atom!("apply"), pairwise));
        goals
    }

    fn expect_ball(
        &mut self,
        machine: &mut Machine,
        body: Node,
        expected: Node,
    ) -> Result<(), Stop> {
        let wanted = format!("it should raise `{}`", self.text(machine, &[expected]));
        let Uncaught { ball, diagnostic, .. } =
            match self.solve(machine, &[body], Wanted::Success, self.causes)? {
                Ending::Answers(_) => {
                    return Err(Stop::new(Verdict::Failed, format!("{wanted}, but succeeded")));
                }
                Ending::Failed(why) => {
                    return Err(Stop::with(
                        Verdict::Failed,
                        format!("{wanted}, but failed"),
                        Some(why),
                        None,
                    ));
                }
                Ending::Raised(uncaught) => *uncaught,
            };
        if self.is_expected(machine, expected, &ball)? {
            return Ok(());
        }
        let message =
            format!("{wanted} instead of this: {}", error_message(&ball, &machine.operators));
        Err(Stop::Setback(Box::new(Setback {
            verdict: Verdict::Error,
            message,
            explanation: None,
            diagnostic: Some(diagnostic),
            has_run_away: is_resource_error(&ball),
        })))
    }

    /// Whether a ball, which may be cyclic, is an instance of the one that the test expects.
    fn is_expected(&self, machine: &mut Machine, expected: Node, ball: &Stored) -> Outcome {
        let mut scope = self.clone();
        let (span, earlier) = (Span::default(), scope.tree.variable_count());
        let named = (0..earlier).filter(|&at| scope.tree.variable_name(at).is_some()).count();
        let raised = scope.variable(Some(atom!("Raised")), span);
        let check = scope.tree.compound(atom!("subsumes_term"), &[expected, raised], span);
        let mut goal = scope.goal(&[check]);
        let given = goal.given.as_ref().map(|given| machine.store.load(given));
        let mut values = given.map_or(Vec::new(), |given| machine.store.arguments(given));
        values.resize_with(named, || machine.store.new_variable());
        values.push(machine.store.load(ball));
        let values = machine.store.new_compound(atom!("values"), &values);
        goal.given = Some(machine.store.save(values, Attributes::Keep));
        Ok(goal.test(machine, Wanted::Success)?.is_ok())
    }
}
