//! What the commands share: making an engine, loading files and ending with a status.

use std::io::{self, IsTerminal, Write};

use whylog::{Engine, Error, ErrorKind, Layout, Options, View};

use super::arguments::Settings;
use super::keyboard;
use super::screen::{self, Screen};
use super::warnings::{self, Messages};

pub const FAILED: u8 = 1;
pub const ERROR: u8 = 2;
/// What a shell reports for a process that Ctrl-C has ended.
const INTERRUPTED: i32 = 130;

/// An engine that writes to the screen, or with `--json` keeps everything for its report.
pub fn start(options: Options, settings: &Settings) -> Engine {
    let mut engine = Engine::new(options);
    engine.set_error_output(Screen::Error);
    if settings.json {
        engine.capture_output();
    } else {
        engine.set_output(Screen::Output, io::stdout().is_terminal());
        let messages = messages(settings);
        engine.on_diagnostic(move |diagnostic, why| messages.show(diagnostic, why));
    }
    if io::stdin().is_terminal() {
        engine.set_terminal_input(keyboard::Terminal::new(engine.interrupter()));
    }
    if screen::can_show_progress() {
        engine.on_progress(screen::show_progress);
        catch_interrupts(&engine);
    }
    engine
}

pub fn messages(settings: &Settings) -> Messages {
    Messages { layout: layout(Screen::Error, settings), most_warnings: settings.warnings }
}

pub fn layout(screen: Screen, settings: &Settings) -> Layout {
    let mut layout = screen.layout();
    layout.full = settings.causes.is_some();
    layout
}

pub fn load<'a>(
    engine: &mut Engine,
    files: impl IntoIterator<Item = &'a String>,
) -> Result<(), Error> {
    let loaded = files.into_iter().try_for_each(|file| engine.load_file(file));
    warnings::count_folded();
    loaded
}

/// The prompt of the toplevel if queries go through the tracer.
pub fn tracer_prompt(engine: &mut Engine) -> Option<&'static str> {
    let prompts = [("tracing", "[trace] ?- "), ("spying", "[debug] ?- ")];
    let mut is_set = |flag| engine.flag(flag).is_some_and(|own| own.view() == View::Atom("true"));
    prompts.into_iter().find(|&(flag, _)| is_set(flag)).map(|(_, prompt)| prompt)
}

/// Prints an error, unless it is a halt, and gives the status to end with.
pub fn report_error(error: &Error, settings: &Settings) -> u8 {
    match error.kind() {
        ErrorKind::Halted(status) => status as u8,
        _ => {
            Screen::Error.print(&error.text(&layout(Screen::Error, settings)));
            ERROR
        }
    }
}

/// The status of a command that is not interactive: an error in a file makes it an error.
pub fn finish(mut engine: Engine, status: u8) -> u8 {
    let status = if status < ERROR && engine.load_errors() > 0 { ERROR } else { status };
    leave(engine);
    status
}

/// Flushes the engine's streams, and leaves its memory for the system to take back at once.
pub fn leave(mut engine: Engine) {
    screen::check(engine.flush());
    warnings::count_folded();
    screen::settle();
    std::mem::forget(engine);
}

/// Makes Ctrl-C stop the engine's query. If that is not heeded, the third ends the process.
pub fn catch_interrupts(engine: &Engine) {
    let (interrupter, mut unheeded) = (engine.interrupter(), 0);
    // glibc sets 64 MB of addresses aside when a thread first allocates, and the next thread reuses
    // them. Under a cap, that must not happen later, when a query counts on the room it has found.
    let first = std::thread::Builder::new().spawn(|| drop(std::hint::black_box(Box::new(0))));
    let _ = first.map(std::thread::JoinHandle::join);
    // This fails only if there is a handler already, or Ctrl-C keeps its usual meaning.
    let _ = ctrlc::set_handler(move || {
        unheeded = if interrupter.withdraw() { unheeded + 1 } else { 0 };
        screen::note_interrupt();
        interrupter.interrupt();
        if unheeded == 1 {
            let _ = writeln!(
                io::stderr(),
                "\n% The query has not stopped yet. Ctrl-C again ends whylog."
            );
        } else if unheeded > 1 {
            std::process::exit(INTERRUPTED);
        }
    });
}
