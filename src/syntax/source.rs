//! Source text, and finding lines and columns in it.

use std::ops::Range;
use std::sync::OnceLock;

use thiserror::Error;

use super::decoding::{EditError, FileEncoding, is_binary, with_line_feeds};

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

/// The bytes of a UTF-8 file that are not UTF-8. Each is read as in Windows-1252.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Strays {
    first_byte: u8,
    first_place: Span,
    count: usize,
}

/// A named text that spans point into.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    text: String,
    strays: Option<Strays>,
    line_starts: OnceLock<Vec<u32>>,
    /// The characters before each block, so that a column in a long line is found quickly.
    block_starts: OnceLock<Vec<usize>>,
}

impl Source {
    pub fn new(name: &str, text: String) -> Source {
        let (line_starts, block_starts) = Default::default();
        Source { name: name.to_owned(), text, strays: None, line_starts, block_starts }
    }

    /// Decodes a file as an editor would, and makes every line end a line feed.
    pub fn decode(name: &str, bytes: &[u8]) -> Result<Source, DecodeError> {
        let (encoding, mark) = FileEncoding::of(bytes);
        let (bytes, text) = (&bytes[mark..], encoding.decode(&bytes[mark..]));
        if u32::try_from(text.len()).is_err() {
            return Err(DecodeError::TooLarge { name: name.to_owned() });
        }
        if is_binary(&text) {
            return Err(DecodeError::Binary { name: name.to_owned() });
        }
        let mut places = encoding.stray_bytes(bytes);
        let strays = places.next().map(|at| {
            let [start, end] =
                [at, at + 1].map(|end| with_line_feeds(&encoding.decode(&bytes[..end])).len());
            let first_place = Span::new(start, end);
            Strays { first_byte: bytes[at], first_place, count: 1 + places.count() }
        });
        // DOS editors end a file with Ctrl-Z.
        let text = with_line_feeds(text.strip_suffix('\x1a').unwrap_or(&text));
        Ok(Source { strays, ..Source::new(name, text.into_owned()) })
    }

    /// The place, the message and the advice of a warning about bytes that are not UTF-8.
    pub(crate) fn encoding_warning(&self) -> Option<(Span, String, &'static str)> {
        let Strays { first_byte, first_place, count } = self.strays?;
        let read_as = self.text[first_place.range()].escape_debug();
        let others = match count {
            1 => String::new(),
            2 => "; so is one later byte".to_owned(),
            _ => format!("; so are {} later bytes", count - 1),
        };
        let message = format!(
            "the byte 0x{first_byte:02X} is not UTF-8, and is read as Windows-1252 \
             (`{read_as}`){others}"
        );
        Some((first_place, message, "type the character again, and save the file as UTF-8"))
    }

    /// Applies edits, each a range of this text and its replacement, to the file that this text
    /// was decoded from. The encoding, the line ends and every byte outside the edits are kept.
    pub(crate) fn edit_bytes(
        &self,
        original: &[u8],
        edits: &[(Range<usize>, &str)],
    ) -> Result<Vec<u8>, EditError> {
        let holds = |bytes: &[u8], text: &str| {
            Source::decode(&self.name, bytes).is_ok_and(|source| source.text == text)
        };
        if !holds(original, &self.text) {
            return Err(EditError::Changed);
        }
        let mut edits = edits.to_vec();
        edits.sort_by_key(|(range, _)| (range.start, range.end));
        let (encoding, mark) = FileEncoding::of(original);
        let offsets = encoding.offsets(&original[mark..]);
        let (mut bytes, mut text, mut done) = (original[..mark].to_vec(), String::new(), 0);
        let original = &original[mark..];
        for (range, replacement) in edits {
            let kept = self.text.get(done..range.start).zip(self.text.get(range.clone()));
            text.extend([kept.ok_or(EditError::Misplaced)?.0, replacement]);
            bytes.extend(&original[offsets[done]..offsets[range.start]]);
            // New lines end as the edited line does, or in a last line as the one before it.
            let later = self.text[range.end..].find('\n').map(|at| range.end + at);
            let line_end = match later.or_else(|| self.text.rfind('\n')) {
                Some(at) => encoding.decode(&original[offsets[at]..offsets[at + 1]]),
                None => "\n".into(),
            };
            bytes.extend(encoding.encode(&replacement.replace('\n', &line_end))?);
            done = range.end;
        }
        text.push_str(&self.text[done..]);
        bytes.extend(&original[offsets[done]..]);
        if holds(&bytes, &text) { Ok(bytes) } else { Err(EditError::Misread) }
    }

    /// The offset of a program's first clause. A first line that starts with `#` is for the shell.
    pub(crate) fn program_start(&self) -> usize {
        if self.text.starts_with('#') { self.text.find('\n').unwrap_or(self.text.len()) } else { 0 }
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
    fn a_stray_byte_leaves_the_rest_as_utf8() {
        let source = Source::decode("a.pl", b"a.\r\n% \xe9\r\ncaf\xc3\xa9.").unwrap();
        assert_eq!(source.text(), "a.\n% é\ncafé.");
        let (span, message, _) = source.encoding_warning().unwrap();
        assert_eq!(source.position(span.start), (2, 3));
        assert_eq!(message, "the byte 0xE9 is not UTF-8, and is read as Windows-1252 (`é`)");
        // In Windows-1252, `ß“` happens to be a UTF-8 sequence too.
        let legacy = Source::decode("a.pl", b"% \x84Gru\xdf\x93 f\xfcr").unwrap();
        assert_eq!((legacy.text(), legacy.encoding_warning()), ("% „Gruß“ für", None));
    }

    /// The file with the first `old` in its text replaced by `new`.
    fn edited(bytes: &[u8], old: &str, new: &str) -> Result<Vec<u8>, EditError> {
        let source = Source::decode("a.pl", bytes).unwrap();
        let start = source.text().find(old).unwrap();
        source.edit_bytes(bytes, &[(start..start + old.len(), new)])
    }

    #[test]
    fn an_edit_keeps_every_other_byte() {
        let stray = b"\xef\xbb\xbf% \xe9\xc3\xa9\r\na(x).\r\nb.\n\x1a";
        let expected = b"\xef\xbb\xbf% \xe9\xc3\xa9\r\na(\xc3\xbc,\r\ny).\r\nb.\n\x1a";
        assert_eq!(edited(stray, "x", "ü,\ny").unwrap(), expected);
        assert_eq!(edited(b"\xe9(x).\rb.", "b.", "€.\n").unwrap(), b"\xe9(x).\r\x80.\r");
        let utf16 = |text: &str| Vec::from_iter(text.encode_utf16().flat_map(u16::to_be_bytes));
        let before = utf16("\u{feff}a('😀').\r\nb.\r\n");
        assert_eq!(edited(&before, ".\nb", ".\nλ").unwrap(), utf16("\u{feff}a('😀').\r\nλ.\r\n"));
    }

    #[test]
    fn an_edit_that_would_damage_the_file_is_refused() {
        assert_eq!(edited(b"\xe9(x).", "x", "λ"), Err(EditError::Unencodable('λ')));
        let source = Source::decode("a.pl", b"abc.").unwrap();
        assert_eq!(source.edit_bytes(b"abd.", &[]), Err(EditError::Changed));
        let overlapping = [(0..2, "x"), (1..3, "y")];
        assert_eq!(source.edit_bytes(b"abc.", &overlapping), Err(EditError::Misplaced));
        assert_eq!(source.edit_bytes(b"abc.", &[(4..4, " y."), (0..1, "")]).unwrap(), b"bc. y.");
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
