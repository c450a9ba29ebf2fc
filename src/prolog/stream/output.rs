//! Output streams: to memory, to a file or to any writer.

use std::fs::File;
use std::io::{self, ErrorKind, IsTerminal, Seek, SeekFrom, Write};

use super::{Encoding, Position};

const BUFFER_SIZE: usize = 8192;

/// When text is passed on.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Buffering {
    #[default]
    Full,
    Line,
    /// At the end of each built-in.
    None,
}

#[derive(Default)]
enum Sink {
    #[default]
    Memory,
    File(File),
    Writer(Box<dyn Write + Send>),
}

/// The default collects text in memory.
#[derive(Default)]
pub struct Output {
    pending: String,
    sink: Sink,
    pub buffering: Buffering,
    pub encoding: Encoding,
    pub position: Position,
}

impl Output {
    pub(super) fn new(writer: Box<dyn Write + Send>, buffering: Buffering) -> Output {
        let mut output = Output::default();
        (output.sink, output.buffering) = (Sink::Writer(writer), buffering);
        output
    }

    pub(super) fn standard() -> Output {
        let buffering = if io::stdout().is_terminal() { Buffering::Line } else { Buffering::Full };
        Output::new(Box::new(io::stdout()), buffering)
    }

    /// Writes from the start of `file`, or with `at_end` after what it holds.
    pub fn to_file(mut file: File, encoding: Encoding, at_end: bool) -> Output {
        let mut output = Output::default();
        if at_end {
            output.position.bytes = file.seek(SeekFrom::End(0)).unwrap_or(0) as usize;
        }
        (output.sink, output.encoding) = (Sink::File(file), encoding);
        output
    }

    /// Adds to the text of a built-in, which ends with [`Output::settle`].
    pub fn push(&mut self, text: &str) -> io::Result<()> {
        self.position.advance(text);
        if self.encoding != Encoding::Utf8 {
            self.position.bytes += self.encoding.encode(text).len();
            self.position.bytes -= text.len();
        }
        self.pending.push_str(text);
        if self.pending.len() >= BUFFER_SIZE { self.flush() } else { Ok(()) }
    }

    /// Flushes if the buffering asks for it.
    pub fn settle(&mut self) -> io::Result<()> {
        match self.buffering {
            Buffering::None => self.flush(),
            Buffering::Line if self.pending.contains('\n') => self.flush(),
            _ => Ok(()),
        }
    }

    pub fn write(&mut self, text: &str) -> io::Result<()> {
        self.push(text)?;
        self.settle()
    }

    pub fn flush(&mut self) -> io::Result<()> {
        let writer: &mut dyn Write = match &mut self.sink {
            Sink::Memory => return Ok(()),
            Sink::File(file) => file,
            Sink::Writer(writer) => writer,
        };
        let written = writer.write_all(&self.encoding.encode(&self.pending));
        self.pending.clear();
        written.and_then(|()| writer.flush())
    }

    /// How many bytes are held in memory.
    pub fn held(&self) -> usize {
        self.pending.len()
    }

    /// Empties a stream that collects in memory.
    pub fn take_text(&mut self) -> String {
        match self.sink {
            Sink::Memory => std::mem::take(&mut self.pending),
            _ => String::new(),
        }
    }

    pub fn seek(&mut self, position: Position) -> io::Result<()> {
        self.flush()?;
        let Sink::File(file) = &mut self.sink else { return Err(ErrorKind::NotSeekable.into()) };
        file.seek(SeekFrom::Start(position.bytes as u64))?;
        self.position = position;
        Ok(())
    }
}

impl Drop for Output {
    fn drop(&mut self) {
        // Whoever wants to hear of a failure flushes first.
        let _ = self.flush();
    }
}
