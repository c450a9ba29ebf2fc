//! The line editor and its history.
//!
//! The editor reads the terminal in large pieces, and forgets whatever follows the first Enter. So
//! here Enter does not end its work. Enter sets the line aside and tells the terminal not to wait
//! any more. The editor then hands over the keys that it still has, meets the end of its input, and
//! returns. Those keys go to the queue that `read/1` and the next query read from.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{
    Cmd, ColorMode, CompletionType, ConditionalEventHandler, Config, Event, EventContext,
    EventHandler, KeyCode, KeyEvent, Modifiers, Movement, RepeatCount,
};

use super::editing::Assistant;
use crate::cli::keyboard::{self, CTRL_D, Queued};
use crate::cli::screen::Screen;

const HISTORY_SIZE: usize = 1000;

pub struct Editor {
    editor: rustyline::Editor<Assistant, FileHistory>,
    history: Option<PathBuf>,
    entered: Entered,
}

impl Editor {
    pub fn new() -> rustyline::Result<Editor> {
        let colour =
            if Screen::Output.layout().colour { ColorMode::Enabled } else { ColorMode::Disabled };
        let config = Config::builder().completion_type(CompletionType::List).color_mode(colour);
        let config = config.max_history_size(HISTORY_SIZE)?.build();
        let (mut editor, entered) = (rustyline::Editor::with_config(config)?, Entered::default());
        editor.set_helper(Some(Assistant::default()));
        editor.bind_sequence(Event::Any, EventHandler::Conditional(Box::new(entered.clone())));
        let named = std::env::var_os("WHYLOG_HISTORY").map(PathBuf::from);
        let history = named.or_else(|| Some(std::env::home_dir()?.join(".whylog_history")));
        let history = history.filter(|path| !path.as_os_str().is_empty());
        if let Some(path) = &history {
            mend(path);
            // There is none the first time.
            let _ = editor.load_history(path);
        }
        Ok(Editor { editor, history, entered })
    }

    /// Gives the editor the predicates to complete and to highlight.
    pub fn set_predicates(&mut self, predicates: Vec<(&'static str, usize)>) {
        if let Some(assistant) = self.editor.helper_mut() {
            assistant.predicates = predicates;
        }
    }

    /// The next line, with its line feed.
    pub fn line(&mut self, prompt: &str) -> rustyline::Result<String> {
        let start = match keyboard::take_queued() {
            Queued::EndOfFile => return Err(ReadlineError::Eof),
            Queued::Start(start) => start,
            Queued::Line(line) => {
                let line = String::from_utf8(line).map_err(|_| ErrorKind::InvalidData)?;
                let shown = Vec::from_iter(line.trim_end().split('\t').map(whylog::printable));
                Screen::Output.print(&format!("{prompt}{}\n", shown.join("\t")));
                return Ok(line);
            }
        };
        let read =
            self.editor.readline_with_initial(prompt, (&String::from_utf8_lossy(&start), ""));
        let Some(Lines { first, later, .. }) = self.entered.lines().take() else {
            return read.map(|line| line + "\n");
        };
        keyboard::keep_for_later(later.as_bytes());
        if read.is_err_and(|error| is_invalid_text(&error)) {
            // The editor has dropped the rest of what it had read. The queue tells the user so.
            keyboard::keep_for_later(b"\xff\n");
        }
        Ok(first + "\n")
    }

    pub fn remember(&mut self, query: &str) {
        let (Ok(true), Some(path)) = (self.editor.add_history_entry(query), &self.history) else {
            return;
        };
        if self.editor.append_history(path).is_err() {
            mend(path);
            // A history that cannot be saved must not get in the way of the work.
            let _ = self.editor.append_history(path);
        }
    }
}

pub fn is_invalid_text(error: &ReadlineError) -> bool {
    matches!(error, ReadlineError::Io(error) if error.kind() == ErrorKind::InvalidData)
}

/// Replaces the bytes of a history file that are not UTF-8, since the editor stops at the first.
fn mend(path: &Path) {
    let bytes = path.is_file().then(|| std::fs::read(path).ok()).flatten().unwrap_or_default();
    if str::from_utf8(&bytes).is_err() {
        let _ = std::fs::write(path, String::from_utf8_lossy(&bytes).as_bytes());
    }
}

/// The line that Enter has ended, and the keys that followed it.
struct Lines {
    first: String,
    later: String,
    follows_return: bool,
}

#[derive(Clone, Default)]
struct Entered(Arc<Mutex<Option<Lines>>>);

impl Entered {
    fn lines(&self) -> MutexGuard<'_, Option<Lines>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl ConditionalEventHandler for Entered {
    fn handle(
        &self,
        event: &Event,
        _: RepeatCount,
        _: bool,
        context: &EventContext,
    ) -> Option<Cmd> {
        let key = *event.get(0)?;
        let is_return = key == KeyEvent(KeyCode::Enter, Modifiers::NONE);
        let is_line_feed = key == KeyEvent::ctrl('J');
        let mut entered = self.lines();
        let Some(lines) = entered.as_mut() else {
            return ((is_return || is_line_feed) && keyboard::stop_waiting()).then(|| {
                let first = context.line().to_owned();
                *entered = Some(Lines { first, later: String::new(), follows_return: is_return });
                Cmd::Move(Movement::EndOfBuffer)
            });
        };
        let follows_return = std::mem::replace(&mut lines.follows_return, is_return);
        match key {
            _ if is_return || (is_line_feed && !follows_return) => lines.later.push('\n'),
            _ if key == KeyEvent::ctrl('D') => lines.later.push(char::from(CTRL_D)),
            _ if key == KeyEvent::ctrl('C') => lines.later.clear(),
            KeyEvent(KeyCode::Char(character), Modifiers::NONE) => lines.later.push(character),
            KeyEvent(KeyCode::Tab, _) => lines.later.push('\t'),
            KeyEvent(KeyCode::Backspace, _) if !lines.later.ends_with('\n') => {
                _ = lines.later.pop()
            }
            _ => {}
        }
        Some(Cmd::Noop)
    }
}
