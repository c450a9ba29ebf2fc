//! What a built-in can raise, and the Prolog term for it.

use super::Machine;
use crate::term::atom::{self, atom};
use crate::term::{Atom, Stored, Term};

/// Each of the ISO classes becomes `error(Formal, context(Name/Arity, _))`.
#[derive(Debug, thiserror::Error)]
pub enum Exception {
    #[error("an argument is not sufficiently instantiated")]
    Instantiation,
    #[error("an argument should be unbound")]
    Uninstantiation(Term),
    #[error("expected a term of type {0}")]
    Type(&'static str, Term),
    #[error("expected a term in the domain {0}")]
    Domain(&'static str, Term),
    #[error("no such {0}")]
    Existence(&'static str, Term),
    #[error("no permission to {0} this {1}")]
    Permission(&'static str, &'static str, Term),
    #[error("cannot represent: {0}")]
    Representation(&'static str),
    #[error("arithmetic failed: {0}")]
    Evaluation(&'static str),
    #[error("out of {0}")]
    Resource(&'static str),
    /// Any other first argument of `error/2`.
    #[error("an error")]
    Formal(Term),
    /// The whole ball, as given to `throw/1`.
    #[error("an exception")]
    Ball(Term),
    /// A ball that came out of a nested query.
    #[error("an exception")]
    Rethrow(Box<Stored>),
    /// A ball that no `catch/3` may take.
    #[error("the query was stopped")]
    Abort(Box<Stored>),
    #[error("halt({0})")]
    Halt(i32),
}

impl Machine {
    /// `Name/Arity`.
    pub fn indicator(&mut self, name: Atom, arity: usize) -> Term {
        self.store.new_compound(atom::SLASH, &[name.into(), arity.into()])
    }

    /// The ball of an exception raised by the predicate `culprit`.
    pub fn ball_of(&mut self, exception: Exception, culprit: Option<(Atom, usize)>) -> Term {
        let word = |text: &str| Term::from(Atom::new(text));
        let (name, arguments) = match exception {
            Exception::Instantiation => ("instantiation_error", vec![]),
            Exception::Uninstantiation(term) => ("uninstantiation_error", vec![term]),
            Exception::Type(kind, term) => ("type_error", vec![word(kind), term]),
            Exception::Domain(kind, term) => ("domain_error", vec![word(kind), term]),
            Exception::Existence(kind, term) => ("existence_error", vec![word(kind), term]),
            Exception::Permission(action, kind, term) => {
                ("permission_error", vec![word(action), word(kind), term])
            }
            Exception::Representation(what) => ("representation_error", vec![word(what)]),
            Exception::Evaluation(what) => ("evaluation_error", vec![word(what)]),
            Exception::Resource(what) => ("resource_error", vec![word(what)]),
            Exception::Formal(formal) => return self.error_term(formal, culprit),
            Exception::Ball(ball) => return ball,
            Exception::Rethrow(ball) | Exception::Abort(ball) => return self.store.load(&ball),
            Exception::Halt(status) => {
                let status = self.store.new_int(status.into());
                return self.store.new_compound(atom!("halt"), &[status]);
            }
        };
        let formal = self.store.new_compound(Atom::new(name), &arguments);
        self.error_term(formal, culprit)
    }

    fn error_term(&mut self, formal: Term, culprit: Option<(Atom, usize)>) -> Term {
        let mut context = self.store.new_variable();
        if let Some((name, arity)) = culprit {
            let indicator = self.indicator(name, arity);
            context = self.store.new_compound(atom!("context"), &[indicator, context]);
        }
        self.store.new_compound(atom::ERROR, &[formal, context])
    }
}
