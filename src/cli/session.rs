//! What the commands share: making an engine, loading files and ending with a status.

use std::io::{self, IsTerminal, Write};

use whylog::{Diagnostic, Engine, Error, ErrorKind, Explanation, Layout, Options};

use super::arguments::Settings;
use super::screen::{self, Screen};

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
        show_diagnostics(&mut engine, layout(Screen::Error, settings));
    }
    if screen::can_show_progress() {
        engine.on_progress(screen::show_progress);
        catch_interrupts(&engine);
    }
    engine
}

pub fn show_diagnostics(engine: &mut Engine, layout: Layout) {
    engine.on_diagnostic(move |diagnostic, why| show_diagnostic(diagnostic, why, &layout));
}

pub fn show_diagnostic(
    diagnostic: &Diagnostic,
    explanation: Option<&Explanation>,
    layout: &Layout,
) {
    let why = explanation.map(|explanation| explanation.text(layout));
    let why = why.filter(|why| !why.is_empty()).map(|why| why + "\n");
    Screen::Error.print(&format!("{}\n{}", diagnostic.text(layout), why.unwrap_or_default()));
}

pub fn layout(screen: Screen, settings: &Settings) -> Layout {
    let mut layout = screen.layout();
    layout.full = settings.causes.is_some();
    layout
}

pub fn load(engine: &mut Engine, files: &[String]) -> Result<(), Error> {
    files.iter().try_for_each(|file| engine.load_file(file))
}

/// Prints an error, unless it is a halt, and gives the status to end with.
pub fn report_error(error: &Error, settings: &Settings) -> u8 {
    match error.kind() {
        ErrorKind::Halted(status) => status as u8,
        _ => {
            Screen::Error.print(&error.diagnostic().text(&layout(Screen::Error, settings)));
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
    screen::settle();
    std::mem::forget(engine);
}

/// Makes Ctrl-C stop the engine's query. If that is not heeded, the third ends the process.
pub fn catch_interrupts(engine: &Engine) {
    let (interrupter, mut unheeded) = (engine.interrupter(), 0);
    // This fails only if there is a handler already, or Ctrl-C keeps its usual meaning.
    let _ = ctrlc::set_handler(move || {
        unheeded = if interrupter.withdraw() { unheeded + 1 } else { 0 };
        screen::note_interrupt();
        interrupter.interrupt();
        if unheeded == 1 {
            let _ = writeln!(
                io::stderr(),
                "\n% If it waits for input, press Enter. Ctrl-C again ends whylog."
            );
        } else if unheeded > 1 {
            std::process::exit(INTERRUPTED);
        }
    });
}
