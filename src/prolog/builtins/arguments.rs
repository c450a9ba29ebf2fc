//! Argument checks that raise ISO's errors.

use crate::machine::{Exception, Machine};
use crate::term::{Atom, Constant, Shape, Term, Terms, atom};

impl Machine {
    /// The error for a term that is not of the wanted type.
    pub fn wrong_type(&self, wanted: &'static str, term: Term) -> Exception {
        if self.store.is_variable(term) {
            Exception::Instantiation
        } else {
            Exception::Type(wanted, term)
        }
    }

    pub fn atom(&self, term: Term) -> Result<Atom, Exception> {
        self.store.as_atom(term).ok_or_else(|| self.wrong_type("atom", term))
    }

    pub fn integer(&self, term: Term) -> Result<i64, Exception> {
        self.store.as_int(term).ok_or_else(|| match self.store.shape(term) {
            Shape::Constant(Constant::Big(_)) => Exception::Representation("int64_t"),
            _ => self.wrong_type("integer", term),
        })
    }

    /// The name and arity of an atom or compound.
    pub fn callable(&self, term: Term) -> Result<(Atom, usize), Exception> {
        self.store.name_and_arity(term).ok_or_else(|| self.wrong_type("callable", term))
    }

    /// The elements of a proper list.
    pub fn list(&self, term: Term) -> Result<Vec<Term>, Exception> {
        let (items, tail) = self.store.list_items(term);
        match self.store.as_atom(tail) {
            Some(atom::NIL) => Ok(items),
            _ if self.store.is_variable(tail) => Err(Exception::Instantiation),
            _ => Err(Exception::Type("list", term)),
        }
    }
}
