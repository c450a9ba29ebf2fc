//! Where queries come from: a line editor on a terminal, or else plain lines.

use std::io::{self, BufRead, IsTerminal};
use std::path::PathBuf;

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{ColorMode, CompletionType, Config, Editor};
use whylog::{Engine, clause_end, is_blank};

use super::editing::Assistant;
use super::keys::{CTRL_C, CTRL_D, read_key};
use crate::cli::screen::Screen;

const HISTORY_SIZE: usize = 1000;
const CONTINUATION: &str = "|    ";
const KEYS: &str = "\n% ; or space gives the next answer; Enter stops, and then `why.` explains.\n";

pub struct Input {
    editor: Option<Editor<Assistant, FileHistory>>,
    history: Option<PathBuf>,
    /// What has been read and is not yet part of a query.
    pending: String,
}

impl Input {
    pub fn new() -> Input {
        let named = std::env::var_os("WHYLOG_HISTORY").map(PathBuf::from);
        let history = named.or_else(|| Some(std::env::home_dir()?.join(".whylog_history")));
        let history = history.filter(|path| !path.as_os_str().is_empty());
        let mut editor = io::stdin().is_terminal().then(editor).and_then(Result::ok);
        if let Some((editor, path)) = editor.as_mut().zip(history.as_ref()) {
            // There is none the first time.
            let _ = editor.load_history(path);
        }
        Input { editor, history, pending: String::new() }
    }

    pub fn is_terminal(&self) -> bool {
        self.editor.is_some()
    }

    /// The text of the next query, with its final dot if it has one. `None` at the end.
    pub fn query(&mut self, prompt: &str, engine: &Engine) -> Option<String> {
        if let Some(assistant) = self.editor.as_mut().and_then(Editor::helper_mut) {
            assistant.predicates = engine.predicates();
        }
        let mut end = clause_end(&self.pending);
        while end.is_none() {
            let has_begun = !is_blank(&self.pending);
            if !has_begun {
                self.pending.clear();
            }
            match self.line(if has_begun { CONTINUATION } else { prompt }) {
                // A script cannot know that an answer was the last, and may ask for another.
                Ok(line) if !has_begun && line.trim() == ";" => {}
                Ok(line) => {
                    self.pending += &line;
                    end = line.contains('.').then(|| clause_end(&self.pending)).flatten();
                }
                Err(ReadlineError::Interrupted) => self.pending.clear(),
                // At the end of a pipe, the last query need not have a dot.
                Err(_) if has_begun && !self.is_terminal() => end = Some(self.pending.len()),
                Err(_) => return None,
            }
        }
        let query = self.pending.drain(..end?).as_str().trim().to_owned();
        self.remember(&query);
        Some(query)
    }

    /// Shows an answer, and says whether the user wants the next.
    pub fn wants_more(&mut self, answer: &str) -> bool {
        if !self.is_terminal() {
            return Screen::Output.print(answer) && self.take_semicolon();
        }
        let mut prompt = answer.to_owned();
        loop {
            match read_key(|| Screen::Output.print(&prompt)) {
                ';' | ' ' | '\t' | 'n' | 'r' => return true,
                '\n' | '\r' | '.' | 'a' | 'c' | 'q' | CTRL_C | CTRL_D => return false,
                '?' | 'h' => prompt = format!("{KEYS}{answer}"),
                _ => prompt.clear(),
            }
        }
    }

    /// In a pipe, a `;` asks for more, and anything else is the next query.
    fn take_semicolon(&mut self) -> bool {
        if is_blank(&self.pending) {
            self.pending = self.line("").unwrap_or_default();
        }
        let rest = self.pending.trim_start().strip_prefix(';').map(str::to_owned);
        rest.map(|rest| self.pending = rest).is_some()
    }

    fn line(&mut self, prompt: &str) -> Result<String, ReadlineError> {
        if let Some(editor) = &mut self.editor {
            return editor.readline(prompt).map(|line| line + "\n");
        }
        // The program's `user_input` shares this buffer, and reads the lines after the query.
        let mut bytes = Vec::new();
        match io::stdin().lock().read_until(b'\n', &mut bytes)? {
            0 => Err(ReadlineError::Eof),
            _ => {
                Ok(String::from_utf8_lossy(&bytes).trim_end_matches(['\r', '\n']).to_owned() + "\n")
            }
        }
    }

    fn remember(&mut self, query: &str) {
        let Some(editor) = &mut self.editor else { return };
        if let (Ok(true), Some(path)) = (editor.add_history_entry(query), &self.history) {
            // A history that cannot be saved must not get in the way of the work.
            let _ = editor.append_history(path);
        }
    }
}

fn editor() -> rustyline::Result<Editor<Assistant, FileHistory>> {
    let colour =
        if Screen::Output.layout().colour { ColorMode::Enabled } else { ColorMode::Disabled };
    let config = Config::builder().completion_type(CompletionType::List).color_mode(colour);
    let mut editor = Editor::with_config(config.max_history_size(HISTORY_SIZE)?.build())?;
    editor.set_helper(Some(Assistant::default()));
    Ok(editor)
}
