//! How far a grammar got in its input, and what it looked for there.
//!
//! A point in the input is known by how many tokens are left after it. A witness keeps only the
//! start of a long list. There, the furthest point is that of the branch which passed most goals.

use crate::explain::record::position::{Goal, Position};
use crate::explain::record::run::{Happening, LONGEST_WALK, Run};
use crate::explain::record::scope::Scope;
use crate::explain::record::vocabulary::{CONS, NIL};
use crate::explain::suspects::mismatch::Matcher;
use crate::machine::{Clause, ClauseId, SiteKind, SiteRecord, Witness};
use crate::term::{Shape, Stored, Terms};

/// The token that a test was given is looked for among this many events before the test.
const EVENTS_NEAR_A_TEST: usize = 60;

/// Far from the end of the input, two points are taken for one if this many tokens after them
/// agree.
const TOKENS_COMPARED: usize = 12;

/// What a grammar rule looked for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    /// This terminal.
    Token(Position),
    /// A token that passes the test at this position.
    Passing(Position),
    /// Any token, for a terminal that is a variable in this clause.
    More(ClauseId),
    End,
}

/// A point in the input, as one witness holds it.
#[derive(Clone, Copy)]
pub struct Point<'a> {
    pub witness: &'a Witness,
    /// The cell with the rest of the input.
    pub rest: usize,
}

impl Point<'_> {
    /// How many tokens are left, if the witness kept them all.
    pub fn tokens_left(&self) -> Option<usize> {
        let (tokens, end) = elements(&self.witness.terms, self.rest);
        (self.witness.terms.cells[end] == NIL).then_some(tokens.len())
    }

    /// The cells of the next few tokens.
    pub fn next_tokens(&self) -> Vec<usize> {
        elements(&self.witness.terms, self.rest).0.into_iter().take(TOKENS_COMPARED).collect()
    }

    fn is_same(&self, other: &Point) -> bool {
        let symbols = |point: &Point| -> Vec<Shape> {
            point.next_tokens().into_iter().map(|at| point.witness.terms.shape(at)).collect()
        };
        match (self.tokens_left(), other.tokens_left()) {
            (Some(left), Some(other_left)) => left == other_left,
            _ => symbols(self) == symbols(other),
        }
    }

    fn after(mut self, tokens: usize) -> Option<Self> {
        let terms = &self.witness.terms;
        for _ in 0..tokens {
            self.rest =
                terms.arguments(self.rest).nth(1).filter(|_| terms.symbol(self.rest) == CONS)?;
        }
        Some(self)
    }
}

pub struct Furthest<'a> {
    pub point: Point<'a>,
    /// The length of the whole input, if a witness kept it.
    pub length: Option<usize>,
    pub wanted: Vec<Wanted>,
}

/// The furthest point reached by the parse that a failed goal was part of.
pub fn furthest<'a>(run: &Run<'a>, failed: &Witness) -> Option<Furthest<'a>> {
    let steps = run.ancestors(failed.step).take(100 * LONGEST_WALK);
    let outermost =
        steps.filter(|step| step.clause.is_some_and(|id| is_grammar_rule(run, id))).last();
    let start = match outermost {
        Some(step) => step.goal,
        None => run
            .user_callee(failed.counted_site)
            .filter(|&id| run.is_nonterminal(id))
            .map(|_| failed.into())?,
    };
    let mut is_in_parse = Scope::of(run, run.user_goal(start)?).members(run);

    let (mut stops, mut length) = (Vec::new(), None);
    for (site, visits) in run.machine.record.sites() {
        let nonterminal = run.user_callee(site).filter(|&id| run.is_nonterminal(id));
        let witnesses = visits.failed.witnesses.iter();
        let witnesses =
            witnesses.chain(visits.reached.witnesses.iter().filter(|_| nonterminal.is_some()));
        for witness in witnesses.filter(|&witness| is_in_parse(witness.into())) {
            let Some(id) = nonterminal else {
                stops.extend(failed_terminals(run, witness).or_else(|| failed_test(run, witness)));
                continue;
            };
            let input = Point { witness, rest: witness.roots.checked_sub(2)? };
            if Goal::from(witness) == start {
                length = input.tokens_left();
            }
            let rules =
                run.machine.database.clauses_of(id).take(4 * SiteRecord::MOST_COUNTED_CLAUSES);
            stops.extend(rules.filter_map(|rule| failed_head(run, input, rule)));
        }
    }
    let points = || stops.iter().map(|&(point, _)| point);
    let progress = |point: &Point| (point.witness.progress, point.rest);
    let least = points().filter_map(|point| point.tokens_left()).min();
    let counted = points()
        .filter(|point| least.is_some() && point.tokens_left() == least)
        .max_by_key(progress);
    let uncounted = points().filter(|point| point.tokens_left().is_none()).max_by_key(progress);
    let point = uncounted.into_iter().chain(counted).max_by_key(|point| point.witness.progress)?;
    // With an unbound input the grammar is generating, and reads nothing.
    point.after(1).map(drop).or(point.tokens_left().map(drop))?;
    let mut wanted = Vec::new();
    for (_, one) in stops.iter().filter(|(other, _)| point.is_same(other)) {
        if !wanted.contains(one) {
            wanted.push(*one);
        }
    }
    Some(Furthest { point, length, wanted })
}

fn is_grammar_rule(run: &Run, id: ClauseId) -> bool {
    !run.is_library(id)
        && run
            .clause(id)
            .and_then(|clause| clause.predicate)
            .is_some_and(|id| run.is_nonterminal(id))
}

/// The first elements of a list, and the cell that follows them.
fn elements(terms: &Stored, mut list: usize) -> (Vec<usize>, usize) {
    let mut found = Vec::new();
    while terms.symbol(list) == CONS
        && !terms.arguments(list).is_empty()
        && found.len() < terms.cells.len()
    {
        found.push(terms.arg(list, 0));
        list = terms.arg(list, 1);
    }
    (found, list)
}

/// The terminals that a rule starts with, which the translation has put into its head.
fn leading_terminals(run: &Run, rule: ClauseId) -> Option<Position> {
    let clause = run.clause(rule)?;
    Some(Position { clause: rule, at: clause.term.arguments(clause.head()).nth_back(1)? })
}

/// For the `=` that the translation makes of terminals, its two sides: the input and the terminals.
fn terminals_goal(run: &Run, goal: Goal) -> Option<(usize, Position)> {
    let position = run.goal_position(goal.site);
    let is_unification = run.machine.database[goal.site].kind == SiteKind::Unify;
    let clause = run
        .clause(position.clause)
        .filter(|_| is_unification && is_grammar_rule(run, position.clause))?;
    let input = clause.term.arg(position.at, 0);
    clause.location(input).is_none().then_some((input, Position { at: input + 1, ..position }))
}

/// Where some terminals first differ from the input. If they all match, and `must_end`, that is
/// where the input goes on after them.
fn first_difference<'a>(
    run: &Run,
    input: Point<'a>,
    terminals: Position,
    must_end: bool,
) -> Option<(Point<'a>, Wanted)> {
    let (pattern, terms) = (&run.clause(terminals.clause)?.term, &input.witness.terms);
    let mut point = input;
    for at in elements(pattern, terminals.at).0 {
        let is_open = pattern.cells[at].is_variable();
        let wanted = if is_open {
            Wanted::More(terminals.clause)
        } else {
            Wanted::Token(Position { at, ..terminals })
        };
        if terms.cells[point.rest] == NIL {
            return Some((point, wanted));
        }
        let next = point.after(1)?;
        let token = terms.arg(point.rest, 0);
        if !is_open && !terms.cells[token].is_variable() && terms.shape(token) != pattern.shape(at)
        {
            return Some((point, wanted));
        }
        point = next;
    }
    (must_end && terms.symbol(point.rest) == CONS).then_some((point, Wanted::End))
}

fn failed_head<'a>(run: &Run, input: Point<'a>, rule: ClauseId) -> Option<(Point<'a>, Wanted)> {
    let (witness, clause) = (input.witness, run.clause(rule)?);
    // A rule that another argument rules out says nothing of the input.
    Matcher::default()
        .mismatch(witness, clause)
        .filter(|mismatch| mismatch.argument >= input.rest)?;
    let must_end = clause.body().is_none() && witness.terms.cells[input.rest + 1] == NIL;
    first_difference(run, input, leading_terminals(run, rule)?, must_end)
}

fn failed_terminals<'a>(run: &Run, witness: &'a Witness) -> Option<(Point<'a>, Wanted)> {
    let (input, terminals) = terminals_goal(run, witness.into())?;
    let (term, site) = (&run.clause(terminals.clause)?.term, &run.machine.database[witness.site]);
    let root = |at: usize| {
        site.inputs.iter().position(|input| term.cells[input.at as usize] == term.cells[at])
    };
    let must_end =
        root(elements(term, terminals.at).1).is_some_and(|end| witness.terms.cells[end] == NIL);
    first_difference(run, Point { witness, rest: root(input)? }, terminals, must_end)
}

/// For a failure within `{ Test }`, the point just before the token that the test was given. The
/// test's own witness does not hold the input, so the tokens are counted from an earlier call's.
fn failed_test<'a>(run: &Run<'a>, witness: &Witness) -> Option<(Point<'a>, Wanted)> {
    let mut callers = run.callers(witness.into()).take(EVENTS_NEAR_A_TEST);
    let goal = callers.find(|goal| {
        goal.site.is_shown() && is_grammar_rule(run, run.goal_position(goal.site).clause)
    })?;
    let test = run.goal_position(goal.site);
    let term = &run.clause(test.clause)?.term;
    let is_tested = |&at: &usize| {
        term.cells[at].is_variable()
            && term
                .subterms(test.at)
                .take(LONGEST_WALK)
                .any(|own| term.cells[own] == term.cells[at])
    };
    let mut tokens_between = None;
    for event in run.history(witness.history).take(EVENTS_NEAR_A_TEST) {
        let (step, terminals) = match event.clause {
            Some(rule) if is_grammar_rule(run, rule) => (event.id, leading_terminals(run, rule)),
            _ if tokens_between.is_some() && reads_unseen(run, event) => return None,
            _ => (event.goal.step, terminals_goal(run, event.goal).map(|(_, terminals)| terminals)),
        };
        let Some(terminals) = terminals else { continue };
        let tokens = elements(&run.clause(terminals.clause)?.term, terminals.at).0;
        tokens_between = match tokens_between {
            Some(later) => Some(later + tokens.len()),
            None if step == goal.step => tokens.iter().rposition(is_tested),
            None => None,
        };
        match (tokens_between, event.clause.and_then(|_| run.witness_of(event))) {
            (Some(tokens), Some(call)) => {
                let point =
                    Point { witness: call, rest: call.roots.checked_sub(2)? }.after(tokens)?;
                return Some((point, Wanted::Passing(test)));
            }
            (None, _) if event.id == goal.step => return None,
            _ => {}
        }
    }
    None
}

/// True if a grammar rule calls a nonterminal that is not itself written as a grammar rule.
fn reads_unseen(run: &Run, event: Happening) -> bool {
    let goal = run.goal_position(event.goal.site);
    let is_given_input = |clause: &Clause| {
        clause
            .term
            .arguments(goal.at)
            .next_back()
            .is_some_and(|last| clause.location(last).is_none())
    };
    run.callee(event.goal.site).is_some()
        && is_grammar_rule(run, goal.clause)
        && run.clause(goal.clause).is_some_and(is_given_input)
}
