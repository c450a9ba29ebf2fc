//! The encodings that a stream can be given.

use std::borrow::Cow;

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::syntax::Source;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Encoding {
    #[default]
    Utf8,
    Octet,
    Latin1,
    Utf16Be,
    Utf16Le,
}

impl Encoding {
    pub fn from_name(name: &str) -> Option<Encoding> {
        Some(match name {
            "utf8" | "UTF-8" | "utf-8" | "text" | "default" => Encoding::Utf8,
            "octet" => Encoding::Octet,
            "iso_latin_1" | "ascii" => Encoding::Latin1,
            "utf16be" | "unicode_be" => Encoding::Utf16Be,
            "utf16le" | "unicode_le" => Encoding::Utf16Le,
            _ => return None,
        })
    }

    pub fn name(self) -> &'static str {
        match self {
            Encoding::Utf8 => "utf8",
            Encoding::Octet => "octet",
            Encoding::Latin1 => "iso_latin_1",
            Encoding::Utf16Be => "utf16be",
            Encoding::Utf16Le => "utf16le",
        }
    }

    pub(super) fn decode(self, bytes: &[u8]) -> Cow<'_, str> {
        match self {
            Encoding::Utf8 => UTF_8.decode_with_bom_removal(bytes).0,
            Encoding::Octet | Encoding::Latin1 => encoding_rs::mem::decode_latin1(bytes),
            Encoding::Utf16Be => UTF_16BE.decode_with_bom_removal(bytes).0,
            Encoding::Utf16Le => UTF_16LE.decode_with_bom_removal(bytes).0,
        }
    }

    /// A character that the encoding lacks is written as a Prolog escape.
    pub(super) fn encode(self, text: &str) -> Cow<'_, [u8]> {
        match self {
            Encoding::Utf8 => text.as_bytes().into(),
            Encoding::Utf16Be => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            Encoding::Utf16Le => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Encoding::Octet | Encoding::Latin1 => {
                let mut bytes = Vec::with_capacity(text.len());
                for character in text.chars() {
                    match u8::try_from(character) {
                        Ok(byte) => bytes.push(byte),
                        Err(_) => bytes.extend(format!("\\x{:X}\\", u32::from(character)).bytes()),
                    }
                }
                bytes.into()
            }
        }
    }
}

/// Decodes a whole file as a source file is decoded.
pub(super) fn decode_file(bytes: &[u8]) -> String {
    match Source::decode("", bytes) {
        Ok(source) => source.text().to_owned(),
        Err(_) => decode_line(bytes).into_owned(),
    }
}

/// Decodes a piece of text whose encoding nobody has stated.
pub(super) fn decode_line(bytes: &[u8]) -> Cow<'_, str> {
    str::from_utf8(bytes)
        .map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(bytes).0, Cow::from)
}
