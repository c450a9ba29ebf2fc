//! Inspecting streams, and moving in them.

use std::io::{ErrorKind, SeekFrom};

use super::expect;
use super::flags::name_in;
use super::stream_arguments::{
    Content, Handle, io_error, opened_stream, output_stream, stream_handle, stream_term,
    unify_with_rows, writer_of,
};
use super::stream_options::{BUFFERINGS, EOF_ACTIONS, NEWLINES, SUBSTITUTES};
use crate::machine::{Builtin, Exception, Machine, Outcome};
use crate::prolog::State;
use crate::prolog::stream::{Channel, EndState, Newline, Position, Stream};
use crate::term::atom::atom;
use crate::term::{Atom, Term};

/// The properties with a value. A stream has only some of them.
const PROPERTIES: &str = "file_name mode alias position end_of_stream eof_action reposition type \
    encoding tty bom newline buffer representation_errors file_no buffer_size close_on_abort \
    close_on_exec error locale nlink timeout write_errors";

/// Goes to a byte of a stream that allows it. `culprit` is blamed if there is no such byte.
fn move_to(
    machine: &mut Machine,
    stream: Term,
    target: SeekFrom,
    culprit: Exception,
) -> Result<&mut Stream, Exception> {
    let handle = stream_handle(machine, stream)?;
    let opened = opened_stream(machine, handle)?;
    let refusal = Exception::Permission("reposition", "stream", stream);
    if !opened.repositions && target != SeekFrom::Current(0) {
        return Err(refusal);
    }
    match opened.seek(target) {
        Ok(_) => opened_stream(machine, handle),
        Err(error) if error.kind() == ErrorKind::NotSeekable => Err(refusal),
        Err(error) if error.kind() == ErrorKind::InvalidInput => Err(culprit),
        Err(error) => Err(io_error(machine, "seek", handle, &error)),
    }
}

fn seek(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let offset = expect::integer(machine, arguments[1])?;
    let invalid = || Exception::Domain("position", arguments[1]);
    let target = match expect::atom(machine, arguments[2])?.as_str() {
        "bof" => SeekFrom::Start(offset.try_into().map_err(|_| invalid())?),
        "current" => SeekFrom::Current(offset),
        "eof" => SeekFrom::End(offset),
        _ => return Err(Exception::Domain("seek_method", arguments[2])),
    };
    let reached = move_to(machine, arguments[0], target, invalid())?.position().bytes;
    let reached = machine.store.new_int(reached as i64);
    Ok(machine.store.unify(arguments[3], reached))
}

fn set_stream_position(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    if machine.store.is_variable(arguments[1]) {
        return Err(Exception::Instantiation);
    }
    stream_handle(machine, arguments[0])?;
    let invalid = || Exception::Domain("stream_position", arguments[1]);
    let position = as_position(machine, arguments[1]).ok_or_else(invalid)?;
    let target = SeekFrom::Start(position.bytes);
    *move_to(machine, arguments[0], target, invalid())?.position() = position;
    Ok(true)
}

fn set_end_of_stream(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let stream = output_stream(machine, Some(arguments[0]), Content::Any)?;
    let truncated = writer_of(machine, stream)?.truncate();
    truncated.map(|()| true).map_err(|error| io_error(machine, "write", stream, &error))
}

fn as_position(machine: &Machine, term: Term) -> Option<Position> {
    let [counts @ .., bytes] = machine.store.matches::<4>(term, atom!("$stream_position"))?;
    let [characters, line, column] =
        counts.map(|part| usize::try_from(machine.store.as_int(part)?).ok());
    let bytes = machine.store.as_int(bytes)?.try_into().ok()?;
    Some(Position { characters: characters?, line: line?, column: column?, bytes })
}

pub fn position_term(machine: &mut Machine, position: Position) -> Term {
    let Position { characters, line, column, bytes } = position;
    let parts = [characters as i64, line as i64, column as i64, bytes as i64];
    let parts = parts.map(|part| machine.store.new_int(part));
    machine.store.new_compound(atom!("$stream_position"), &parts)
}

/// The properties of a stream whose values are atoms.
fn named_properties(stream: &mut Stream) -> Vec<(&'static str, &'static str)> {
    let (encoding, newline) = stream.format();
    let mut words = vec![
        ("type", if stream.binary { "binary" } else { "text" }),
        ("reposition", if stream.repositions { "true" } else { "false" }),
        ("encoding", encoding.name()),
    ];
    words.extend(stream.file_name.map(|name| ("file_name", name.as_str())));
    let has_mark = match &mut stream.channel {
        Channel::Input(input) => {
            let end = match input.end_state() {
                EndState::Not => "not",
                EndState::At => "at",
                EndState::Past => "past",
            };
            words.extend([("mode", "read"), ("end_of_stream", end), ("buffer", "full")]);
            words.push(("eof_action", name_in(&EOF_ACTIONS, input.eof_action)));
            words.extend(input.is_terminal.then_some(("tty", "true")));
            input.has_mark
        }
        Channel::Output(output) => {
            words.extend([
                ("mode", if stream.appends { "append" } else { "write" }),
                ("eof_action", "reset"),
                ("buffer", name_in(&BUFFERINGS, output.buffering)),
                ("representation_errors", name_in(&SUBSTITUTES, output.substitute)),
            ]);
            output.has_mark
        }
    };
    words.extend(has_mark.then_some(("bom", "true")));
    words.extend((newline != Newline::Mac).then(|| ("newline", name_in(&NEWLINES, newline))));
    words
}

fn properties(machine: &mut Machine, handle: Handle) -> Result<Vec<Term>, Exception> {
    let aliases = State::of(machine).streams.aliases(handle.id);
    let is_shown = State::of(machine).streams.shows_on_terminal(handle.id);
    let stream = opened_stream(machine, handle)?;
    let mut words = named_properties(stream);
    words.extend(is_shown.then_some(("tty", "true")));
    words.extend(aliases.iter().map(|alias| ("alias", alias.as_str())));
    let direction = match stream.channel {
        Channel::Input(_) => atom!("input"),
        Channel::Output(_) => atom!("output"),
    };
    let position = *stream.position();
    let mut values = vec![("position", position_term(machine, position))];
    values.extend(words.into_iter().map(|(name, word)| (name, Atom::new(word).into())));
    values.extend(handle.id.is_standard().then(|| ("file_no", handle.id.0.into())));
    let property = |(name, value)| machine.store.new_compound(Atom::new(name), &[value]);
    Ok(std::iter::once(direction.into()).chain(values.into_iter().map(property)).collect())
}

fn stream_property(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let (stream, property) = (arguments[0], arguments[1]);
    let named = !machine.store.is_variable(stream);
    let ids = match stream_handle(machine, stream) {
        Ok(handle) => vec![handle.id],
        Err(_) if !named => State::of(machine).streams.ids(),
        Err(_) if machine.retry_state().is_some() => return Ok(false),
        Err(error) if !machine.flags.iso() => return Err(error),
        Err(_) => return Err(Exception::Domain("stream", stream)),
    };
    let is_known = match machine.store.name_and_arity(property) {
        Some((name, 0)) => ["input", "output"].contains(&name.as_str()),
        Some((name, 1)) => PROPERTIES.split(' ').any(|known| known == name.as_str()),
        _ => machine.store.is_variable(property),
    };
    if !is_known {
        return Err(Exception::Domain("stream_property", property));
    }
    let mut rows = Vec::new();
    for id in ids {
        let stream = if named { stream } else { stream_term(machine, id) };
        let keyed = ((id.0 as i64) << 24..).zip(properties(machine, id.into())?);
        rows.extend(keyed.map(|(key, property)| (key, [stream, property])));
    }
    Ok(unify_with_rows(machine, [stream, property], rows))
}

pub const BUILTINS: &[Builtin] = &[
    Builtin::new(
        "set_stream_position(+Stream, +Position)",
        "Returns to a position that stream_property/2 gave.",
        set_stream_position,
    ),
    Builtin::new(
        "stream_property(?Stream, ?Property)",
        "Stream is open and has Property, such as alias(A), mode(M) or position(P).",
        stream_property,
    ),
    Builtin::new(
        "seek(+Stream, +Offset, +From, -Position)",
        "Goes to the byte Position, which is Offset bytes from `bof`, `current` or `eof`.",
        seek,
    ),
    Builtin::new(
        "set_end_of_stream(+Stream)",
        "Makes the file that Stream writes end at its present position.",
        set_end_of_stream,
    ),
];
