//! Colour, numbers and escapes in text for people.

/// How to lay out text for a person.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Layout {
    /// Colour the text with ANSI escapes.
    pub colour: bool,
    /// Show every cause in full, instead of fitting the text to one screen.
    pub full: bool,
    /// The reader is at the toplevel, so offer `why.` instead of options.
    pub toplevel: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Ink {
    Bold,
    Dim,
    Green,
    Red,
}

impl Layout {
    pub(super) fn paint(&self, ink: Ink, text: &str) -> String {
        let code = match ink {
            Ink::Bold => "1",
            Ink::Dim => "2",
            Ink::Green => "1;32",
            Ink::Red => "1;31",
        };
        if self.colour { format!("\x1b[{code}m{text}\x1b[0m") } else { text.to_owned() }
    }
}

/// A noncharacter, which [`printable`] never lets through.
pub(super) const PLACEHOLDER: char = '\u{fdd0}';

/// Whether a terminal would act on the character, or reorder the text around it.
pub(super) fn is_unprintable(c: char) -> bool {
    c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | PLACEHOLDER)
}

/// The text on one line, with its control characters as Prolog escapes.
pub fn printable(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '\n' => escaped.push_str("\\n"),
            '\t' => escaped.push_str("\\t"),
            _ if is_unprintable(c) => escaped.push_str(&format!("\\x{:X}\\", u32::from(c))),
            _ => escaped.push(c),
        }
    }
    escaped
}

/// `9,000,000`
pub(super) fn grouped(number: u64) -> String {
    let digits = number.to_string();
    let mut text = String::new();
    for (at, digit) in digits.char_indices() {
        if at > 0 && (digits.len() - at).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// `1 cause`, `2 causes`
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count as u64), if count == 1 { "" } else { "s" })
}

/// At most about `most` characters, with the middle left out.
pub(super) fn shortened(text: &str, most: usize) -> String {
    let length = text.chars().count();
    if length <= most {
        return text.to_owned();
    }
    let start: String = text.chars().take(most * 2 / 3).collect();
    let end: String = text.chars().skip(length - most / 3).collect();
    format!("{start} ... {end}")
}
