//! Input streams. A file is decoded whole when it is opened; a pipe or terminal line by line.

use std::fs::File;
use std::io::{self, BufRead, BufReader, ErrorKind, IsTerminal, Read};

use super::encoding::{decode_file, decode_line};
use super::{Encoding, Position};

/// A longer line arrives in pieces.
const PIECE: u64 = 1 << 16;

/// What a read does once the end has been read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum EofAction {
    Error,
    Code,
    Reset,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum EndState {
    Not,
    At,
    Past,
}

enum Feed {
    /// Read through the process's own buffer, which the toplevel shares.
    Standard {
        terminal: bool,
    },
    Reader(BufReader<Box<dyn Read + Send>>),
}

pub struct Input {
    text: String,
    at: usize,
    /// Where more text comes from, unless all of it is here.
    feed: Option<Feed>,
    /// The feed has reported its end.
    drained: bool,
    /// A read has returned the end.
    pub past_end: bool,
    pub eof_action: EofAction,
    pub encoding: Option<Encoding>,
    pub position: Position,
}

impl Input {
    pub fn from_text(text: String) -> Input {
        Input {
            text,
            at: 0,
            feed: None,
            drained: false,
            past_end: false,
            eof_action: EofAction::Code,
            encoding: None,
            position: Position::default(),
        }
    }

    fn from_feed(feed: Feed, encoding: Option<Encoding>) -> Input {
        let empty = Input::from_text(String::new());
        Input { feed: Some(feed), encoding, eof_action: EofAction::Reset, ..empty }
    }

    pub(super) fn standard() -> Input {
        Input::from_feed(Feed::Standard { terminal: io::stdin().is_terminal() }, None)
    }

    pub(super) fn from_reader(reader: Box<dyn Read + Send>, encoding: Option<Encoding>) -> Input {
        Input::from_feed(Feed::Reader(BufReader::new(reader)), encoding)
    }

    /// A file of more than `limit` bytes is read like a pipe.
    pub fn from_file(
        mut file: File,
        encoding: Option<Encoding>,
        limit: usize,
    ) -> io::Result<Input> {
        let metadata = file.metadata()?;
        if metadata.is_dir() {
            return Err(ErrorKind::IsADirectory.into());
        }
        if !metadata.is_file() || metadata.len() > limit as u64 {
            return Ok(Input::from_reader(Box::new(file), encoding));
        }
        let mut bytes = Vec::new();
        file.read_to_end(&mut bytes)?;
        let text =
            encoding.map_or_else(|| decode_file(&bytes), |given| given.decode(&bytes).into());
        Ok(Input { encoding, ..Input::from_text(text) })
    }

    pub fn is_terminal(&self) -> bool {
        matches!(self.feed, Some(Feed::Standard { terminal: true }))
    }

    pub fn can_seek(&self) -> bool {
        self.feed.is_none()
    }

    /// The text that has arrived and has not been consumed.
    pub fn unread(&self) -> &str {
        &self.text[self.at..]
    }

    /// Waits for one more line, and says whether there was one.
    pub fn fill(&mut self) -> io::Result<bool> {
        let bytes = match &mut self.feed {
            Some(Feed::Standard { .. }) if !self.drained => next_piece(&mut io::stdin().lock())?,
            Some(Feed::Reader(reader)) if !self.drained => next_piece(reader)?,
            _ => return Ok(false),
        };
        self.text.drain(..std::mem::take(&mut self.at));
        match self.encoding {
            Some(encoding) => self.text.push_str(&encoding.decode(&bytes)),
            None => self.text.push_str(&decode_line(&bytes)),
        }
        self.drained = bytes.is_empty();
        Ok(!self.drained)
    }

    /// Moves past so many bytes of [`Input::unread`].
    pub fn consume(&mut self, length: usize) {
        self.position.advance(&self.text[self.at..self.at + length]);
        self.at += length;
    }

    pub fn peek(&mut self) -> io::Result<Option<char>> {
        while self.unread().is_empty() && self.fill()? {}
        Ok(self.unread().chars().next())
    }

    pub fn get(&mut self) -> io::Result<Option<char>> {
        let next = self.peek()?;
        match next {
            Some(character) => self.consume(character.len_utf8()),
            None => self.past_end = true,
        }
        Ok(next)
    }

    /// Applies the `eof_action`, and says whether reading may go on.
    pub fn may_read(&mut self) -> bool {
        if self.past_end && self.eof_action == EofAction::Reset {
            (self.past_end, self.drained) = (false, false);
        }
        !(self.past_end && self.eof_action == EofAction::Error)
    }

    /// What is known without waiting.
    pub fn end_state(&self) -> EndState {
        if self.past_end {
            EndState::Past
        } else if self.unread().is_empty() && (self.drained || self.feed.is_none()) {
            EndState::At
        } else {
            EndState::Not
        }
    }

    pub fn seek(&mut self, position: Position) -> io::Result<()> {
        if !self.can_seek() || !self.text.is_char_boundary(position.bytes) {
            return Err(ErrorKind::InvalidInput.into());
        }
        (self.at, self.position, self.past_end) = (position.bytes, position, false);
        Ok(())
    }
}

fn next_piece(reader: &mut impl BufRead) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if reader.take(PIECE).read_until(b'\n', &mut bytes)? as u64 == PIECE {
        // A piece must not end inside a character.
        for _ in 0..3 {
            let Some(&byte @ 0x80..0xC0) = reader.fill_buf()?.first() else { break };
            bytes.push(byte);
            reader.consume(1);
        }
    }
    Ok(bytes)
}
