//! Environment variables and the shell. Their built-ins are in the table of `files`.

use std::collections::BTreeMap;
use std::io::{self, ErrorKind};
use std::process::{Command, Stdio};

use super::files::{check_file_access, file_error};
use super::stream_arguments::emit;
use super::text_arguments::text_of;
use crate::machine::{Exception, Machine, Outcome};
use crate::prolog::State;
use crate::prolog::stream::StreamId;
use crate::term::Term;

/// The variables that the program has set, or with `None` removed. The process's own environment
/// is left alone, since other threads of a host may be reading it.
#[derive(Clone, Default)]
pub struct Environment(BTreeMap<String, Option<String>>);

impl Environment {
    pub fn get(&self, name: &str) -> Option<String> {
        let inherited = || Some(std::env::var_os(name)?.to_string_lossy().into_owned());
        self.0.get(name).cloned().unwrap_or_else(inherited)
    }
}

pub fn getenv(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    check_file_access(machine, "access", arguments[0])?;
    let name = text_of(machine, arguments[0])?;
    let Some(value) = State::of(machine).flags.environment.get(&name) else { return Ok(false) };
    let value = machine.new_atom(&value);
    Ok(machine.store.unify(arguments[1], value.into()))
}

/// Without a second argument, removes the variable.
pub fn setenv(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    check_file_access(machine, "modify", arguments[0])?;
    let name = text_of(machine, arguments[0])?.into_owned();
    if name.is_empty() || name.contains(['=', '\0']) {
        return Err(Exception::Domain("variable_name", arguments[0]));
    }
    let value = arguments.get(1).map(|&value| text_of(machine, value)).transpose()?;
    State::of(machine).flags.environment.0.insert(name, value.map(String::from));
    Ok(true)
}

pub fn shell(machine: &mut Machine, arguments: &[Term]) -> Outcome {
    check_file_access(machine, "execute", arguments[0])?;
    if !State::of(machine).streams.allow_shell {
        let error =
            io::Error::new(ErrorKind::PermissionDenied, "this engine may not start programs");
        return Err(file_error(machine, "execute", "shell", arguments[0], &error));
    }
    let (program, option) = if cfg!(windows) { ("cmd", "/C") } else { ("/bin/sh", "-c") };
    let mut command = Command::new(program);
    command.args([option, &text_of(machine, arguments[0])?]);
    for (name, value) in &State::of(machine).flags.environment.0 {
        match value {
            Some(value) => command.env(name, value),
            None => command.env_remove(name),
        };
    }
    // Anywhere but on a terminal, `user_output` may be captured, and the command's text with it.
    let is_shown = State::of(machine).streams.shows_on_terminal(StreamId::OUTPUT);
    command.stdout(if is_shown { Stdio::inherit() } else { Stdio::piped() });
    State::of(machine).streams.flush_quietly();
    let ended = command.stdin(Stdio::inherit()).stderr(Stdio::inherit()).output();
    let ended =
        ended.map_err(|error| file_error(machine, "execute", "shell", arguments[0], &error))?;
    emit(machine, StreamId::OUTPUT.into(), &String::from_utf8_lossy(&ended.stdout))?;
    let status = machine.store.new_int(ended.status.code().unwrap_or(-1).into());
    Ok(machine.store.unify(arguments[1], status))
}
