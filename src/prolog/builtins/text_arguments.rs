//! The text of a term, and the term for a text.

use std::borrow::Cow;
use std::ops::Deref;
use std::sync::Arc;

use crate::machine::{Exception, Machine, Outcome};
use crate::syntax::format_float;
use crate::term::{Cell, Constant, Shape, Term, Terms, atom};

/// The ways in which Prolog holds text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Atom,
    String,
    Codes,
    Chars,
}

/// Text that is taken from an atom or a string without copying it.
#[derive(Clone)]
pub enum Text {
    Static(&'static str),
    Shared(Arc<str>),
}

impl Deref for Text {
    type Target = str;

    fn deref(&self) -> &str {
        match self {
            Text::Static(text) => text,
            Text::Shared(text) => text,
        }
    }
}

impl From<String> for Text {
    fn from(text: String) -> Text {
        Text::Shared(text.into())
    }
}

impl From<Constant> for Text {
    fn from(constant: Constant) -> Text {
        match constant {
            Constant::Atom(atom) => Text::Static(atom.as_str()),
            Constant::String(text) => Text::Shared(text),
            Constant::Int(value) => value.to_string().into(),
            Constant::Big(value) => value.to_string().into(),
            Constant::Float(value) => format_float(value).into(),
        }
    }
}

pub fn only_character(text: &str) -> Option<char> {
    let mut characters = text.chars();
    characters.next().filter(|_| characters.next().is_none())
}

pub fn character_with_code(code: i64) -> Option<char> {
    char::from_u32(code.try_into().ok()?)
}

pub fn code_of(character: char) -> Term {
    Term::from(character as usize)
}

impl Machine {
    /// The text of an atom, number, string, code list or character list. `[]` is empty.
    pub fn text(&self, term: Term) -> Result<Cow<'static, str>, Exception> {
        Ok(match self.shared_text(term)? {
            Text::Static(text) => text.into(),
            Text::Shared(text) => String::from(&*text).into(),
        })
    }

    /// Like [`Machine::text`], in constant time for a string.
    pub fn shared_text(&self, term: Term) -> Result<Text, Exception> {
        match self.store.name_and_arity(term) {
            Some((atom::NIL, 0) | (atom::DOT, 2)) => {
                let form = self.apparent_form(term).unwrap_or(Form::Chars);
                self.list_text(term, form)?.ok_or(Exception::Instantiation)
            }
            _ => self.atomic_text(term, "text"),
        }
    }

    /// The text of an atom, number or string. Anything else is not of the type `wanted`.
    pub fn atomic_text(&self, term: Term, wanted: &'static str) -> Result<Text, Exception> {
        match self.store.shape(term) {
            Shape::Constant(constant) => Ok(constant.into()),
            _ => Err(self.wrong_type(wanted, term)),
        }
    }

    /// The text of a list in the given form, or `None` if some of it is still unbound. Without
    /// the `iso` flag, a list in the other form or a string will do too.
    pub fn list_text(&self, list: Term, form: Form) -> Result<Option<Text>, Exception> {
        let (length, tail) = self.store.skip_list(list);
        let mut is_complete = match self.store.shape(tail) {
            Shape::Constant(Constant::Atom(atom::NIL)) => true,
            Shape::Var(_) => false,
            Shape::Constant(Constant::String(text)) if length == 0 && !self.flags.iso() => {
                return Ok(Some(Text::Shared(text)));
            }
            _ => return Err(Exception::Type("list", list)),
        };
        let form = self.apparent_form(list).filter(|_| !self.flags.iso()).unwrap_or(form);
        let (mut text, mut rest) = (String::with_capacity(length), list);
        for _ in 0..length {
            let element = self.store.argument(rest, 0);
            if self.store.is_variable(element) {
                is_complete = false;
            } else if form == Form::Codes {
                text.push(self.character_code(element)?);
            } else {
                text.push(self.character(element)?);
            }
            rest = self.store.argument(rest, 1);
        }
        Ok(is_complete.then(|| text.into()))
    }

    /// The form of a list, going by its first element.
    fn apparent_form(&self, list: Term) -> Option<Form> {
        let [first, _] = self.store.matches(list, atom::DOT)?;
        self.as_character_or_code(first)?;
        Some(if self.store.as_int(first).is_some() { Form::Codes } else { Form::Chars })
    }

    /// The character that a code, or an atom or string of length one, stands for.
    pub fn as_character_or_code(&self, term: Term) -> Option<char> {
        match self.store.shape(term) {
            Shape::Constant(Constant::Int(code)) => character_with_code(code),
            Shape::Constant(Constant::Atom(atom)) => only_character(atom.as_str()),
            Shape::Constant(Constant::String(text)) => only_character(&text),
            _ => None,
        }
    }

    /// An atom of length one.
    pub fn character(&self, term: Term) -> Result<char, Exception> {
        let character = self.store.as_atom(term).and_then(|atom| only_character(atom.as_str()));
        character.ok_or_else(|| self.wrong_type("character", term))
    }

    pub fn character_code(&self, term: Term) -> Result<char, Exception> {
        let character = self.store.as_int(term).and_then(character_with_code);
        character.ok_or_else(|| match self.store.shape(term) {
            _ if !self.flags.iso() => self.wrong_type("character_code", term),
            Shape::Constant(Constant::Int(_) | Constant::Big(_)) => {
                Exception::Representation("character_code")
            }
            _ => self.wrong_type("integer", term),
        })
    }

    pub fn new_text(&mut self, text: &str, form: Form) -> Result<Term, Exception> {
        let element: fn(char) -> Term = match form {
            Form::Atom => return Ok(self.new_atom(text).into()),
            Form::String => return Ok(self.store.new_string(text)),
            Form::Codes => code_of,
            Form::Chars => Term::from,
        };
        self.check_size(text.len() * 3 * size_of::<Cell>())?;
        let cons = |tail, next| self.store.new_compound(atom::DOT, &[element(next), tail]);
        Ok(text.chars().rev().fold(Term::NIL, cons))
    }

    /// Unifies `term` with `text` in the given form. Without the `iso` flag, a term that holds
    /// the same text in another form will do too.
    pub fn unify_text(&mut self, term: Term, text: &str, form: Form) -> Outcome {
        if !self.flags.iso() && !self.store.is_variable(term) {
            let given = match form {
                Form::Atom | Form::String => self.atomic_text(term, "text").ok(),
                Form::Codes | Form::Chars => self.list_text(term, form).ok().flatten(),
            };
            if given.is_some_and(|given| *given == *text) {
                return Ok(true);
            }
        }
        let made = self.new_text(text, form)?;
        Ok(self.store.unify(term, made))
    }
}
