//! The options of `open/4` and `set_stream/2`.

use super::expect;
use super::stream_arguments::{Handle, Setting, opened_stream};
use super::text_arguments::text_of;
use crate::machine::{Exception, Machine};
use crate::prolog::State;
use crate::prolog::stream::{Buffering, Channel, Encoding, EofAction, Newline, Substitute};
use crate::term::Atom;

pub const EOF_ACTIONS: [(&str, EofAction); 3] =
    [("error", EofAction::Error), ("eof_code", EofAction::Code), ("reset", EofAction::Reset)];
pub const BUFFERINGS: [(&str, Buffering); 3] =
    [("full", Buffering::Full), ("line", Buffering::Line), ("false", Buffering::None)];
/// Reading DOS line ends accepts the others too, which is all that `detect` asks for.
pub const NEWLINES: [(&str, Newline); 3] =
    [("posix", Newline::Posix), ("dos", Newline::Dos), ("detect", Newline::Dos)];
pub const SUBSTITUTES: [(&str, Substitute); 4] = [
    ("error", Substitute::Error),
    ("prolog", Substitute::Prolog),
    ("unicode", Substitute::Unicode),
    ("xml", Substitute::Xml),
];
const LOCKS: [(&str, Option<Lock>); 5] = [
    ("none", None),
    ("read", Some(Lock::Shared)),
    ("shared", Some(Lock::Shared)),
    ("write", Some(Lock::Exclusive)),
    ("exclusive", Some(Lock::Exclusive)),
];
const PERMISSIONS: [(&str, u32); 5] =
    [("read", 0o444), ("write", 0o222), ("execute", 0o111), ("default", 0o666), ("all", 0o777)];

#[derive(Clone, Copy)]
pub enum Lock {
    Shared,
    Exclusive,
}

#[derive(Clone, Copy)]
pub enum StreamOption {
    Binary(bool),
    Alias(Atom),
    Reposition(bool),
    EofAction(EofAction),
    Encoding(Encoding),
    Newline(Newline),
    Mark(bool),
    Buffering(Buffering),
    Substitute(Substitute),
    Lock(Option<Lock>),
    Wait(bool),
    Create(u32),
    Column(usize),
    FileName(Atom),
    Terminal(bool),
    /// An option that tunes something which these streams do not have.
    Idle,
}

impl StreamOption {
    /// `None` if there is no option of that name.
    pub fn of(machine: &mut Machine, setting: Setting) -> Result<Option<StreamOption>, Exception> {
        use StreamOption::*;
        Ok(Some(match setting.name {
            "type" => Binary(setting.one_of(machine, &[("text", false), ("binary", true)])?),
            "alias" => Alias(setting.choice(machine, |name| Some(Atom::new(name)))?),
            "reposition" => Reposition(setting.boolean(machine)?),
            "eof_action" => EofAction(setting.named(machine, &EOF_ACTIONS)?),
            "encoding" => Encoding(setting.named(machine, &self::Encoding::NAMES)?),
            "newline" => Newline(setting.named(machine, &NEWLINES)?),
            "bom" => Mark(setting.boolean(machine)?),
            "buffer" => Buffering(setting.named(machine, &BUFFERINGS)?),
            "representation_errors" => Substitute(setting.named(machine, &SUBSTITUTES)?),
            "lock" => Lock(setting.named(machine, &LOCKS)?),
            "wait" => Wait(setting.boolean(machine)?),
            "create" => Create(permissions(machine, setting)?),
            "line_position" => {
                Column(expect::count(machine, setting.value)?.min(i32::MAX as usize))
            }
            "file_name" => FileName(Atom::new(&text_of(machine, setting.value)?)),
            "tty" => Terminal(setting.boolean(machine)?),
            "close_on_abort" | "close_on_exec" | "record_position" => {
                setting.boolean(machine).map(|_| Idle)?
            }
            "buffer_size" | "locale" | "timeout" | "write_errors" => Idle,
            _ => return Ok(None),
        }))
    }

    /// Changes a stream that is open.
    pub fn apply(self, machine: &mut Machine, handle: Handle) -> Result<(), Exception> {
        let stream = opened_stream(machine, handle)?;
        let (encoding, newline) = stream.format();
        match (self, &mut stream.channel) {
            (Self::Alias(name), _) => State::of(machine).streams.set_alias(name, handle.id),
            (Self::Binary(binary), _) if binary != stream.binary => {
                stream.binary = binary;
                let encoding = if binary { Encoding::Octet } else { Encoding::Utf8 };
                stream.set_format(encoding, Newline::Posix);
            }
            (Self::Encoding(encoding), _) => stream.set_format(encoding, newline),
            (Self::Newline(newline), _) => stream.set_format(encoding, newline),
            (Self::Reposition(repositions), _) => stream.repositions = repositions,
            (Self::Column(column), _) => stream.position().column = column,
            (Self::FileName(name), _) => stream.file_name = Some(name),
            (Self::EofAction(action), Channel::Input(input)) => input.eof_action = action,
            (Self::Terminal(is_terminal), Channel::Input(input)) => input.is_terminal = is_terminal,
            (Self::Terminal(is_terminal), Channel::Output(output)) => {
                output.is_terminal = Some(is_terminal)
            }
            (Self::Buffering(buffering), Channel::Output(output)) => output.buffering = buffering,
            (Self::Substitute(wanted), Channel::Output(output)) => output.substitute = wanted,
            _ => {}
        }
        Ok(())
    }
}

fn permissions(machine: &Machine, setting: Setting) -> Result<u32, Exception> {
    expect::list(machine, setting.value)?.into_iter().try_fold(0, |all, item| {
        let name = expect::atom(machine, item)?;
        let found = PERMISSIONS.iter().find(|entry| entry.0 == name.as_str());
        Ok(all | found.ok_or(Exception::Domain("file_access", item))?.1)
    })
}
