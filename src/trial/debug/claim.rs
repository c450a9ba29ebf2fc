//! A node of the computation tree with its terms, and the oracle that judges it.

use std::rc::Rc;

use super::model::{Question, QuestionKind};
use super::program::{Observed, Snapshot};
use super::samples::{CallSample, Sample};
use crate::term::atom::atom;
use crate::term::{Atom, Constant, Shape, Stored, Terms};

/// What a call did, as something that is right or wrong.
#[derive(Clone)]
pub struct Claim<'a> {
    pub kind: QuestionKind,
    /// `None` for the query itself.
    pub predicate: Option<&'a Observed>,
    pub call: Rc<CallSample>,
    /// For a claim about one answer, which of the call's answers that is.
    pub answer: usize,
    /// The call has given all of its answers.
    pub is_exhausted: bool,
    pub touches_state: bool,
    /// The database as it was before the query, if the database matters to the claim.
    pub first_database: Option<Snapshot>,
    /// The call may depend on state outside the database that an earlier goal has changed.
    pub has_hidden_inputs: bool,
}

impl Claim<'_> {
    pub fn answer(&self) -> &Sample {
        &self.call.answers[self.answer]
    }
}

#[derive(Clone)]
pub enum Verdict {
    Right,
    /// With an answer that the call should have and lacks, if the oracle knows of one.
    Wrong(Option<Stored>),
    Unknown,
    /// Right, as is every other claim about this predicate.
    Trusted,
}

/// Why a search does not go on to its next question.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Interruption {
    Undo,
    Quit,
}

/// Whoever knows what the program should do: a person, a script or another program.
pub trait Oracle {
    /// False if it is no use asking about this predicate.
    fn knows(&self, predicate: &Observed) -> bool;

    /// True if it may find one answer right for one call and wrong for another.
    fn minds_the_call(&self) -> bool {
        false
    }

    /// Whether this program should define the predicate, as far as the oracle can tell.
    fn expects(&self, _name: Atom, _arity: usize) -> bool {
        false
    }

    fn judge(&mut self, claim: &Claim, question: &Question) -> Result<Verdict, Interruption>;
}

/// The name and arity in `existence_error(procedure, Name/Arity)`.
pub fn unknown_procedure(formal: &Stored) -> Option<(Atom, usize)> {
    if formal.shape(0) != Shape::Compound(atom!("existence_error"), 2)
        || formal.shape(formal.arg(0, 0)) != Shape::Constant(Constant::Atom(atom!("procedure")))
    {
        return None;
    }
    let mut indicator = formal.arg(0, 1);
    if formal.shape(indicator) == Shape::Compound(atom!(":"), 2) {
        indicator = formal.arg(indicator, 1);
    }
    let mut parts = formal.arguments(indicator).map(|at| formal.shape(at));
    match (parts.next()?, parts.next()?) {
        (Shape::Constant(Constant::Atom(name)), Shape::Constant(Constant::Int(arity))) => {
            Some((name, usize::try_from(arity).ok()?))
        }
        _ => None,
    }
}
