//! The encodings and line ends that a stream can be given.

use std::borrow::Cow;

use crate::syntax::FileEncoding;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Encoding {
    #[default]
    Utf8,
    Octet,
    Ascii,
    Latin1,
    /// Only detected in a file that is read; a program cannot ask for it.
    Windows1252,
    Utf16Be,
    Utf16Le,
}

/// What ends a line in the file. To the program it is always `\n`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Newline {
    #[default]
    Posix,
    Dos,
    /// A carriage return alone, which is only detected.
    Mac,
}

/// What is written for a character that the encoding lacks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Substitute {
    Error,
    #[default]
    Prolog,
    Unicode,
    Xml,
}

impl From<FileEncoding> for Encoding {
    fn from(found: FileEncoding) -> Encoding {
        match found {
            FileEncoding::Utf8 => Encoding::Utf8,
            FileEncoding::Utf16Be => Encoding::Utf16Be,
            FileEncoding::Utf16Le => Encoding::Utf16Le,
            FileEncoding::Windows1252 => Encoding::Windows1252,
        }
    }
}

impl Encoding {
    /// The first name of each encoding is the one that is reported.
    pub const NAMES: [(&str, Encoding); 12] = [
        ("utf8", Encoding::Utf8),
        ("UTF-8", Encoding::Utf8),
        ("utf-8", Encoding::Utf8),
        ("text", Encoding::Utf8),
        ("default", Encoding::Utf8),
        ("octet", Encoding::Octet),
        ("ascii", Encoding::Ascii),
        ("iso_latin_1", Encoding::Latin1),
        ("utf16be", Encoding::Utf16Be),
        ("unicode_be", Encoding::Utf16Be),
        ("utf16le", Encoding::Utf16Le),
        ("unicode_le", Encoding::Utf16Le),
    ];

    pub fn name(self) -> &'static str {
        Encoding::NAMES.iter().find(|entry| entry.1 == self).map_or("iso_latin_1", |entry| entry.0)
    }

    /// Whether each character is the byte with its code.
    pub fn is_bytes(self) -> bool {
        matches!(self, Encoding::Octet | Encoding::Ascii | Encoding::Latin1)
    }

    pub fn is_unicode(self) -> bool {
        matches!(self, Encoding::Utf8 | Encoding::Utf16Be | Encoding::Utf16Le)
    }

    /// Guesses the encoding of a file without a byte-order mark from its first bytes. Unlike a
    /// program, data may hold zeros, so UTF-16 needs whole lines of mostly ASCII as evidence.
    pub(super) fn detect(start: &[u8]) -> Encoding {
        let is_text = |wide: &FileEncoding| {
            let text = wide.decode(start);
            let ascii = text.chars().filter(char::is_ascii).count();
            text.contains(['\n', '\r']) && 2 * ascii > text.chars().count()
        };
        let narrow = || FileEncoding::narrow(&start[..Encoding::Utf8.whole_characters(start)]);
        FileEncoding::wide(start).filter(is_text).unwrap_or_else(narrow).into()
    }

    /// The length of `bytes` without a last character that is not yet complete.
    pub fn whole_characters(self, bytes: &[u8]) -> usize {
        let even = bytes.len() & !1;
        let without_half = |high: usize| match even.checked_sub(2).map(|last| bytes[last + high]) {
            Some(0xD8..0xDC) => even - 2,
            _ => even,
        };
        match self {
            Encoding::Utf8 => {
                let mut last = bytes.iter().rev().zip(1..4).skip_while(|entry| entry.0 >> 6 == 2);
                let cut = last.next().filter(|&(first, held)| first.leading_ones() > held.max(1));
                bytes.len() - cut.map_or(0, |(_, held)| held as usize)
            }
            Encoding::Utf16Be => without_half(0),
            Encoding::Utf16Le => without_half(1),
            _ => bytes.len(),
        }
    }

    pub fn decode(self, bytes: &[u8]) -> Cow<'_, str> {
        match self {
            Encoding::Utf8 => FileEncoding::Utf8.decode(bytes),
            Encoding::Windows1252 => FileEncoding::Windows1252.decode(bytes),
            Encoding::Utf16Be => FileEncoding::Utf16Be.decode(bytes),
            Encoding::Utf16Le => FileEncoding::Utf16Le.decode(bytes),
            _ => encoding_rs::mem::decode_latin1(bytes),
        }
    }

    /// How many of `bytes` were decoded to `character`, which is the first that they gave.
    pub(super) fn width(self, character: char, bytes: &[u8]) -> usize {
        let width = match self {
            Encoding::Utf8 if bytes.starts_with(character.encode_utf8(&mut [0; 4]).as_bytes()) => {
                character.len_utf8()
            }
            Encoding::Utf16Be | Encoding::Utf16Le => 2 * character.len_utf16(),
            _ => 1,
        };
        width.min(bytes.len())
    }

    /// The bytes of a text, or `None` if it needs a substitute and that is an error.
    pub fn encode(self, text: &str, substitute: Substitute) -> Option<Cow<'_, [u8]>> {
        let highest = match self {
            Encoding::Utf8 => return Some(text.as_bytes().into()),
            Encoding::Utf16Be => return FileEncoding::Utf16Be.encode(text).ok().map(Cow::from),
            Encoding::Utf16Le => return FileEncoding::Utf16Le.encode(text).ok().map(Cow::from),
            Encoding::Ascii => 0x7F,
            _ => 0xFF,
        };
        let mut bytes = Vec::with_capacity(text.len());
        for code in text.chars().map(u32::from) {
            match substitute {
                _ if code <= highest => bytes.push(code as u8),
                Substitute::Error => return None,
                Substitute::Prolog => bytes.extend(format!("\\x{code:X}\\").bytes()),
                Substitute::Unicode if code > 0xFFFF => {
                    bytes.extend(format!("\\U{code:08X}").bytes())
                }
                Substitute::Unicode => bytes.extend(format!("\\u{code:04X}").bytes()),
                Substitute::Xml => bytes.extend(format!("&#{code};").bytes()),
            }
        }
        Some(bytes.into())
    }
}

impl Newline {
    pub(super) fn detect(text: &str) -> Newline {
        match text {
            _ if text.contains("\r\n") => Newline::Dos,
            _ if text.ends_with('\r') && !text.contains('\n') => Newline::Mac,
            _ => Newline::Posix,
        }
    }
}
