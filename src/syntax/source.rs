//! Source text: decoding a file's bytes, and finding lines and columns in it.

use std::ops::Range;
use std::sync::OnceLock;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use thiserror::Error;

/// A range of byte offsets in a source. An empty span is no place at all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Span {
        Span { start: start as u32, end: end as u32 }
    }

    pub fn is_empty(self) -> bool {
        self.start >= self.end
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// The smallest span that covers both.
    pub fn to(self, other: Span) -> Span {
        match (self.is_empty(), other.is_empty()) {
            (true, _) => other,
            (_, true) => self,
            _ => Span { start: self.start.min(other.start), end: self.end.max(other.end) },
        }
    }
}

/// Why a file's bytes are not source text.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum DecodeError {
    #[error("{name} is a binary file, not Prolog text")]
    Binary { name: String },
    #[error("{name} is too large: a source file may hold up to 4 GB")]
    TooLarge { name: String },
}

/// A named text that spans point into.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    text: String,
    line_starts: OnceLock<Vec<u32>>,
    /// The characters before each block, so that a column in a long line is found quickly.
    block_starts: OnceLock<Vec<usize>>,
}

impl Source {
    pub fn new(name: &str, text: String) -> Source {
        let (line_starts, block_starts) = Default::default();
        Source { name: name.to_owned(), text, line_starts, block_starts }
    }

    /// Decodes a file as an editor would, and makes every line end a line feed.
    pub fn decode(name: &str, bytes: &[u8]) -> Result<Source, DecodeError> {
        let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (guess(bytes), 0));
        let (text, _) = encoding.decode_without_bom_handling(&bytes[mark..]);
        if u32::try_from(text.len()).is_err() {
            return Err(DecodeError::TooLarge { name: name.to_owned() });
        }
        if is_binary(&text) {
            return Err(DecodeError::Binary { name: name.to_owned() });
        }
        // DOS editors end a file with Ctrl-Z.
        let text = text.strip_suffix('\x1a').unwrap_or(&text);
        let text = if text.contains('\r') {
            text.replace("\r\n", "\n").replace('\r', "\n")
        } else {
            text.to_owned()
        };
        Ok(Source::new(name, text))
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// The line and the column of a byte offset, both from 1, the column in characters.
    pub fn position(&self, offset: u32) -> (usize, usize) {
        let line = self.line(offset);
        let start = self.line_span(line).start;
        (line, self.characters_before(offset) - self.characters_before(start) + 1)
    }

    fn characters_before(&self, offset: u32) -> usize {
        const BLOCK: usize = 256;
        let count = |bytes: &[u8]| bytes.iter().filter(|&&byte| byte & 0xC0 != 0x80).count();
        let (bytes, end) = (self.text.as_bytes(), self.text.len().min(offset as usize));
        let block_starts = self.block_starts.get_or_init(|| {
            let totals = bytes.chunks(BLOCK).scan(0, |total, block| {
                *total += count(block);
                Some(*total)
            });
            std::iter::once(0).chain(totals).collect()
        });
        block_starts[end / BLOCK] + count(&bytes[end - end % BLOCK..end])
    }

    /// The line of a byte offset, from 1.
    pub fn line(&self, offset: u32) -> usize {
        self.line_starts().partition_point(|&start| start <= offset)
    }

    /// The place of a line without its line feed; empty if there is no such line.
    pub fn line_span(&self, line: usize) -> Span {
        let starts = self.line_starts();
        let Some(&start) = starts.get(line.wrapping_sub(1)) else {
            return Span::default();
        };
        let end = starts.get(line).map_or(self.text.len() as u32, |next| next - 1);
        Span { start, end }
    }

    pub fn line_text(&self, line: usize) -> &str {
        &self.text[self.line_span(line).range()]
    }

    fn line_starts(&self) -> &[u32] {
        self.line_starts.get_or_init(|| {
            let later = self.text.match_indices('\n').map(|(at, _)| at as u32 + 1);
            std::iter::once(0).chain(later).collect()
        })
    }
}

/// How much of a file is looked at to tell what it is.
const SAMPLE: usize = 4096;

/// Prolog's punctuation is ASCII, so UTF-16 shows as zeros in every other byte.
fn guess(bytes: &[u8]) -> &'static Encoding {
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let zeros = |first| sample.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let mostly = |many: usize, few: usize| {
        bytes.len().is_multiple_of(2) && many > 4 * few && many * 20 > sample.len()
    };
    let (even, odd) = (zeros(0), zeros(1));
    if mostly(odd, even) {
        UTF_16LE
    } else if mostly(even, odd) {
        UTF_16BE
    } else if str::from_utf8(bytes).is_ok() {
        UTF_8
    } else {
        WINDOWS_1252
    }
}

fn is_binary(text: &str) -> bool {
    let sample = &text.as_bytes()[..text.len().min(SAMPLE)];
    let controls = sample.iter().filter(|byte| matches!(byte, 1..=6 | 14..=25 | 28..=31));
    sample.contains(&0) || controls.count() > 2 + sample.len() / 50
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decoded(bytes: &[u8]) -> String {
        Source::decode("a.pl", bytes).unwrap().text
    }

    #[test]
    fn every_way_to_save_a_file_gives_one_text() {
        let text = "café(€).\nb.\n";
        for saved in [text.to_owned(), text.replace('\n', "\r\n"), text.replace('\n', "\r")] {
            for saved in [format!("\u{feff}{saved}"), saved] {
                let utf16 = |bytes: fn(u16) -> [u8; 2]| -> Vec<u8> {
                    saved.encode_utf16().flat_map(bytes).collect()
                };
                assert_eq!(decoded(saved.as_bytes()), text);
                assert_eq!(decoded(&utf16(u16::to_le_bytes)), text);
                assert_eq!(decoded(&utf16(u16::to_be_bytes)), text);
            }
        }
        assert_eq!(decoded(b"caf\xe9(\x80).\nb.\n\x1a"), text);
        assert_eq!(decoded(b""), "");
    }

    #[test]
    fn a_binary_file_is_refused() {
        let error = Source::decode("ls", b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0").unwrap_err();
        assert_eq!(error.to_string(), "ls is a binary file, not Prolog text");
    }

    #[test]
    fn columns_count_characters() {
        let source = Source::new("a.pl", "a.\né(x).".to_owned());
        assert_eq!(
            [0, 2, 3, 6, 99].map(|at| source.position(at)),
            [(1, 1), (1, 3), (2, 1), (2, 3), (2, 6)]
        );
        assert_eq!([0, 1, 2, 3].map(|line| source.line_text(line)), ["", "a.", "é(x).", ""]);
    }
}
