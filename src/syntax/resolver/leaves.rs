//! The terms that are one token: names, variables, numbers and quoted text.

use std::borrow::Cow;

use super::{Resolver, Result, last_byte};
use crate::syntax::characters::unquote;
use crate::syntax::error::{self, SyntaxError, excerpt};
use crate::syntax::items::{Form, Item};
use crate::syntax::number::number_value;
use crate::syntax::reader::BYTES_PER_TOKEN;
use crate::syntax::{Node, Quotes, Span};
use crate::term::room::has_room_for;
use crate::term::{Atom, Constant, atom};

impl<'a> Resolver<'a> {
    pub(super) fn name(&mut self, item: Item) -> Result<Atom> {
        Ok(match item.form {
            Form::QuotedName => Atom::new(&self.unquote(item.span)?),
            _ => self.stacks.names.intern(&self.text[item.span.range()]),
        })
    }

    fn unquote(&self, span: Span) -> Result<Cow<'a, str>> {
        unquote(&self.text[span.range()], self.options.iso).map_err(|place| {
            let start = span.start as usize;
            let span = Span::new(start + place.start, start + place.end);
            if !self.text[span.range()].starts_with('\\') {
                return error::control_character(self.text, span);
            }
            let message = format!("{} is not an escape sequence", excerpt(self.text, span));
            SyntaxError::new("undefined_char_escape", span, message)
                .with_help("a backslash itself is written twice: \\\\")
        })
    }

    pub(super) fn variable(&mut self, span: Span) -> Node {
        let number = match &self.text[span.range()] {
            "_" => self.tree.fresh_variable(None),
            name => {
                let name = self.stacks.names.intern(name);
                *self
                    .stacks
                    .variables
                    .entry(name)
                    .or_insert_with(|| self.tree.fresh_variable(Some(name)))
            }
        };
        self.tree.variable(number, span)
    }

    pub(super) fn number(&mut self, digits: Span, minus: Option<Span>) -> Result<Node> {
        let token = &self.text[digits.range()];
        let Some(value) = number_value(token, minus.is_some(), self.options.iso) else {
            let fault = if token.starts_with("0'") {
                "is not a character code"
            } else {
                "is too large for a float"
            };
            let message = format!("{} {fault}", excerpt(self.text, digits));
            return Err(SyntaxError::new("illegal_number", digits, message));
        };
        Ok(self.tree.constant(value, minus.unwrap_or(digits).to(digits)))
    }

    pub(super) fn literal(&mut self, span: Span, meaning: Quotes) -> Result<Node> {
        let text = self.unquote(span)?;
        let element = match meaning {
            Quotes::String => return Ok(self.tree.constant(Constant::String(text.into()), span)),
            Quotes::Atom => return Ok(self.tree.atom(Atom::new(&text), span)),
            Quotes::Codes => |c: char| Constant::Int(u32::from(c).into()),
            Quotes::Chars => |c: char| Constant::Atom(Atom::new(c.encode_utf8(&mut [0; 4]))),
        };
        // Each character stands for an element and a comma.
        if !has_room_for(text.len().saturating_mul(2 * BYTES_PER_TOKEN)) {
            return Err(error::no_memory(Span::new(span.start as usize, span.start as usize + 1)));
        }
        let elements: Vec<Node> =
            text.chars().map(|c| self.tree.constant(element(c), span)).collect();
        let nil = self.tree.atom(atom::NIL, if text.is_empty() { span } else { last_byte(span) });
        Ok(self.tree.list(&elements, nil, span))
    }
}
