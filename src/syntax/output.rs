//! Joining tokens into text, with a space only where two would otherwise read as one.

use std::fmt;

use super::characters::{is_alphanumeric, is_symbol};

pub struct Output<'a> {
    sink: &'a mut dyn fmt::Write,
    last: char,
    /// After a prefix operator, a bracket would make it a functor and a digit a sign.
    after_prefix_operator: bool,
    /// How many more bytes of tokens may be written; `None` once the rest has been elided.
    room: Option<usize>,
}

impl<'a> Output<'a> {
    pub fn new(sink: &'a mut dyn fmt::Write, max_length: Option<usize>) -> Output<'a> {
        let room = Some(max_length.unwrap_or(usize::MAX));
        Output { sink, last: ' ', after_prefix_operator: false, room }
    }

    pub fn is_full(&self) -> bool {
        self.room.is_none()
    }

    pub fn needs_space(&self, token: &str) -> bool {
        let Some(next) = token.chars().next() else {
            return false;
        };
        let last = self.last;
        (is_alphanumeric(last) && is_alphanumeric(next))
            || (is_symbol(last) && is_symbol(next))
            || (next == '\'' && (last == '\'' || last.is_ascii_digit()))
            || (self.after_prefix_operator
                && (next == '(' || next == '{' || (last == '-' && next.is_ascii_digit())))
    }

    pub fn token(&mut self, token: &str) -> fmt::Result {
        let Some(room) = self.room else {
            return Ok(());
        };
        self.room = room.checked_sub(token.len());
        // Half a name or number would mislead, unless it is plainly a long one.
        let kept = match self.room {
            Some(_) => token,
            None if token.len() > 32 => &token[..token.floor_char_boundary(room)],
            None if token.starts_with([',', '|']) => token,
            None => "",
        };
        if self.needs_space(if kept.is_empty() && self.is_full() { "..." } else { kept }) {
            self.sink.write_char(' ')?;
        }
        self.raw(kept)?;
        if self.is_full() { self.raw("...") } else { Ok(()) }
    }

    pub fn prefix_operator(&mut self, token: &str) -> fmt::Result {
        self.token(token)?;
        self.after_prefix_operator = true;
        Ok(())
    }

    /// Writes text as it is, even when full: brackets that were opened still close.
    pub fn raw(&mut self, text: &str) -> fmt::Result {
        self.last = text.chars().next_back().unwrap_or(self.last);
        self.after_prefix_operator = false;
        self.sink.write_str(text)
    }
}
