//! The primitives under `call/1`, exceptions, cleanup handlers and inference limits.

use rustc_hash::FxHashSet;
use smallvec::{SmallVec, smallvec};

use super::expect;
use super::time::interrupted;
use crate::machine::{Builtin, Exception, Machine, Outcome, Work};
use crate::term::{Term, Terms, atom};

fn throw(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let unbound = machine.store.is_variable(arguments[0]);
    Err(if unbound { Exception::Instantiation } else { Exception::Ball(arguments[0]) })
}

fn halt(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    Err(Exception::Halt(expect::integer(machine, arguments[0])? as i32))
}

fn current_choice(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    Ok(machine.store.unify(arguments[0], machine.choice_height().into()))
}

fn cut(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    machine.cut_to(expect::integer(machine, arguments[0])? as usize);
    Ok(true)
}

/// Checks that every goal of a body is callable, and says whether any is a variable.
pub fn body_has_variable_goals(machine: &mut Machine, body: Term) -> Outcome {
    /// A body with more goals than this is checked for cycles.
    const FEW_GOALS: usize = 256;
    let mut pending: SmallVec<[Term; 16]> = smallvec![body];
    let (mut seen, mut has_variables) = (FxHashSet::default(), false);
    for visited in 0.. {
        let Some(goal) = pending.pop() else { break };
        if visited == FEW_GOALS {
            machine.check_room(body, Work::Copy)?;
        }
        match machine.store.name_and_arity(goal) {
            Some((atom::COMMA | atom::SEMICOLON | atom::ARROW | atom::SOFT_ARROW, 2)) => {
                if visited < FEW_GOALS || seen.insert(machine.store.identity(goal)) {
                    pending.extend([1, 0].map(|index| machine.store.argument(goal, index)));
                } else if machine.store.is_cyclic(goal) {
                    return Err(Exception::Representation("acyclic_term"));
                }
            }
            Some((atom::COLON, 2)) => {
                let (module, inner) = machine.strip_module(goal);
                let is_plain = machine.store.name_and_arity(inner) != Some((atom::COLON, 2));
                pending.extend(module.filter(|_| is_plain).map(|_| inner));
            }
            Some(_) => {}
            None if machine.store.is_variable(goal) => has_variables = true,
            None => return Err(Exception::Type("callable", body)),
        }
    }
    Ok(has_variables)
}

fn push_cleanup(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let height = machine.choice_height();
    machine.push_cleanup();
    Ok(machine.store.unify(arguments[1], height.into()))
}

fn pop_cleanup(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let popped = machine.pop_cleanup(expect::integer(machine, arguments[0])? as usize);
    Ok(machine.store.unify(arguments[1], if popped { atom::TRUE } else { atom::FALSE }.into()))
}

/// Sets the count to stop at, or `none`. `Old` and `Now` let the caller nest limits.
fn swap_inference_budget(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let budget = machine.store.as_int(arguments[0]).map(|count| count.max(0) as u64);
    let old = machine
        .set_inference_budget(budget)
        .map_or(atom::FALSE.into(), |old| Term::from(old as usize));
    let now = Term::from(machine.inferences() as usize);
    Ok(machine.store.unify(arguments[1], old) && machine.store.unify(arguments[2], now))
}

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("throw(+Ball)", "Raises Ball as an exception.", throw),
    Builtin::new("halt(+Status)", "Ends the program with an exit status.", halt),
    Builtin::new("abort", "Ends the query, as an interrupt does.", |machine, _| {
        Err(interrupted(machine))
    }),
    Builtin::new("$choice(-Height)", "The height of the choice stack.", current_choice),
    Builtin::new("$cut(+Height)", "Cuts the choice stack back to Height.", cut),
    Builtin::new(
        "$has_variable_goals(+Body)",
        "Body has a variable as a goal. Raises an error if a goal is not callable.",
        |machine, arguments| body_has_variable_goals(machine, arguments[0]),
    ),
    Builtin::new(
        "$attributed_since(+Marker, -Variables)",
        "The variables with attributes that are newer than the compound Marker.",
        |machine, arguments| {
            let variables = machine.attributed_since(arguments[0]);
            let list = machine.store.new_list(&variables);
            Ok(machine.store.unify(arguments[1], list))
        },
    ),
    Builtin::new("$push_cleanup(+Goal, -Height)", "Runs Goal when this choice goes.", push_cleanup),
    Builtin::new(
        "$pop_cleanup(+Height, -Done)",
        "Withdraws a cleanup goal if it is on top.",
        pop_cleanup,
    ),
    Builtin::new(
        "$inference_budget(+New, -Old, -Now)",
        "Swaps the inference budget.",
        swap_inference_budget,
    ),
];
