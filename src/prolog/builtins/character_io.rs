//! Reading and writing characters, codes, bytes and lines.

use std::io::{self, ErrorKind};

use super::expect;
use super::stream_arguments::emit;
use super::stream_arguments::input_stream;
use super::stream_arguments::output_stream;
use super::stream_arguments::read_from;
use super::stream_arguments::{Content, split_stream};
use super::text_arguments::character_with_code;
use super::text_arguments::expect_character;
use super::text_arguments::text_of;
use crate::machine::arithmetic::evaluate;
use crate::machine::{Builtin, Exception, Machine, Outcome};
use crate::prolog::State;
use crate::prolog::stream::Input;
use crate::term::atom::atom;
use crate::term::{Constant, Term};

/// How a character is given as a term.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Unit {
    Char,
    Code,
    Byte,
}

use Unit::{Byte, Char, Code};

impl Unit {
    fn content(self) -> Content {
        if self == Byte { Content::Bytes } else { Content::Text }
    }

    fn term(self, machine: &mut Machine, character: Option<char>) -> Term {
        match self {
            Char => character.map_or(atom!("end_of_file").into(), Term::from),
            Code | Byte => machine.store.new_int(character.map_or(-1, |found| found as i64)),
        }
    }

    fn character(self, machine: &Machine, term: Term) -> Result<char, Exception> {
        let store = &machine.store;
        match self {
            Char => expect_character(machine, term),
            Code => character_with_code(expect::integer(machine, term)?)
                .ok_or(Exception::Representation("character_code")),
            Byte => (store.as_int(term).and_then(|code| u8::try_from(code).ok()).map(char::from))
                .ok_or_else(|| expect::wrong_type(machine, "byte", term)),
        }
    }

    /// Checks that a read could give `term`.
    fn check_readable(self, machine: &mut Machine, term: Term) -> Result<(), Exception> {
        if machine.store.is_variable(term) || term.cell == self.term(machine, None).cell {
            return Ok(());
        }
        self.character(machine, term).map(drop).map_err(|error| match (self, error) {
            (Char, _) => Exception::Type("in_character", term),
            (Byte, _) => Exception::Type("in_byte", term),
            (Code, Exception::Representation(_)) => Exception::Representation("in_character_code"),
            (Code, error) => error,
        })
    }
}

fn take(
    machine: &mut Machine,
    arguments: &[Term],
    unit: Unit,
    read: fn(&mut Input) -> io::Result<Option<char>>,
) -> Outcome {
    let (stream, [wanted]) = split_stream(arguments);
    if stream.is_none_or(|stream| !machine.store.is_variable(stream)) {
        unit.check_readable(machine, wanted)?;
    }
    let stream = input_stream(machine, stream, unit.content())?;
    let found = read_from(machine, stream, read)?;
    let found = unit.term(machine, found);
    Ok(machine.store.unify(wanted, found))
}

fn put(machine: &mut Machine, arguments: &[Term], unit: Unit) -> Outcome {
    let (stream, [character]) = split_stream(arguments);
    let stream = output_stream(machine, stream, unit.content())?;
    emit(machine, stream, unit.character(machine, character)?.encode_utf8(&mut [0; 4]))
}

fn get_char(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    take(machine, arguments, Char, Input::get)
}

fn peek_char(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    take(machine, arguments, Char, Input::peek)
}

fn put_char(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    put(machine, arguments, Char)
}

fn get_code(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    take(machine, arguments, Code, Input::get)
}

fn peek_code(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    take(machine, arguments, Code, Input::peek)
}

fn put_code(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    put(machine, arguments, Code)
}

fn get_byte(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    take(machine, arguments, Byte, Input::get)
}

fn peek_byte(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    take(machine, arguments, Byte, Input::peek)
}

fn put_byte(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    put(machine, arguments, Byte)
}

fn tab(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let (stream, [count]) = split_stream(arguments);
    let stream = output_stream(machine, stream, Content::Text)?;
    let count = Constant::from(evaluate(machine, count)?);
    let count = machine.store.new_constant(count);
    let count = expect::clamped(expect::integer(machine, count)?);
    machine.check_size(count)?;
    emit(machine, stream, &" ".repeat(count))
}

fn at_end_of_stream(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let stream = input_stream(machine, arguments.first().copied(), Content::Any)?;
    let past_end = State::of(machine).streams.input(stream.id).is_some_and(|input| input.past_end);
    Ok(past_end || read_from(machine, stream, Input::peek)?.is_none())
}

/// Reads the characters before the first that `ends` accepts, and then that one.
fn read_until(
    machine: &mut Machine,
    stream: Term,
    mut ends: impl FnMut(char) -> bool,
) -> Result<(String, Option<char>), Exception> {
    let (stream, limit) =
        (input_stream(machine, Some(stream), Content::Text)?, machine.limits.memory);
    read_from(machine, stream, |input| {
        let mut text = String::new();
        while text.len() <= limit {
            match input.get()? {
                Some(character) if !ends(character) => text.push(character),
                last => return Ok((text, last)),
            }
        }
        Err(ErrorKind::OutOfMemory.into())
    })
}

fn read_string(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let length = arguments[1];
    let wanted = (!machine.store.is_variable(length))
        .then(|| expect::integer(machine, length))
        .transpose()?;
    let mut text = String::new();
    if wanted.is_none_or(|wanted| wanted > 0) {
        let mut count = 0;
        let last;
        (text, last) = read_until(machine, arguments[0], |_| {
            count += 1;
            Some(count) == wanted
        })?;
        text.extend(last);
    }
    let string = machine.store.new_string(&text);
    Ok(machine.store.unify(arguments[2], string)
        && (wanted.is_some() || machine.store.unify(length, text.chars().count().into())))
}

fn peek_string(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let stream = input_stream(machine, Some(arguments[0]), Content::Text)?;
    let (length, limit) = (expect::count(machine, arguments[1])?, machine.limits.memory);
    let text: String = read_from(machine, stream, |input| {
        while input.unread().chars().take(length).count() < length && input.fill()? {
            if input.unread().len() > limit {
                return Err(ErrorKind::OutOfMemory.into());
            }
        }
        Ok(input.unread().chars().take(length).collect())
    })?;
    let string = machine.store.new_string(&text);
    Ok(machine.store.unify(arguments[2], string))
}

fn read_pending(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let stream = input_stream(machine, Some(arguments[0]), Content::Any)?;
    let text = read_from(machine, stream, |input| {
        input.peek()?;
        let text = input.unread().to_owned();
        input.consume(text.len());
        Ok(text)
    })?;
    let string = machine.store.new_string(&text);
    Ok(machine.store.unify(arguments[1], string))
}

fn read_field(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let separators = text_of(machine, arguments[1])?;
    let padding = text_of(machine, arguments[2])?;
    let (text, separator) = read_until(machine, arguments[0], |next| separators.contains(next))?;
    let separator = Code.term(machine, separator);
    let string = machine.store.new_string(text.trim_matches(|next| padding.contains(next)));
    Ok(machine.store.unify(arguments[3], separator) && machine.store.unify(arguments[4], string))
}

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("get_char(?Char)", "Reads a character, or end_of_file.", get_char),
    Builtin::new("get_char(+Stream, ?Char)", "Reads a character from Stream.", get_char),
    Builtin::new("get_code(?Code)", "Reads a character's code, or -1 at the end.", get_code),
    Builtin::new("get_code(+Stream, ?Code)", "Reads a character's code from Stream.", get_code),
    Builtin::new("get_byte(?Byte)", "Reads a byte, or -1 at the end.", get_byte),
    Builtin::new("get_byte(+Stream, ?Byte)", "Reads a byte from Stream.", get_byte),
    Builtin::new("peek_char(?Char)", "Char is what get_char/1 would read.", peek_char),
    Builtin::new("peek_char(+Stream, ?Char)", "Char is what get_char/2 would read.", peek_char),
    Builtin::new("peek_code(?Code)", "Code is what get_code/1 would read.", peek_code),
    Builtin::new("peek_code(+Stream, ?Code)", "Code is what get_code/2 would read.", peek_code),
    Builtin::new("peek_byte(?Byte)", "Byte is what get_byte/1 would read.", peek_byte),
    Builtin::new("peek_byte(+Stream, ?Byte)", "Byte is what get_byte/2 would read.", peek_byte),
    Builtin::new(
        "peek_string(+Stream, +Length, -String)",
        "String is what read_string/3 would read.",
        peek_string,
    ),
    Builtin::new("$read_pending(+Stream, -String)", "Reads all that has arrived.", read_pending),
    Builtin::new("put_char(+Char)", "Writes a character.", put_char),
    Builtin::new("put_char(+Stream, +Char)", "Writes a character to Stream.", put_char),
    Builtin::new("put_code(+Code)", "Writes the character with this code.", put_code),
    Builtin::new("put_code(+Stream, +Code)", "Writes that character to Stream.", put_code),
    Builtin::new("put_byte(+Byte)", "Writes a byte.", put_byte),
    Builtin::new("put_byte(+Stream, +Byte)", "Writes a byte to Stream.", put_byte),
    Builtin::new("tab(+Count)", "Writes Count spaces; Count is evaluated.", tab),
    Builtin::new("tab(+Stream, +Count)", "Writes Count spaces to Stream.", tab),
    Builtin::new("at_end_of_stream", "The current input has no more to read.", at_end_of_stream),
    Builtin::new("at_end_of_stream(+Stream)", "Stream has no more to read.", at_end_of_stream),
    Builtin::new(
        "read_string(+Stream, ?Length, -String)",
        "Reads up to Length characters, or all that are left.",
        read_string,
    ),
    Builtin::new(
        "read_string(+Stream, +Separators, +Padding, -Separator, -String)",
        "Reads up to a separator, whose code is -1 at the end, and strips the padding.",
        read_field,
    ),
];
