//! The choices in writing a term.

use super::TERM_PRIORITY;
use super::characters::Escapes;
use crate::term::Atom;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spacing {
    /// `f(a,b)`
    Standard,
    /// `f(a, b)`
    NextArgument,
    /// `\+ f(a, b) = c+1`: also around operators that make goals, as people write them.
    Goals,
}

/// Gives the name, if any, for a variable's number or a compound's identity.
pub type Namer<'a> = &'a dyn Fn(usize) -> Option<String>;

#[derive(Clone, Copy)]
pub struct WriteOptions<'a> {
    pub quoted: bool,
    pub ignore_ops: bool,
    /// Write a list in brackets, and `{}(a)` in braces.
    pub lists: bool,
    pub braces: bool,
    /// With `quoted`, an atom that has a character beyond Latin-1 gets quotes.
    pub quotes_wide: bool,
    /// Write `\u001B` in place of `\x1B\`.
    pub unicode_escapes: bool,
    /// Write `'$VAR'(0)` as `A`.
    pub number_vars: bool,
    /// Write what the standard's reader reads back; with `ignore_ops`, lists as `'.'(a,[])`.
    pub iso: bool,
    /// Deeper subterms and later list elements become `...`. 0 is no limit.
    pub max_depth: usize,
    /// After about this many bytes, `...` and the closing brackets end the text.
    pub max_length: Option<usize>,
    /// A term of a higher priority gets parentheses.
    pub priority: u16,
    pub spacing: Spacing,
    /// A variable that gets no name here is written as `_123`.
    pub variable_name: Option<Namer<'a>>,
    /// A compound that gets a name here is written as that name, unless it is the root.
    pub compound_name: Option<Namer<'a>>,
    /// A compound of this name around a string is written as the bare text.
    pub verbatim: Option<Atom>,
    /// The caller knows that the term has no cycle, so the writer need not look for one.
    pub is_finite: bool,
}

impl WriteOptions<'_> {
    pub(super) fn escapes(&self) -> Escapes {
        match (self.iso, self.unicode_escapes) {
            (true, _) => Escapes::Standard,
            (false, true) => Escapes::Unicode,
            (false, false) => Escapes::Hexadecimal,
        }
    }

    /// As `write/1`.
    pub fn plain() -> Self {
        WriteOptions { number_vars: true, ..Self::default() }
    }

    /// As `writeq/1`.
    pub fn quoted() -> Self {
        WriteOptions { quoted: true, ..Self::plain() }
    }

    /// Quoted and without operators; lists and `{X}` keep their brackets.
    pub fn canonical() -> Self {
        WriteOptions { quoted: true, ignore_ops: true, ..Self::default() }
    }
}

/// As `write_term/2` with no options.
impl Default for WriteOptions<'_> {
    fn default() -> Self {
        WriteOptions {
            quoted: false,
            ignore_ops: false,
            lists: true,
            braces: true,
            quotes_wide: false,
            unicode_escapes: false,
            number_vars: false,
            iso: false,
            max_depth: 0,
            max_length: None,
            priority: TERM_PRIORITY,
            spacing: Spacing::Standard,
            variable_name: None,
            compound_name: None,
            verbatim: None,
            is_finite: false,
        }
    }
}
