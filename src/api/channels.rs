//! What passes between an engine and its host: output, input, diagnostics and interrupts.

use std::io::{self, Read, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::Engine;
use crate::explain::Explanation;
use crate::machine::Machine;
use crate::prolog::load::{Message, Messages};
use crate::prolog::stream::{Buffering, StreamId};
use crate::syntax::diagnostic::Diagnostic;

/// A host that never looks must not lose its memory to them.
const MOST_KEPT_DIAGNOSTICS: usize = 1000;

/// An extension of the machine: the diagnostics that no handler took.
#[derive(Default)]
struct Kept(Vec<Diagnostic>);

pub(super) fn keep_diagnostic(machine: &mut Machine, message: Message) {
    let (mut diagnostic, explanation) = parts(message);
    if let Some(cause) = explanation.and_then(|explanation| explanation.causes.into_iter().next()) {
        diagnostic.notes.push(cause.message);
        diagnostic.marks.extend(cause.marks);
        diagnostic.hints.extend(cause.hints);
    }
    let kept = &mut machine.extension::<Kept>().0;
    if kept.len() < MOST_KEPT_DIAGNOSTICS {
        kept.push(diagnostic);
    }
}

fn parts(message: Message) -> (Diagnostic, Option<Explanation>) {
    match message {
        Message::Diagnostic(diagnostic) => (diagnostic, None),
        Message::Failure(diagnostic, explanation) => (diagnostic, Some(explanation)),
    }
}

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

    /// Hands each warning or error of loading to `handler` as it arises, with the explanation if
    /// it is of a directive that failed. Otherwise they wait for [`Engine::take_diagnostics`].
    pub fn on_diagnostic(
        &mut self,
        mut handler: impl FnMut(&Diagnostic, Option<&Explanation>) + Send + 'static,
    ) {
        self.machine.extension::<Messages>().sink = Box::new(move |machine, message| {
            // A failure shows again at the program's next write.
            let _ = machine.streams().flush_all();
            let (diagnostic, explanation) = parts(message);
            handler(&diagnostic, explanation.as_ref());
        });
    }

    /// The first thousand warnings and errors since the last call.
    pub fn take_diagnostics(&mut self) -> Vec<Diagnostic> {
        std::mem::take(&mut self.machine.extension::<Kept>().0)
    }

    /// How many errors loading has reported and gone on from.
    pub fn load_errors(&mut self) -> usize {
        self.machine.extension::<Messages>().errors
    }

    /// From now on, keeps what the program writes to `user_output` for [`Engine::take_output`].
    pub fn capture_output(&mut self) {
        self.machine.streams().capture_output();
    }

    /// What has been captured since the last call.
    pub fn take_output(&mut self) -> String {
        self.machine.streams().take_captured()
    }

    /// Replaces `user_input`, which starts as the process's standard input.
    pub fn set_input(&mut self, reader: impl Read + Send + 'static) {
        self.machine.streams().set_user_input(Box::new(reader));
    }

    /// Replaces `user_output`. Text is passed on line by line, or else in large pieces.
    pub fn set_output(&mut self, writer: impl Write + Send + 'static, by_line: bool) {
        let streams = self.machine.streams();
        streams.set_user_output(Box::new(writer));
        if let Some(output) = streams.output(StreamId::OUTPUT).filter(|_| by_line) {
            output.buffering = Buffering::Line;
        }
    }

    /// Replaces `user_error`.
    pub fn set_error_output(&mut self, writer: impl Write + Send + 'static) {
        self.machine.streams().set_user_error(Box::new(writer));
    }

    /// Passes on whatever the program has written to any stream. Dropping the engine does too.
    pub fn flush(&mut self) -> io::Result<()> {
        self.machine.streams().flush_all()
    }

    /// Ends an unfinished line of `user_output` and flushes it, so that the host can write next.
    pub fn end_line(&mut self) -> io::Result<()> {
        let Some(output) = self.machine.streams().output(StreamId::OUTPUT) else { return Ok(()) };
        if output.position.column > 0 {
            output.push("\n")?;
        }
        output.flush()
    }
}
