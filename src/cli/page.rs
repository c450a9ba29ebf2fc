//! `--html`: keeps what goes to the screen during a run, and writes the page after it.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use whylog::{Diagnostic, Engine, printable};

use super::arguments::Settings;
use super::screen::Screen;
use super::session::{self, ERROR};

/// More than a page shows.
const MOST_OUTPUT: usize = 1 << 20;
const MOST_DIAGNOSTICS: usize = 1000;

/// The output and the diagnostics that were printed as they came, and so are in no report.
#[derive(Clone, Default)]
pub struct Transcript(Arc<Mutex<(Vec<u8>, Vec<Diagnostic>)>>);

impl Transcript {
    /// Listens to the engine, if a page is wanted and `--json` does not keep everything anyway.
    pub fn start(engine: &mut Engine, settings: &Settings) -> Transcript {
        let transcript = Transcript::default();
        if settings.html.is_some() && !settings.json {
            engine.set_output(transcript.clone(), io::stdout().is_terminal());
            let (listener, messages) = (transcript.clone(), session::messages(settings));
            engine.on_diagnostic(move |diagnostic, explanation| {
                messages.show(diagnostic, explanation);
                let kept = &mut listener.kept().1;
                kept.extend((kept.len() < MOST_DIAGNOSTICS).then(|| diagnostic.clone()));
            });
        }
        transcript
    }

    fn kept(&self) -> MutexGuard<'_, (Vec<u8>, Vec<Diagnostic>)> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Adds what was kept to the fields of a report.
    pub fn add_to(&self, output: &mut String, diagnostics: &mut Vec<Diagnostic>) {
        let (bytes, kept) = std::mem::take(&mut *self.kept());
        output.push_str(&String::from_utf8_lossy(&bytes));
        if bytes.len() == MOST_OUTPUT {
            output.push_str("\n... and more");
        }
        diagnostics.extend(kept);
    }
}

impl Write for Transcript {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = Screen::Output.write(bytes)?;
        let output = &mut self.kept().0;
        output.extend(&bytes[..written.min(MOST_OUTPUT - output.len())]);
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        Screen::Output.flush()
    }
}

/// The value of `--html`. If it was forgotten, a program comes next and must not be overwritten.
pub fn file(name: &str) -> Result<PathBuf, &'static str> {
    match is_named_like_a_program(Path::new(name)) {
        true => Err("that is a program; name the page to write, such as report.html"),
        false => Ok(name.into()),
    }
}

pub fn is_named_like_a_program(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    ["pl", "plt", "pro", "prolog"].iter().any(|known| extension.eq_ignore_ascii_case(known))
}

/// Writes the page if one is wanted, and gives the status to end with.
pub fn write(settings: &Settings, status: u8, page: impl FnOnce() -> String) -> u8 {
    let Some(path) = &settings.html else { return status };
    let Err(error) = std::fs::write(path, page()) else { return status };
    let name = printable(&path.to_string_lossy());
    Screen::Error.print(&format!("error: cannot write the page {name}: {error}\n"));
    ERROR
}
