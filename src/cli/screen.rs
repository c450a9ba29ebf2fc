//! Standard output and standard error, shared by the program, the answers and the progress line.

use std::io::{self, ErrorKind, IsTerminal, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use anstream::{AutoStream, ColorChoice};
use whylog::{Engine, Layout};

const PROGRESS_AFTER: Duration = Duration::from_millis(1500);
const PROGRESS_EVERY: Duration = Duration::from_millis(250);
const ERASE_LINE: &[u8] = b"\r\x1b[K";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Screen {
    Output,
    Error,
}

struct State {
    /// What ends the last line of standard output if anything else is written first.
    owed: Option<&'static str>,
    is_mid_line: bool,
    shows_progress: bool,
    /// When the running query began, and its first count of inferences.
    clock: Option<(Instant, u64)>,
    next_progress: Duration,
    /// Standard output has refused text for a reason other than that nobody reads it.
    has_failed: bool,
}

static STATE: Mutex<State> = Mutex::new(State {
    owed: None,
    is_mid_line: false,
    shows_progress: false,
    clock: None,
    next_progress: PROGRESS_AFTER,
    has_failed: false,
});

fn state() -> MutexGuard<'static, State> {
    STATE.lock().unwrap_or_else(PoisonError::into_inner)
}

impl State {
    fn make_way(&mut self) -> io::Result<()> {
        if std::mem::take(&mut self.shows_progress) {
            io::stderr().write_all(ERASE_LINE)?;
        }
        self.owed.take().map_or(Ok(()), |owed| self.write(Screen::Output, owed.as_bytes()))
    }

    fn write(&mut self, screen: Screen, bytes: &[u8]) -> io::Result<()> {
        self.make_way()?;
        self.is_mid_line = bytes.last().map_or(self.is_mid_line, |&last| last != b'\n');
        match screen {
            Screen::Output => io::stdout().write_all(bytes).and_then(|()| io::stdout().flush()),
            Screen::Error => io::stderr().write_all(bytes),
        }
    }
}

impl Write for Screen {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if bytes.is_empty() {
            return Ok(0);
        }
        state().write(*self, bytes).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Screen {
    /// Writes text, and says whether anybody is still reading.
    pub fn print(mut self, text: &str) -> bool {
        let written = self.write_all(text.as_bytes());
        if self == Screen::Output { check(written) } else { written.is_ok() }
    }

    /// With colour only on a terminal, and never under `NO_COLOR`.
    pub fn layout(self) -> Layout {
        let choice = match self {
            Screen::Output => AutoStream::choice(&io::stdout()),
            Screen::Error => AutoStream::choice(&io::stderr()),
        };
        let mut layout = Layout::default();
        layout.colour = choice != ColorChoice::Never;
        layout
    }
}

/// Reports the first failure to write, unless it is of a closed pipe.
pub fn check(written: io::Result<()>) -> bool {
    if let Err(error) = &written
        && error.kind() != ErrorKind::BrokenPipe
        && !std::mem::replace(&mut state().has_failed, true)
    {
        let _ = writeln!(io::stderr(), "error: cannot write the output: {error}");
    }
    written.is_ok()
}

pub fn has_failed() -> bool {
    state().has_failed
}

/// Has `text` end the current line, unless it is cancelled before anything else is written.
pub fn owe(text: &'static str) {
    state().owed = Some(text);
}

/// Says whether the text was still owed.
pub fn cancel_owed() -> bool {
    state().owed.take().is_some()
}

/// Whether standard error can show a line that is overwritten.
pub fn can_show_progress() -> bool {
    io::stderr().is_terminal() && std::env::var_os("TERM").is_none_or(|name| name != "dumb")
}

/// Times the next run afresh, from the start of a line.
pub fn restart_clock() {
    let mut state = state();
    (state.clock, state.next_progress, state.is_mid_line) = (None, PROGRESS_AFTER, false);
}

/// Takes the progress line away, and writes what is owed.
pub fn settle() {
    let settled = state().make_way();
    check(settled);
}

/// The terminal has echoed `^C`, which is erased like a progress line.
pub fn note_interrupt() {
    // A writer that is blocked holds the lock, and Ctrl-C must not wait for it.
    if let Ok(mut state) = STATE.try_lock() {
        state.shows_progress |= !state.is_mid_line && can_show_progress();
    }
}

/// Called often during a run; shows a line once the run has taken a while.
pub fn show_progress(inferences: u64) {
    let mut state = state();
    let (start, before) = *state.clock.get_or_insert_with(|| (Instant::now(), inferences));
    let elapsed = start.elapsed();
    if elapsed < state.next_progress || (state.is_mid_line && state.owed.is_none()) {
        return;
    }
    state.next_progress = elapsed + PROGRESS_EVERY;
    let millions = inferences.saturating_sub(before) as f64 / 1e6;
    let line =
        format!("% {} s, {millions:.1} million inferences (Ctrl-C stops)", elapsed.as_secs());
    // Unlike other text, this is erased again, so the line counts as empty.
    state.shows_progress = state.write(Screen::Error, line.as_bytes()).is_ok();
    state.is_mid_line = false;
}

/// Has a query that runs away say so on standard error, once.
pub fn show_runaways(engine: &mut Engine) {
    engine.on_runaway(|explanation| {
        let (text, is_mid_line) = (explanation.text(&Screen::Error.layout()), {
            let state = state();
            state.is_mid_line && state.owed.is_none()
        });
        let gap = if is_mid_line { "\n" } else { "" };
        Screen::Error.print(&format!(
            "{gap}% This looks like a loop. It goes on until Ctrl-C or a limit.\n{text}\n"
        ));
    });
}
