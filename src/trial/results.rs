//! Finds out what a library predicate would have given, when a call failed on its result.
//!
//! A built-in reports the result that it could not unify. A predicate written in Prolog never has
//! one, so the call is made again in a scratch engine with its last argument left open.

use super::scratch::{Scratch, TrialEnd};
use crate::explain::{self, Cause, Explanation, FailedCall};
use crate::machine::{Clause, ClauseId, Machine, SourceId};
use crate::prolog::load::trees::graft;
use crate::syntax::{Spacing, Span, Tree, WriteOptions, write_term};
use crate::term::{Atom, Terms, atom};

const INFERENCES: u64 = 20_000;
/// The result is cut off after about this many bytes.
const LONGEST_RESULT: usize = 60;

/// Why the open query has failed, with what each library call among the causes would have given.
pub fn explained_failure(machine: &Machine, query: ClauseId, most_causes: usize) -> Explanation {
    let mut explanation = explain::failure(machine, query, most_causes);
    say_results(&mut explanation.causes);
    explanation
}

/// Completes the message of each cause that is a failed call of a library predicate, as in
/// "`last([a, b], a)` fails: it gives `b`, not `a`".
fn say_results(causes: &mut [Cause]) {
    let mut scratch = None;
    for cause in causes.iter_mut().filter(|cause| !cause.is_minor) {
        let Some(call) = cause.failed_call.take() else { continue };
        if let Some(result) = result_of(scratch.get_or_insert_with(|| Scratch::empty(false)), &call)
        {
            cause.message += &format!(": it gives `{result}`, not `{}`", call.wanted);
        }
    }
}

/// The text of the call's result, if it has exactly one, and that is not the one wanted.
fn result_of(scratch: &mut Scratch, call: &FailedCall) -> Option<String> {
    let (mut tree, nowhere) = (Tree::new(), Span::default());
    let result = tree.fresh_variable(Some(Atom::new("Result")));
    let roots: Vec<usize> = (0..call.arity).collect();
    let mut arguments = graft(&mut tree, &call.arguments, &roots, nowhere)?;
    let wanted = std::mem::replace(arguments.last_mut()?, tree.variable(result, nowhere));
    let sides = [tree.variable(result, nowhere), wanted];
    let goals = [
        tree.compound(call.name, &arguments, nowhere),
        tree.compound(Atom::new("\\="), &sides, nowhere),
    ];
    let goal = tree.compound(atom::COMMA, &goals, nowhere);
    let trial = scratch.run(&Clause::for_goal(tree, goal, SourceId::default()).0, 2, INFERENCES);
    let (TrialEnd::Exhausted, [answer]) = (trial.end, &trial.answers[..]) else { return None };
    let options = WriteOptions {
        max_length: Some(LONGEST_RESULT),
        spacing: Spacing::Goals,
        variable_name: Some(&|_| Some("_".to_owned())),
        ..WriteOptions::quoted()
    };
    Some(write_term(answer, answer.arg(0, 0), &scratch.machine.operators, &options))
}
