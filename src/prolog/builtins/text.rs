//! Converting between atoms, strings, numbers and lists of characters.

use super::expect;
use super::flags::named;
use super::text_arguments::atomic_text;
use super::text_arguments::expect_character;
use super::text_arguments::expect_character_code;
use super::text_arguments::list_text;
use super::text_arguments::shared_text;
use super::text_arguments::unify_text;
use super::text_arguments::{Form, Text, code_of};
use crate::machine::arithmetic::as_number;
use crate::machine::{Builtin, Exception, Machine, Outcome};
use crate::prolog::stream::{Encoding, Substitute};
use crate::syntax::{parse_iso_number, parse_number};
use crate::term::atom::atom;
use crate::term::{Atom, Constant, Term};

/// The text of an atom; without the `iso` flag, of any atomic term.
pub(super) fn atom_text(
    machine: &Machine,
    term: Term,
    wanted: &'static str,
) -> Result<Text, Exception> {
    if machine.flags.iso() {
        expect::atom(machine, term)?;
    }
    atomic_text(machine, term, wanted)
}

fn number_text(machine: &Machine, term: Term) -> Result<Text, Exception> {
    let number = as_number(&machine.store, term)
        .ok_or_else(|| expect::wrong_type(machine, "number", term))?;
    Ok(Constant::from(number).into())
}

fn unify_constant(machine: &mut Machine, term: Term, constant: Constant) -> bool {
    let value = machine.store.new_constant(constant);
    machine.store.unify(term, value)
}

/// The number that a text spells with nothing around it.
fn bare_number(text: &str) -> Option<Constant> {
    text.starts_with(|first: char| first.is_numeric() || first == '-' || first == '+')
        .then(|| parse_number(text))?
}

fn atom_and_list(machine: &mut Machine, arguments: &[Term], form: Form) -> Outcome {
    let (atom, list) = (arguments[0], arguments[1]);
    if machine.store.is_variable(atom) {
        let text = list_text(machine, list, form)?.ok_or(Exception::Instantiation)?;
        return unify_text(machine, atom, &text, Form::Atom);
    }
    let text = atom_text(machine, atom, "atom")?;
    if machine.flags.iso() {
        list_text(machine, list, form)?;
    }
    unify_text(machine, list, &text, form)
}

fn string_and_list(machine: &mut Machine, arguments: &[Term], form: Form) -> Outcome {
    let (string, list) = (arguments[0], arguments[1]);
    if machine.store.is_variable(string) {
        let text = list_text(machine, list, form)?.ok_or(Exception::Instantiation)?;
        return unify_text(machine, string, &text, Form::String);
    }
    unify_text(machine, list, &shared_text(machine, string)?, form)
}

fn number_and_list(machine: &mut Machine, arguments: &[Term], form: Form) -> Outcome {
    let (number, list) = (arguments[0], arguments[1]);
    if !machine.store.is_variable(number) && as_number(&machine.store, number).is_none() {
        return Err(Exception::Type("number", number));
    }
    let Some(text) = list_text(machine, list, form)? else {
        return unify_text(machine, list, &number_text(machine, number)?, form);
    };
    let value =
        if machine.flags.iso() { parse_iso_number(&text) } else { bare_number(text.trim_start()) };
    let value = value.ok_or_else(|| syntax_error(machine, "illegal_number"))?;
    Ok(unify_constant(machine, number, value))
}

fn char_code(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let (character, code) = (arguments[0], arguments[1]);
    if machine.store.is_variable(code) {
        return Ok(machine.store.unify(code, code_of(expect_character(machine, character)?)));
    }
    if !machine.store.is_variable(character) {
        expect_character(machine, character)?;
    }
    if as_number(&machine.store, code).is_none_or(|number| number.is_float()) {
        return Err(Exception::Type("integer", code));
    }
    Ok(machine.store.unify(character, expect_character_code(machine, code)?.into()))
}

fn atom_number(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let (atom, number) = (arguments[0], arguments[1]);
    if machine.store.is_variable(atom) {
        return unify_text(machine, atom, &number_text(machine, number)?, Form::Atom);
    }
    if as_number(&machine.store, atom).is_some() {
        return Err(Exception::Type("atom", atom));
    }
    let value = bare_number(&atomic_text(machine, atom, "atom")?);
    Ok(value.is_some_and(|value| unify_constant(machine, number, value)))
}

fn number_string(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let (number, string) = (arguments[0], arguments[1]);
    if machine.store.is_variable(string) {
        return unify_text(machine, string, &number_text(machine, number)?, Form::String);
    }
    let value = bare_number(shared_text(machine, string)?.trim());
    Ok(value.is_some_and(|value| unify_constant(machine, number, value)))
}

fn name(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let (atomic, codes) = (arguments[0], arguments[1]);
    if !machine.store.is_variable(atomic) {
        return unify_text(machine, codes, &atomic_text(machine, atomic, "atomic")?, Form::Codes);
    }
    let text = list_text(machine, codes, Form::Codes)?.ok_or(Exception::Instantiation)?;
    match bare_number(&text) {
        Some(number) => Ok(unify_constant(machine, atomic, number)),
        None => unify_text(machine, atomic, &text, Form::Atom),
    }
}

fn atom_string(machine: &mut Machine, atom: Term, string: Term) -> Outcome {
    if machine.store.is_variable(atom) {
        return unify_text(machine, atom, &shared_text(machine, string)?, Form::Atom);
    }
    let text = atomic_text(machine, atom, "atom").or_else(|_| shared_text(machine, atom))?;
    unify_text(machine, string, &text, Form::String)
}

fn text_to_string(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    unify_text(machine, arguments[1], &shared_text(machine, arguments[0])?, Form::String)
}

fn normalize_space(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let text = shared_text(machine, arguments[0])?;
    let spaced: String = text.split_whitespace().flat_map(|word| [word, " "]).collect();
    unify_text(machine, arguments[1], spaced.trim_end(), Form::String)
}

fn string_bytes(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let name = expect::atom(machine, arguments[2])?.as_str();
    let encoding =
        named(&Encoding::NAMES, name).ok_or(Exception::Domain("encoding", arguments[2]))?;
    if !machine.store.is_variable(arguments[0]) {
        let text = shared_text(machine, arguments[0])?;
        let bytes = encoding.encode(&text, Substitute::Error);
        let bytes = bytes.ok_or(Exception::Representation("encoding"))?;
        return unify_text(machine, arguments[1], &Encoding::Octet.decode(&bytes), Form::Codes);
    }
    let byte = |term| {
        u8::try_from(expect::integer(machine, term)?).map_err(|_| Exception::Type("byte", term))
    };
    let bytes = expect::list(machine, arguments[1])?.into_iter().map(byte);
    let bytes = bytes.collect::<Result<Vec<u8>, Exception>>()?;
    if encoding.whole_characters(&bytes) < bytes.len() {
        return Err(syntax_error(machine, "incomplete_multibyte_sequence"));
    }
    unify_text(machine, arguments[0], &encoding.decode(&bytes), Form::String)
}

fn syntax_error(machine: &mut Machine, reason: &str) -> Exception {
    Exception::Formal(
        machine.store.new_compound(atom!("syntax_error"), &[Atom::new(reason).into()]),
    )
}

fn text_digest(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let digest = hmac_sha256::Hash::hash(shared_text(machine, arguments[0])?.as_bytes());
    let digits: String = digest.iter().map(|byte| format!("{byte:02x}")).collect();
    unify_text(machine, arguments[1], &digits, Form::String)
}

/// A character whose capital is several characters, such as `ß`, stays as it is.
pub(super) fn upper_case(character: char) -> char {
    let mut changed = character.to_uppercase();
    if changed.len() == 1 { changed.next().unwrap_or(character) } else { character }
}

pub(super) fn lower_case(character: char) -> char {
    character.to_lowercase().next().unwrap_or(character)
}

fn change_case(
    machine: &mut Machine,
    arguments: &[Term],
    change: fn(char) -> char,
    form: Form,
) -> Outcome {
    let text: String = atomic_text(machine, arguments[0], "atomic")?.chars().map(change).collect();
    unify_text(machine, arguments[1], &text, form)
}

pub const BUILTINS: &[Builtin] = &[
    Builtin::new(
        "atom_chars(?Atom, ?Chars)",
        "Chars lists the characters of Atom.",
        |machine, arguments| atom_and_list(machine, arguments, Form::Chars),
    ),
    Builtin::new(
        "atom_codes(?Atom, ?Codes)",
        "Codes lists the character codes of Atom.",
        |machine, arguments| atom_and_list(machine, arguments, Form::Codes),
    ),
    Builtin::new(
        "string_chars(?String, ?Chars)",
        "Chars lists the characters of String.",
        |machine, arguments| string_and_list(machine, arguments, Form::Chars),
    ),
    Builtin::new(
        "string_codes(?String, ?Codes)",
        "Codes lists the character codes of String.",
        |machine, arguments| string_and_list(machine, arguments, Form::Codes),
    ),
    Builtin::new(
        "number_chars(?Number, ?Chars)",
        "The characters in Chars spell Number; raises a syntax error if they spell none.",
        |machine, arguments| number_and_list(machine, arguments, Form::Chars),
    ),
    Builtin::new(
        "number_codes(?Number, ?Codes)",
        "The character codes in Codes spell Number; raises a syntax error if they spell none.",
        |machine, arguments| number_and_list(machine, arguments, Form::Codes),
    ),
    Builtin::new("char_code(?Char, ?Code)", "Code is the Unicode code point of Char.", char_code),
    Builtin::new(
        "atom_number(?Atom, ?Number)",
        "Atom spells Number; fails if it spells none.",
        atom_number,
    ),
    Builtin::new(
        "number_string(?Number, ?String)",
        "String spells Number, apart from white space around it; fails if it spells none.",
        number_string,
    ),
    Builtin::new(
        "name(?Atomic, ?Codes)",
        "Codes spells Atomic, which is a number if it can be and otherwise an atom.",
        name,
    ),
    Builtin::new(
        "atom_string(?Atom, ?String)",
        "Atom and String have the same text.",
        |machine, arguments| atom_string(machine, arguments[0], arguments[1]),
    ),
    Builtin::new(
        "string_to_atom(?String, ?Atom)",
        "String and Atom have the same text.",
        |machine, arguments| atom_string(machine, arguments[1], arguments[0]),
    ),
    Builtin::new(
        "text_to_string(+Text, -String)",
        "String has the text of an atom, a string, or a list of codes or characters.",
        text_to_string,
    ),
    Builtin::new(
        "$normalize_space(+Text, -String)",
        "String is the words of Text, with one space between them.",
        normalize_space,
    ),
    Builtin::new(
        "string_bytes(?String, ?Bytes, +Encoding)",
        "Bytes are those of String in an encoding of open/4.",
        string_bytes,
    ),
    Builtin::new("$text_digest(+Text, -String)", "The SHA-256 of Text, in hex.", text_digest),
    Builtin::new(
        "upcase_atom(+Text, -Atom)",
        "Atom is Text in upper case.",
        |machine, arguments| change_case(machine, arguments, upper_case, Form::Atom),
    ),
    Builtin::new(
        "downcase_atom(+Text, -Atom)",
        "Atom is Text in lower case.",
        |machine, arguments| change_case(machine, arguments, lower_case, Form::Atom),
    ),
    Builtin::new(
        "string_upper(+Text, -String)",
        "String is Text in upper case.",
        |machine, arguments| change_case(machine, arguments, upper_case, Form::String),
    ),
    Builtin::new(
        "string_lower(+Text, -String)",
        "String is Text in lower case.",
        |machine, arguments| change_case(machine, arguments, lower_case, Form::String),
    ),
];
