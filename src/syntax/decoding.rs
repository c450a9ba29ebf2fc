//! Telling a file's encoding from its bytes, and converting in both directions.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use thiserror::Error;

/// How much of a file is looked at to tell what it is.
const SAMPLE: usize = 4096;

/// Why edits cannot be written to a file.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
pub enum EditError {
    #[error("the file has changed since it was loaded")]
    Changed,
    #[error("the edits overlap, or lie outside the text")]
    Misplaced,
    #[error("the file is in Windows-1252, which has no `{0}`")]
    Unencodable(char),
    #[error("after the edit, the file would be taken for another encoding; save it as UTF-8")]
    Misread,
}

/// The encodings that editors save programs in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileEncoding {
    /// A byte that is not UTF-8 is read as in Windows-1252.
    Utf8,
    Utf16Be,
    Utf16Le,
    Windows1252,
}

impl FileEncoding {
    /// The encoding of a file, and the length of its byte-order mark.
    pub fn of(bytes: &[u8]) -> (FileEncoding, usize) {
        FileEncoding::marked(bytes).unwrap_or_else(|| {
            (FileEncoding::wide(bytes).unwrap_or_else(|| FileEncoding::narrow(bytes)), 0)
        })
    }

    /// The encoding that a byte-order mark names, and the length of that mark.
    pub fn marked(bytes: &[u8]) -> Option<(FileEncoding, usize)> {
        let (encoding, length) = Encoding::for_bom(bytes)?;
        let wide = if encoding == UTF_16BE { FileEncoding::Utf16Be } else { FileEncoding::Utf16Le };
        Some((if encoding == UTF_8 { FileEncoding::Utf8 } else { wide }, length))
    }

    /// Prolog's punctuation is ASCII, so UTF-16 shows as zeros in every other byte.
    pub fn wide(bytes: &[u8]) -> Option<FileEncoding> {
        let sample = &bytes[..bytes.len().min(SAMPLE)];
        let zeros = |first| sample.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
        let mostly = |many: usize, few: usize| {
            bytes.len().is_multiple_of(2) && many > 4 * few && many * 20 > sample.len()
        };
        let (even, odd) = (zeros(0), zeros(1));
        let little = mostly(odd, even).then_some(FileEncoding::Utf16Le);
        little.or(mostly(even, odd).then_some(FileEncoding::Utf16Be))
    }

    /// Chooses between UTF-8 and Windows-1252. Text in Windows-1252 holds a UTF-8 sequence only
    /// by accident, among bytes that are not UTF-8. So the file is UTF-8 if those bytes are not
    /// the majority, or if some line has such sequences and none of those bytes.
    pub fn narrow(bytes: &[u8]) -> FileEncoding {
        if str::from_utf8(bytes).is_ok() {
            return FileEncoding::Utf8;
        }
        let valid = bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars());
        let sequences = valid.filter(|character| !character.is_ascii()).count();
        let is_utf8 = |line: &[u8]| !line.is_ascii() && str::from_utf8(line).is_ok();
        if sequences >= FileEncoding::Utf8.stray_bytes(bytes).count()
            || bytes.split(|&byte| byte == b'\n').any(is_utf8)
        {
            FileEncoding::Utf8
        } else {
            FileEncoding::Windows1252
        }
    }

    pub fn decode(self, bytes: &[u8]) -> Cow<'_, str> {
        let encoding = match self {
            FileEncoding::Utf8 => return decode_utf8(bytes),
            FileEncoding::Utf16Be => UTF_16BE,
            FileEncoding::Utf16Le => UTF_16LE,
            FileEncoding::Windows1252 => WINDOWS_1252,
        };
        encoding.decode_without_bom_handling(bytes).0
    }

    pub fn encode(self, text: &str) -> Result<Vec<u8>, EditError> {
        let legacy_byte = |character: char| match WINDOWS_1252.encode(&character.to_string()) {
            (bytes, _, false) => Ok(bytes[0]),
            _ => Err(EditError::Unencodable(character)),
        };
        match self {
            FileEncoding::Utf8 => Ok(text.into()),
            FileEncoding::Utf16Be => Ok(text.encode_utf16().flat_map(u16::to_be_bytes).collect()),
            FileEncoding::Utf16Le => Ok(text.encode_utf16().flat_map(u16::to_le_bytes).collect()),
            FileEncoding::Windows1252 => text.chars().map(legacy_byte).collect(),
        }
    }

    /// The offsets of the bytes that do not belong in a UTF-8 file.
    pub fn stray_bytes(self, bytes: &[u8]) -> impl Iterator<Item = usize> {
        let checked = if self == FileEncoding::Utf8 { bytes } else { &[] };
        let places = checked.utf8_chunks().scan(0, |end, chunk| {
            let start = *end + chunk.valid().len();
            *end = start + chunk.invalid().len();
            Some(start..*end)
        });
        places.flatten()
    }

    /// For each offset in the text, once [`with_line_feeds`] has been applied, the offset in
    /// `bytes` of the character there.
    pub fn offsets(self, bytes: &[u8]) -> Vec<usize> {
        let (mut offsets, mut at, mut previous) = (Vec::new(), 0, ' ');
        let mut strays = self.stray_bytes(bytes).peekable();
        for character in self.decode(bytes).chars() {
            if (previous, character) != ('\r', '\n') {
                offsets.extend(std::iter::repeat_n(at, character.len_utf8()));
            }
            previous = character;
            at += match self {
                FileEncoding::Utf8 if strays.next_if_eq(&at).is_none() => character.len_utf8(),
                FileEncoding::Utf8 | FileEncoding::Windows1252 => 1,
                FileEncoding::Utf16Be | FileEncoding::Utf16Le => 2 * character.len_utf16(),
            };
        }
        offsets.push(bytes.len());
        offsets
    }
}

fn decode_utf8(bytes: &[u8]) -> Cow<'_, str> {
    if let Ok(text) = str::from_utf8(bytes) {
        return text.into();
    }
    let pieces = bytes.utf8_chunks().flat_map(|chunk| {
        [chunk.valid().into(), FileEncoding::Windows1252.decode(chunk.invalid())]
    });
    pieces.collect::<String>().into()
}

/// The text with the line ends of Windows and of old Macs turned into line feeds.
pub fn with_line_feeds(text: &str) -> Cow<'_, str> {
    if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n").into()
    } else {
        text.into()
    }
}

pub fn is_binary(text: &str) -> bool {
    let sample = &text.as_bytes()[..text.len().min(SAMPLE)];
    let controls = sample.iter().filter(|byte| matches!(byte, 1..=6 | 14..=25 | 28..=31));
    sample.contains(&0) || controls.count() > 2 + sample.len() / 50
}
