//! Opening, closing, choosing and inspecting streams.

use std::fs::{File, OpenOptions};

use super::expect;
use super::files::file_error;
use super::files::file_name_of;
use super::stream_arguments::check_room_for_stream;
use super::stream_arguments::input_stream;
use super::stream_arguments::io_error;
use super::stream_arguments::opened_stream;
use super::stream_arguments::output_stream;
use super::stream_arguments::stream_handle;
use super::stream_arguments::stream_setting;
use super::stream_arguments::stream_settings;
use super::stream_arguments::stream_term;
use super::stream_arguments::unify_with_rows;
use super::stream_arguments::writer_of;
use super::stream_arguments::{Content, Handle, Setting};
use super::text_arguments::text_of;
use crate::machine::{Builtin, Exception, Machine, Outcome};
use crate::prolog::State;
use crate::prolog::stream::{
    Buffering, Channel, Encoding, EndState, EofAction, Input, Output, Position, Stream, StreamId,
};
use crate::term::atom::{self, atom};
use crate::term::{Atom, Term};

const EOF_ACTIONS: [(&str, EofAction); 3] =
    [("error", EofAction::Error), ("eof_code", EofAction::Code), ("reset", EofAction::Reset)];
const BUFFERINGS: [(&str, Buffering); 3] =
    [("full", Buffering::Full), ("line", Buffering::Line), ("false", Buffering::None)];

/// What an option of `open/4` or `set_stream/2` asks for.
#[derive(Clone, Copy)]
enum Wish {
    Binary(bool),
    Alias(Atom),
    Reposition(bool),
    EofAction(EofAction),
    Encoding(Encoding),
    Buffering(Buffering),
    Nothing,
}

fn wish(machine: &Machine, setting: Setting) -> Result<Wish, Exception> {
    Ok(match setting.name {
        "type" => Wish::Binary(setting.one_of(machine, &[("text", false), ("binary", true)])?),
        "alias" => Wish::Alias(setting.choice(machine, |name| Some(Atom::new(name)))?),
        "reposition" => Wish::Reposition(setting.boolean(machine)?),
        "eof_action" => Wish::EofAction(setting.one_of(machine, &EOF_ACTIONS)?),
        "encoding" => Wish::Encoding(setting.choice(machine, Encoding::from_name)?),
        "buffer" => Wish::Buffering(setting.one_of(machine, &BUFFERINGS)?),
        _ => setting.unknown(machine).map(|()| Wish::Nothing)?,
    })
}

fn grant(machine: &mut Machine, handle: Handle, wish: Wish) -> Result<(), Exception> {
    let stream = opened_stream(machine, handle)?;
    match (wish, &mut stream.channel) {
        (Wish::Alias(name), _) => State::of(machine).streams.set_alias(name, handle.id),
        (Wish::Binary(binary), _) => {
            stream.binary = binary;
            let encoding = if binary { Encoding::Octet } else { Encoding::Utf8 };
            return grant(machine, handle, Wish::Encoding(encoding));
        }
        (Wish::Reposition(repositions), _) => stream.repositions = repositions,
        (Wish::EofAction(action), Channel::Input(input)) => input.eof_action = action,
        (Wish::Encoding(encoding), Channel::Input(input)) => input.encoding = Some(encoding),
        (Wish::Encoding(encoding), Channel::Output(output)) => {
            let flushed = output.flush();
            output.encoding = encoding;
            flushed.map_err(|error| io_error(machine, "write", handle, &error))?;
        }
        (Wish::Buffering(buffering), Channel::Output(output)) => output.buffering = buffering,
        _ => {}
    }
    Ok(())
}

fn open(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    if machine.store.is_variable(arguments[0]) {
        return Err(Exception::Instantiation);
    }
    let mode = expect::atom(machine, arguments[1])?.as_str();
    let settings =
        stream_settings(machine, *arguments.get(3).unwrap_or(&Term::NIL), "stream_option")?;
    let mut wishes: Vec<Wish> =
        settings.iter().map(|&setting| wish(machine, setting)).collect::<Result<_, _>>()?;
    if !machine.store.is_variable(arguments[2]) {
        return Err(Exception::Uninstantiation(arguments[2]));
    }
    if !["read", "write", "append", "update"].contains(&mode) {
        return Err(Exception::Domain("io_mode", arguments[1]));
    }
    let path = file_name_of(machine, arguments[0], "open")?;
    // `type(text)` is the default, and must not undo an encoding.
    wishes.retain(|wish| !matches!(wish, Wish::Binary(false)));
    let mut encoding = None;
    for &wish in &wishes {
        let refused = match wish {
            Wish::Alias(name) if State::of(machine).streams.aliased(name).is_some() => {
                ("alias", name)
            }
            Wish::Reposition(true) if mode == "append" => ("reposition", atom::TRUE),
            Wish::Binary(_) | Wish::Encoding(_) => {
                encoding =
                    Some(if let Wish::Encoding(given) = wish { given } else { Encoding::Octet });
                continue;
            }
            _ => continue,
        };
        let option = machine.store.new_compound(Atom::new(refused.0), &[refused.1.into()]);
        return Err(Exception::Permission("open", "source_sink", option));
    }
    let mut stream = open_file(machine, &path, mode, encoding)
        .map_err(|error| file_error(machine, "open", "source_sink", arguments[0], &error))?;
    stream.file_name = Some(Atom::new(&path));
    let id = State::of(machine).streams.add(stream);
    for wish in wishes {
        grant(machine, id.into(), wish)?;
    }
    let stream = stream_term(machine, id);
    Ok(machine.store.unify(arguments[2], stream))
}

fn open_file(
    machine: &Machine,
    path: &str,
    mode: &str,
    encoding: Option<Encoding>,
) -> std::io::Result<Stream> {
    if mode == "read" {
        let mut input = Input::from_file(File::open(path)?, encoding, machine.limits.memory)?;
        input.eof_action = if machine.flags.iso() { EofAction::Error } else { EofAction::Code };
        return Ok(Stream { repositions: input.can_seek(), ..Stream::new(Channel::Input(input)) });
    }
    let appends = mode == "append";
    let mut options = OpenOptions::new();
    let file =
        options.write(true).create(true).append(appends).truncate(mode == "write").open(path)?;
    let repositions = !appends && file.metadata()?.is_file();
    let output = Output::to_file(file, encoding.unwrap_or_default(), appends);
    Ok(Stream { appends, repositions, ..Stream::new(Channel::Output(output)) })
}

fn open_string(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let input = Input::from_text(text_of(machine, arguments[0])?.into_owned());
    check_room_for_stream(machine)?;
    let id = State::of(machine)
        .streams
        .add(Stream { repositions: true, ..Stream::new(Channel::Input(input)) });
    let stream = stream_term(machine, id);
    Ok(machine.store.unify(arguments[1], stream))
}

fn close(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    if machine.store.is_variable(arguments[0]) {
        return Err(Exception::Instantiation);
    }
    let mut force = false;
    for setting in
        stream_settings(machine, *arguments.get(1).unwrap_or(&Term::NIL), "close_option")?
    {
        match setting.name {
            "force" => force = setting.boolean(machine)?,
            _ => setting.unknown(machine)?,
        }
    }
    let stream = stream_handle(machine, arguments[0])?;
    let flushed = State::of(machine).streams.output(stream.id).map_or(Ok(()), Output::flush);
    State::of(machine).streams.remove(stream.id);
    match flushed {
        Err(error) if !force => Err(io_error(machine, "write", stream, &error)),
        _ => Ok(true),
    }
}

fn flush_output(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let stream = output_stream(machine, arguments.first().copied(), Content::Any)?;
    writer_of(machine, stream)?
        .flush()
        .map_err(|error| io_error(machine, "write", stream, &error))?;
    Ok(true)
}

fn is_current(machine: &mut Machine, term: Term, current: StreamId) -> Outcome {
    if machine.store.is_variable(term) {
        let stream = stream_term(machine, current);
        return Ok(machine.store.unify(term, stream));
    }
    let stream = stream_handle(machine, term).map_err(|_| Exception::Domain("stream", term))?;
    Ok(stream.id == current)
}

fn current_input(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let current = State::of(machine).streams.current_input;
    is_current(machine, arguments[0], current)
}

fn current_output(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let current = State::of(machine).streams.current_output;
    is_current(machine, arguments[0], current)
}

fn set_input(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    State::of(machine).streams.current_input =
        input_stream(machine, Some(arguments[0]), Content::Any)?.id;
    Ok(true)
}

fn set_output(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    State::of(machine).streams.current_output =
        output_stream(machine, Some(arguments[0]), Content::Any)?.id;
    Ok(true)
}

fn set_stream(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let stream = stream_handle(machine, arguments[0])?;
    let wish = wish(machine, stream_setting(machine, arguments[1], "stream_property")?)?;
    grant(machine, stream, wish).map(|()| true)
}

fn set_stream_position(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    if machine.store.is_variable(arguments[1]) {
        return Err(Exception::Instantiation);
    }
    let handle = stream_handle(machine, arguments[0])?;
    let invalid = || Exception::Domain("stream_position", arguments[1]);
    let position = as_position(machine, arguments[1]).ok_or_else(invalid)?;
    let stream = opened_stream(machine, handle)?;
    match &mut stream.channel {
        _ if !stream.repositions => {
            Err(Exception::Permission("reposition", "stream", arguments[0]))
        }
        Channel::Input(input) => input.seek(position).map(|()| true).map_err(|_| invalid()),
        Channel::Output(output) => output.seek(position).map(|()| true).map_err(|_| invalid()),
    }
}

fn as_position(machine: &Machine, term: Term) -> Option<Position> {
    let parts = machine.store.matches::<4>(term, atom!("$stream_position"))?;
    let [characters, line, column, bytes] =
        parts.map(|part| usize::try_from(machine.store.as_int(part)?).ok());
    Some(Position { characters: characters?, line: line?, column: column?, bytes: bytes? })
}

pub fn position_term(machine: &mut Machine, position: Position) -> Term {
    let parts = [position.characters, position.line, position.column, position.bytes];
    machine.store.new_compound(atom!("$stream_position"), &parts.map(Term::from))
}

const PROPERTIES: [&str; 10] = [
    "file_name",
    "mode",
    "alias",
    "position",
    "end_of_stream",
    "eof_action",
    "reposition",
    "type",
    "encoding",
    "tty",
];

fn properties(machine: &mut Machine, handle: Handle) -> Result<Vec<Term>, Exception> {
    let aliases = State::of(machine).streams.aliases(handle.id);
    let stream = opened_stream(machine, handle)?;
    let mut words = vec![
        ("type", if stream.binary { "binary" } else { "text" }),
        ("reposition", if stream.repositions { "true" } else { "false" }),
    ];
    words.extend(stream.file_name.map(|name| ("file_name", name.as_str())));
    words.extend(aliases.iter().map(|alias| ("alias", alias.as_str())));
    let direction = match &stream.channel {
        Channel::Input(input) => {
            let end = match input.end_state() {
                EndState::Not => "not",
                EndState::At => "at",
                EndState::Past => "past",
            };
            words.extend([("mode", "read"), ("end_of_stream", end)]);
            let action = EOF_ACTIONS.iter().find(|entry| entry.1 == input.eof_action);
            words.extend(action.map(|entry| ("eof_action", entry.0)));
            words.push(("encoding", input.encoding.unwrap_or_default().name()));
            words.extend(input.is_terminal().then_some(("tty", "true")));
            atom!("input")
        }
        Channel::Output(output) => {
            words.push(("mode", if stream.appends { "append" } else { "write" }));
            words.extend([("eof_action", "reset"), ("encoding", output.encoding.name())]);
            atom!("output")
        }
    };
    let position = stream.position();
    let position = position_term(machine, position);
    let mut found =
        vec![direction.into(), machine.store.new_compound(atom!("position"), &[position])];
    for (name, value) in words {
        found.push(machine.store.new_compound(Atom::new(name), &[Atom::new(value).into()]));
    }
    Ok(found)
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
        Some((name, 1)) => PROPERTIES.contains(&name.as_str()),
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

fn prompt(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    let old = State::of(machine).streams.prompt;
    if !machine.store.unify(arguments[0], old.into()) {
        return Ok(false);
    }
    State::of(machine).streams.prompt = expect::atom(machine, arguments[1])?;
    Ok(true)
}

pub const BUILTINS: &[Builtin] = &[
    Builtin::new(
        "open(+File, +Mode, -Stream)",
        "Opens File to read, write, append or update.",
        open,
    ),
    Builtin::new(
        "open(+File, +Mode, -Stream, +Options)",
        "As open/3, with the options type, alias, eof_action, reposition, encoding and buffer.",
        open,
    ),
    Builtin::new("open_string(+Text, -Stream)", "Stream reads from Text.", open_string),
    Builtin::new("close(+Stream)", "Flushes and closes Stream.", close),
    Builtin::new(
        "close(+Stream, +Options)",
        "As close/1; force(true) ignores a failed write.",
        close,
    ),
    Builtin::new("flush_output", "Passes on what waits in the current output.", flush_output),
    Builtin::new("flush_output(+Stream)", "Passes on what waits in Stream.", flush_output),
    Builtin::new("current_input(?Stream)", "Stream is the current input.", current_input),
    Builtin::new("current_output(?Stream)", "Stream is the current output.", current_output),
    Builtin::new("set_input(+Stream)", "Makes Stream the current input.", set_input),
    Builtin::new("set_output(+Stream)", "Makes Stream the current output.", set_output),
    Builtin::new("is_stream(@Term)", "Term names an open stream.", |machine, arguments| {
        Ok(stream_handle(machine, arguments[0]).is_ok())
    }),
    Builtin::new(
        "set_stream(+Stream, +Option)",
        "Applies an option of open/4 to an open stream.",
        set_stream,
    ),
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
        "prompt(-Old, +New)",
        "Changes what is shown before a line is read from a terminal.",
        prompt,
    ),
];
