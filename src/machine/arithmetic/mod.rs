//! Evaluation of arithmetic expressions.

mod functions;
mod number;

pub use functions::Function;
pub use number::Number;

use super::{Exception, Machine};
use crate::term::{Constant, Shape, Term, Terms};

/// The value of an expression.
pub fn evaluate(machine: &mut Machine, term: Term) -> Result<Number, Exception> {
    enum Task {
        Evaluate(Term),
        Apply(Function),
    }
    let mut tasks = vec![Task::Evaluate(term)];
    let mut values: Vec<Number> = Vec::new();
    while let Some(task) = tasks.pop() {
        match task {
            Task::Evaluate(term) => match machine.store.shape(term) {
                Shape::Var(_) => return Err(Exception::Instantiation),
                Shape::Constant(Constant::Int(value)) => values.push(Number::Int(value)),
                _ => {
                    let found = machine.store.name_and_arity(term);
                    let (name, arity) = found.ok_or(Exception::Type("evaluable", term))?;
                    let Some(function) = Function::find(name, arity) else {
                        return Err(Exception::Type("evaluable", machine.indicator(name, arity)));
                    };
                    tasks.push(Task::Apply(function));
                    tasks.extend(
                        machine.store.arguments(term).into_iter().rev().map(Task::Evaluate),
                    );
                }
            },
            Task::Apply(function) => {
                let arguments = values.split_off(values.len() - function.arity());
                values.push(function.apply(machine, &arguments)?);
            }
        }
    }
    values.pop().ok_or(Exception::Instantiation)
}
