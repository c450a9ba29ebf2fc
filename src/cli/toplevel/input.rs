//! Where queries come from: a line editor on a terminal, or else plain lines.

use std::io::{self, BufRead, IsTerminal};

use rustyline::error::ReadlineError;
use whylog::{Engine, clause_end, is_blank};

use super::editor::{Editor, is_invalid_text};
use crate::cli::keyboard::{CTRL_C, CTRL_D, read_key};
use crate::cli::screen::Screen;

const NOT_TEXT: &str =
    "% That was not UTF-8, so the query is dropped, with anything pasted after it.\n";
const CONTINUATION: &str = "|    ";
const KEYS: &str = "\n% ; or space gives the next answer; Enter stops, and then `why.` explains.\n";

pub struct Input {
    editor: Option<Editor>,
    /// What has been read and is not yet part of a query.
    pending: String,
}

impl Input {
    pub fn new() -> Input {
        let editor = io::stdin().is_terminal().then(Editor::new).and_then(Result::ok);
        Input { editor, pending: String::new() }
    }

    pub fn is_terminal(&self) -> bool {
        self.editor.is_some()
    }

    /// The text of the next query, with its final dot if it has one. `None` at the end.
    pub fn query(&mut self, prompt: &str, engine: &Engine) -> Option<String> {
        if let Some(editor) = &mut self.editor {
            editor.set_predicates(engine.predicates());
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
                Err(error) if is_invalid_text(&error) => {
                    self.pending.clear();
                    Screen::Error.print(NOT_TEXT);
                }
                // At the end of a pipe, the last query need not have a dot.
                Err(_) if has_begun && !self.is_terminal() => end = Some(self.pending.len()),
                Err(_) => return None,
            }
        }
        let query = self.pending.drain(..end?).as_str().trim().to_owned();
        if let Some(editor) = &mut self.editor {
            editor.remember(&query);
        }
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
                b';' | b' ' | b'\t' | b'n' | b'r' => return true,
                b'\n' | b'\r' | b'.' | b'a' | b'c' | b'q' | CTRL_C | CTRL_D => return false,
                b'?' | b'h' => prompt = format!("{KEYS}{answer}"),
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
            return editor.line(prompt);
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
}
