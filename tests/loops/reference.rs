//! A plain interpreter that keeps its goals in a list, so that it can follow a loop a long way.

use std::fmt;
use std::rc::Rc;

#[derive(Clone)]
pub enum Term {
    Variable(usize),
    Int(i64),
    Apply(&'static str, Rc<[Term]>),
}

/// A clause has at most so many variables.
pub const VARIABLES: usize = 5;

pub fn apply<const N: usize>(name: &'static str, arguments: [Term; N]) -> Term {
    Term::Apply(name, arguments.into())
}

impl fmt::Display for Term {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Term::Variable(number) => write!(out, "V{number}"),
            Term::Int(value) => write!(out, "{value}"),
            Term::Apply(name, arguments) if arguments.is_empty() => write!(out, "{name}"),
            Term::Apply(name, arguments) => {
                let arguments: Vec<String> = arguments.iter().map(Term::to_string).collect();
                write!(out, "'{}'({})", name.replace('\\', "\\\\"), arguments.join(", "))
            }
        }
    }
}

#[derive(PartialEq, Eq, Debug)]
pub enum End {
    /// It has no more answers, or has raised an error.
    Ended,
    StillRunning,
    /// Its terms are cyclic, or so large that it got nowhere.
    Unknown,
}

pub struct Outcome {
    pub answers: usize,
    pub lines: usize,
    pub end: End,
}

/// A term of a clause, and where the variables of this use of the clause start.
type Instance<'a> = (&'a Term, usize);

#[derive(Clone, Copy)]
enum Value<'a> {
    Term(Instance<'a>),
    Int(i64),
    Free(usize),
}

#[derive(Clone, Copy)]
enum Task<'a> {
    /// A goal, the number of choices that a cut in it leaves, and the first clause to try.
    Prove(Instance<'a>, usize, usize),
    Cut(usize),
    Fail,
    Answer,
}

#[derive(Default)]
struct Interpreter<'a> {
    values: Vec<Option<Value<'a>>>,
    trail: Vec<usize>,
    /// Each task, with the index of the one after it.
    tasks: Vec<(Task<'a>, usize)>,
    /// The task to resume, and the length of the trail.
    choices: Vec<(usize, usize)>,
    work: usize,
    lines: usize,
}

/// Looks for all answers, for at most so many calls. Each clause is a head and a body.
pub fn run(clauses: &[(Term, Term)], query: &Term, most_calls: usize) -> Outcome {
    let mut this = Interpreter { values: vec![None; VARIABLES], ..Interpreter::default() };
    let (mut answers, mut calls) = (0, 0);
    let last = this.task(Task::Answer, 0);
    let mut current = Some(this.task(Task::Prove((query, 0), 0, 0), last));
    let end = loop {
        let Some((task, next)) = current.or_else(|| this.backtrack()).map(|at| this.tasks[at])
        else {
            break End::Ended;
        };
        this.work += 1;
        current = match task {
            _ if calls > most_calls => break End::StillRunning,
            _ if this.work > 60 * most_calls => break End::Unknown,
            Task::Prove(goal, barrier, clause) => {
                calls += usize::from(clause == 1);
                let Ok(next) = this.prove(clauses, goal, barrier, clause, next) else {
                    break End::Ended;
                };
                next
            }
            Task::Cut(height) => {
                this.choices.truncate(height);
                Some(next)
            }
            Task::Fail => None,
            Task::Answer => {
                answers += 1;
                None
            }
        };
        if this.work >= CYCLIC {
            break End::Unknown;
        }
    };
    Outcome { answers, lines: this.lines, end }
}

/// The work is set to this when a unification does not seem to end.
const CYCLIC: usize = usize::MAX / 2;

struct Error;

impl<'a> Interpreter<'a> {
    fn task(&mut self, task: Task<'a>, next: usize) -> usize {
        self.tasks.push((task, next));
        self.tasks.len() - 1
    }

    fn backtrack(&mut self) -> Option<usize> {
        let (task, trail) = self.choices.pop()?;
        self.undo(trail);
        Some(task)
    }

    fn undo(&mut self, trail: usize) {
        self.trail.drain(trail..).for_each(|variable| self.values[variable] = None);
    }

    fn prove(
        &mut self,
        clauses: &'a [(Term, Term)],
        goal: Instance<'a>,
        barrier: usize,
        clause: usize,
        next: usize,
    ) -> Result<Option<usize>, Error> {
        let (Term::Apply(name, arguments), base) = goal else { return Err(Error) };
        let part = |index: usize| (&arguments[index], base);
        let (height, trail) = (self.choices.len(), self.trail.len());
        let holds = match (*name, &arguments[..]) {
            (",", _) => {
                let second = self.task(Task::Prove(part(1), barrier, 0), next);
                return Ok(Some(self.task(Task::Prove(part(0), barrier, 0), second)));
            }
            (";", [left, _]) => {
                let otherwise = self.task(Task::Prove(part(1), barrier, 0), next);
                self.choices.push((otherwise, trail));
                let Term::Apply("->", parts) = left else {
                    return Ok(Some(self.task(Task::Prove(part(0), barrier, 0), next)));
                };
                let then = self.task(Task::Prove((&parts[1], base), barrier, 0), next);
                let commit = self.task(Task::Cut(height), then);
                return Ok(Some(self.task(Task::Prove((&parts[0], base), height + 1, 0), commit)));
            }
            ("\\+", _) => {
                self.choices.push((next, trail));
                let fail = self.task(Task::Fail, next);
                let commit = self.task(Task::Cut(height), fail);
                return Ok(Some(self.task(Task::Prove(part(0), height + 1, 0), commit)));
            }
            ("!", _) => return Ok(Some(self.task(Task::Cut(barrier), next))),
            ("true" | "nb_setval", _) => true,
            ("fail", _) => false,
            ("nl", _) => {
                self.lines += 1;
                true
            }
            ("var", _) => matches!(self.value(part(0)), Value::Free(_)),
            ("=", _) => self.unify(part(0), part(1)),
            ("\\=" | "==", _) => {
                let (unifies, binds) = (self.unify(part(0), part(1)), self.trail.len() > trail);
                self.undo(trail);
                if *name == "==" { unifies && !binds } else { !unifies }
            }
            ("<", _) => self.evaluate(part(0))? < self.evaluate(part(1))?,
            ("is", _) => {
                let result = self.evaluate(part(1))?;
                self.unify_values(self.value(part(0)), Value::Int(result))
            }
            _ => {
                let Some((head, body)) = clauses.get(clause) else { return Ok(None) };
                let retry = self.task(Task::Prove(goal, barrier, clause + 1), next);
                self.choices.push((retry, trail));
                let base = self.values.len();
                self.values.resize(base + VARIABLES, None);
                let matches = self.unify(goal, (head, base));
                return Ok(matches.then(|| self.task(Task::Prove((body, base), height, 0), next)));
            }
        };
        Ok(holds.then_some(next))
    }

    fn value(&self, term: Instance<'a>) -> Value<'a> {
        let mut value = Value::Term(term);
        loop {
            let variable = match value {
                Value::Term((&Term::Variable(number), base)) => base + number,
                Value::Term((&Term::Int(number), _)) => return Value::Int(number),
                Value::Free(variable) => variable,
                value => return value,
            };
            let Some(bound) = self.values[variable] else { return Value::Free(variable) };
            value = bound;
        }
    }

    fn unify(&mut self, left: Instance<'a>, right: Instance<'a>) -> bool {
        self.unify_values(self.value(left), self.value(right))
    }

    fn unify_values(&mut self, left: Value<'a>, right: Value<'a>) -> bool {
        let (mut pending, mut pair) = (Vec::new(), (left, right));
        for _ in 0..20_000 {
            self.work += 1;
            match pair {
                (Value::Free(one), Value::Free(other)) if one == other => {}
                (Value::Free(one), Value::Free(other)) => {
                    self.bind(one.max(other), Value::Free(one.min(other)))
                }
                (Value::Free(variable), value) | (value, Value::Free(variable)) => {
                    self.bind(variable, value)
                }
                (Value::Int(one), Value::Int(other)) if one == other => {}
                (
                    Value::Term((Term::Apply(f, xs), one)),
                    Value::Term((Term::Apply(g, ys), other)),
                ) if f == g && xs.len() == ys.len() => {
                    pending.extend(xs.iter().zip(ys.iter()).map(|(x, y)| ((x, one), (y, other))));
                }
                _ => return false,
            }
            let Some((left, right)) = pending.pop() else { return true };
            pair = (self.value(left), self.value(right));
        }
        self.work = CYCLIC;
        false
    }

    fn bind(&mut self, variable: usize, value: Value<'a>) {
        self.values[variable] = Some(value);
        self.trail.push(variable);
    }

    /// Only a goal of the generated programs holds a sum, so no sum is nested.
    fn evaluate(&self, term: Instance<'a>) -> Result<i64, Error> {
        match self.value(term) {
            Value::Int(number) => Ok(number),
            Value::Term((Term::Apply("+", parts), base)) => {
                Ok(self.evaluate((&parts[0], base))? + self.evaluate((&parts[1], base))?)
            }
            _ => Err(Error),
        }
    }
}
