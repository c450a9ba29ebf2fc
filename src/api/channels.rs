//! What passes between an engine and its host: output, input, diagnostics and interrupts.

use std::io::{self, Read, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::Engine;
use crate::explain::Explanation;
use crate::prolog::State;
use crate::prolog::stream::{Buffering, StreamId};
use crate::syntax::diagnostic::Diagnostic;

/// Stops an engine's query from another thread.
///
/// ```
/// let mut engine = whylog::Engine::default();
/// let interrupter = engine.interrupter();
/// let worker = std::thread::spawn(move || engine.query("repeat, fail")?.advance());
/// interrupter.interrupt();
/// assert_eq!(worker.join().unwrap().unwrap_err().kind(), whylog::ErrorKind::Stopped);
/// ```
#[derive(Clone, Debug)]
pub struct Interrupter(Arc<AtomicBool>);

impl Interrupter {
    /// Stops the running query, or else the next one, in a way that `catch/3` cannot prevent.
    pub fn interrupt(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Takes back an interrupt that no query has heeded, and says whether there was one.
    pub fn withdraw(&self) -> bool {
        self.0.swap(false, Ordering::Relaxed)
    }
}

impl Engine {
    pub fn interrupter(&self) -> Interrupter {
        Interrupter(self.machine.limits.interrupt.clone())
    }

    /// Calls `handler` every few thousand inferences, with their number since the engine began.
    pub fn on_progress(&mut self, handler: impl FnMut(u64) + Send + 'static) {
        self.machine.limits.progress = Some(Box::new(handler));
    }

    /// Calls `handler` at most once in a query, if that has gone a second without an answer and
    /// seems to be running away. The query goes on. It needs [`Options::explain`](super::Options).
    pub fn on_runaway(&mut self, handler: impl FnMut(&Explanation) + Send + 'static) {
        crate::explain::loops::on_runaway(&mut self.machine, handler);
    }

    /// Hands each warning or error of loading to `handler` as it arises, with the explanation if
    /// it is of a directive that failed. Otherwise they wait for [`Engine::take_diagnostics`].
    pub fn on_diagnostic(
        &mut self,
        handler: impl FnMut(&Diagnostic, Option<&Explanation>) + Send + 'static,
    ) {
        self.listener.set_handler(Box::new(handler));
    }

    /// The first thousand warnings and errors since the last call.
    pub fn take_diagnostics(&mut self) -> Vec<Diagnostic> {
        self.listener.take_kept()
    }

    /// How many errors loading has reported and gone on from.
    pub fn load_errors(&mut self) -> usize {
        State::of(&mut self.machine).messages.errors
    }

    /// From now on, keeps what the program writes to `user_output` for [`Engine::take_output`].
    pub fn capture_output(&mut self) {
        State::of(&mut self.machine).streams.capture_output();
    }

    /// What has been captured since the last call.
    pub fn take_output(&mut self) -> String {
        State::of(&mut self.machine).streams.take_captured()
    }

    /// Replaces `user_input`, which starts as the process's standard input.
    pub fn set_input(&mut self, reader: impl Read + Send + 'static) {
        State::of(&mut self.machine).streams.set_user_input(Box::new(reader));
    }

    /// As [`Engine::set_input`], for a reader of a terminal: the program prompts before it reads.
    pub fn set_terminal_input(&mut self, reader: impl Read + Send + 'static) {
        State::of(&mut self.machine).streams.set_terminal_input(Box::new(reader));
    }

    /// Replaces `user_output`. Text is passed on line by line, or else in large pieces.
    pub fn set_output(&mut self, writer: impl Write + Send + 'static, by_line: bool) {
        let streams = &mut State::of(&mut self.machine).streams;
        streams.set_user_output(Box::new(writer));
        if let Some(output) = streams.output(StreamId::OUTPUT).filter(|_| by_line) {
            output.buffering = Buffering::Line;
        }
    }

    /// Replaces `user_error`.
    pub fn set_error_output(&mut self, writer: impl Write + Send + 'static) {
        State::of(&mut self.machine).streams.set_user_error(Box::new(writer));
    }

    /// Passes on whatever the program has written to any stream. Dropping the engine does too.
    pub fn flush(&mut self) -> io::Result<()> {
        State::of(&mut self.machine).streams.flush_all()
    }

    /// Ends an unfinished line of `user_output` and flushes it, so that the host can write next.
    pub fn end_line(&mut self) -> io::Result<()> {
        let Some(output) = State::of(&mut self.machine).streams.output(StreamId::OUTPUT) else {
            return Ok(());
        };
        if output.position.column > 0 {
            output.push("\n")?;
        }
        output.flush()
    }
}
