//! The text of a term, and the term for a text.

use std::borrow::Cow;
use std::ops::Deref;
use std::sync::Arc;

use super::expect;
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

/// The text of an atom, number, string, code list or character list. `[]` is empty.
pub fn text_of(machine: &Machine, term: Term) -> Result<Cow<'static, str>, Exception> {
    Ok(match shared_text(machine, term)? {
        Text::Static(text) => text.into(),
        Text::Shared(text) => String::from(&*text).into(),
    })
}

/// Like [`text_of`], in constant time for a string.
pub fn shared_text(machine: &Machine, term: Term) -> Result<Text, Exception> {
    match machine.store.name_and_arity(term) {
        Some((atom::NIL, 0) | (atom::DOT, 2)) => {
            let form = apparent_form(machine, term).unwrap_or(Form::Chars);
            list_text(machine, term, form)?.ok_or(Exception::Instantiation)
        }
        _ => atomic_text(machine, term, "text"),
    }
}

/// The text of an atom, number or string. Anything else is not of the type `wanted`.
pub fn atomic_text(machine: &Machine, term: Term, wanted: &'static str) -> Result<Text, Exception> {
    match machine.store.shape(term) {
        Shape::Constant(constant) => {
            let text = Text::from(constant);
            // The caller may copy the text, convert the copy and make a term of that.
            machine.require_room(text.len().saturating_mul(5))?;
            Ok(text)
        }
        _ => Err(expect::wrong_type(machine, wanted, term)),
    }
}

/// The text of a list in the given form, or `None` if some of it is still unbound. Without
/// the `iso` flag, a list in the other form or a string will do too.
pub fn list_text(machine: &Machine, list: Term, form: Form) -> Result<Option<Text>, Exception> {
    let (length, tail) = machine.store.skip_list(list);
    let mut is_complete = match machine.store.shape(tail) {
        Shape::Constant(Constant::Atom(atom::NIL)) => true,
        Shape::Var(_) => false,
        Shape::Constant(Constant::String(text)) if length == 0 && !machine.flags.iso() => {
            return Ok(Some(Text::Shared(text)));
        }
        _ if length > 0
            && !machine.flags.iso()
            && machine.store.is_variable(machine.store.argument(list, 0)) =>
        {
            return Ok(None);
        }
        _ => return Err(Exception::Type("list", list)),
    };
    let form = apparent_form(machine, list).filter(|_| !machine.flags.iso()).unwrap_or(form);
    let (mut text, mut rest) = (String::with_capacity(length), list);
    for _ in 0..length {
        let Some([element, tail]) = machine.store.matches(rest, atom::DOT) else { break };
        if machine.store.is_variable(element) {
            is_complete = false;
        } else if form == Form::Codes {
            text.push(expect_character_code(machine, element)?);
        } else {
            text.push(expect_character(machine, element)?);
        }
        rest = tail;
    }
    Ok(is_complete.then(|| text.into()))
}

/// The form of a list, going by its first element.
fn apparent_form(machine: &Machine, list: Term) -> Option<Form> {
    let [first, _] = machine.store.matches(list, atom::DOT)?;
    as_character_or_code(machine, first)?;
    Some(if machine.store.as_int(first).is_some() { Form::Codes } else { Form::Chars })
}

/// The character that a code, or an atom or string of length one, stands for.
pub fn as_character_or_code(machine: &Machine, term: Term) -> Option<char> {
    match machine.store.shape(term) {
        Shape::Constant(Constant::Int(code)) => character_with_code(code),
        Shape::Constant(Constant::Atom(atom)) => only_character(atom.as_str()),
        Shape::Constant(Constant::String(text)) => only_character(&text),
        _ => None,
    }
}

/// An atom of length one.
pub fn expect_character(machine: &Machine, term: Term) -> Result<char, Exception> {
    let character = machine.store.as_atom(term).and_then(|atom| only_character(atom.as_str()));
    character.ok_or_else(|| expect::wrong_type(machine, "character", term))
}

pub fn expect_character_code(machine: &Machine, term: Term) -> Result<char, Exception> {
    let character = machine.store.as_int(term).and_then(character_with_code);
    character.ok_or_else(|| match machine.store.shape(term) {
        _ if !machine.flags.iso() => expect::wrong_type(machine, "character_code", term),
        Shape::Constant(Constant::Int(_) | Constant::Big(_)) => {
            Exception::Representation("character_code")
        }
        _ => expect::wrong_type(machine, "integer", term),
    })
}

pub fn new_text(machine: &mut Machine, text: &str, form: Form) -> Result<Term, Exception> {
    Ok(match form {
        Form::Atom => machine.new_atom(text).into(),
        Form::String => machine.store.new_string(text),
        Form::Codes | Form::Chars => {
            let bytes = text.len().saturating_mul(3 * size_of::<Cell>());
            machine.check_size(bytes)?;
            // The list is unified at once, perhaps with the occurs check.
            machine.require_room(bytes.saturating_mul(4))?;
            machine.store.new_character_list(text, form == Form::Codes)
        }
    })
}

/// Unifies `term` with `text` in the given form. Without the `iso` flag, a term that holds
/// the same text in another form will do too.
pub fn unify_text(machine: &mut Machine, term: Term, text: &str, form: Form) -> Outcome {
    if !machine.flags.iso() && !machine.store.is_variable(term) {
        let given = match form {
            Form::Atom | Form::String => atomic_text(machine, term, "text").ok(),
            Form::Codes | Form::Chars => list_text(machine, term, form).ok().flatten(),
        };
        if given.is_some_and(|given| *given == *text) {
            return Ok(true);
        }
    }
    let made = new_text(machine, text, form)?;
    Ok(machine.store.unify(term, made))
}
