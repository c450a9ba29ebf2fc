//! What loading has to say, and who hears it.

use super::goals::Unproved;
use crate::machine::{Location, Machine};
use crate::prolog::State;
use crate::syntax::diagnostic::{Diagnostic, Mark, Region, Role, Severity};

pub enum Message {
    Diagnostic(Diagnostic),
    /// A goal of a file has failed or raised an exception. `role` says what it is, such as "directive".
    Unproved {
        role: &'static str,
        goal: Unproved,
    },
}

pub type Sink = Box<dyn FnMut(&mut Machine, Message) + Send>;

/// Messages are dropped until a sink is installed.
pub struct Messages {
    pub sink: Sink,
    /// How many of the messages were errors.
    pub errors: usize,
}

impl Default for Messages {
    fn default() -> Messages {
        Messages { sink: Box::new(|_, _| {}), errors: 0 }
    }
}

pub fn send(machine: &mut Machine, message: Message) {
    let is_error = match &message {
        Message::Diagnostic(diagnostic) => diagnostic.severity == Severity::Error,
        Message::Unproved { goal, .. } => goal.ball.is_some(),
    };
    let messages = &mut State::of(machine).messages;
    messages.errors += usize::from(is_error);
    let mut sink = std::mem::replace(&mut messages.sink, Box::new(|_, _| {}));
    sink(machine, message);
    State::of(machine).messages.sink = sink;
}

pub fn region(machine: &Machine, location: Location) -> Region {
    Region { source: machine.source(location.source).clone(), span: location.span }
}

/// A diagnostic in the making.
pub struct Notice {
    diagnostic: Diagnostic,
    marks: Vec<(Location, String)>,
}

impl Notice {
    pub fn error(message: impl Into<String>) -> Notice {
        Notice { diagnostic: Diagnostic::new(Severity::Error, message), marks: Vec::new() }
    }

    pub fn warning(message: impl Into<String>) -> Notice {
        Notice { diagnostic: Diagnostic::new(Severity::Warning, message), marks: Vec::new() }
    }

    /// The first place is the main one.
    pub fn at(mut self, location: Location, label: &str) -> Notice {
        self.marks.push((location, label.to_owned()));
        self
    }

    pub fn hint(mut self, hint: impl Into<String>) -> Notice {
        self.diagnostic.hints.push(hint.into());
        self
    }

    pub fn into_diagnostic(mut self, machine: &Machine) -> Diagnostic {
        for (index, (location, label)) in self.marks.into_iter().enumerate() {
            let role = if index == 0 { Role::Primary } else { Role::Secondary };
            self.diagnostic.marks.push(Mark { region: region(machine, location), role, label });
        }
        self.diagnostic
    }

    /// Sends it with the term that is being loaded as its place, if a file is being loaded.
    pub fn send_here(self, machine: &mut Machine) {
        match State::of(machine).files.place {
            Some((_, location)) => self.at(location, "").send(machine),
            None => self.send(machine),
        }
    }

    pub fn send(self, machine: &mut Machine) {
        let diagnostic = self.into_diagnostic(machine);
        send(machine, Message::Diagnostic(diagnostic));
    }
}
