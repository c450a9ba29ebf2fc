//! The toplevel through a real pseudo-terminal.

use std::fs::File;
use std::io::{Read, Write};
use std::process::{Child, Command};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use nix::pty::{Winsize, openpty};
use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;

use crate::{BINARY, command};

/// Only a test that is failing waits this long.
const PATIENCE: Duration = Duration::from_secs(60);

struct Terminal {
    child: Child,
    keyboard: File,
    screen: Receiver<String>,
    unread: String,
}

impl Terminal {
    fn open(configure: impl FnOnce(&mut Command) -> &mut Command) -> Terminal {
        let size = Winsize { ws_row: 50, ws_col: 120, ws_xpixel: 0, ws_ypixel: 0 };
        let pty = openpty(&size, None).unwrap();
        let end = || pty.slave.try_clone().unwrap();
        let mut whylog = command(BINARY);
        whylog.env("TERM", "xterm").env("NO_COLOR", "1").stdin(end()).stdout(end()).stderr(end());
        let child = configure(&mut whylog).spawn().unwrap();
        let keyboard = File::from(pty.master);
        let (mut display, (sender, screen)) = (keyboard.try_clone().unwrap(), channel());
        std::thread::spawn(move || {
            let mut bytes = [0; 4096];
            while let Ok(length @ 1..) = display.read(&mut bytes) {
                let _ = sender.send(String::from_utf8_lossy(&bytes[..length]).replace('\r', ""));
            }
        });
        Terminal { child, keyboard, screen, unread: String::new() }
    }

    /// Waits for a text, and gives all that was shown up to its end.
    fn expect(&mut self, text: &str) -> String {
        loop {
            if let Some(at) = self.unread.find(text) {
                return self.unread.drain(..at + text.len()).collect();
            }
            match self.screen.recv_timeout(PATIENCE) {
                Ok(more) => self.unread += &more,
                Err(_) => panic!("expected {text:?} in {:?}", self.unread),
            }
        }
    }

    fn press(&mut self, keys: &str) {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
    }

    /// Types a query at the next prompt.
    fn ask(&mut self, query: &str) {
        self.expect("?- ");
        self.press(&format!("{query}\r"));
        self.expect("\n");
    }

    fn status(mut self) -> Option<i32> {
        self.child.wait().unwrap().code()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

#[test]
fn answers_come_one_key_at_a_time() {
    let mut terminal = Terminal::open(|whylog| whylog);
    terminal.expect("`why.`");
    terminal.ask("member(X,");
    terminal.expect("|    ");
    terminal.press("[1, 2, 3, 4]).\r");
    for (shown, key) in [("X = 1 ", ";"), (";\nX = 2 ", " "), (";\nX = 3 ", "\r")] {
        terminal.expect(shown);
        terminal.press(key);
    }
    assert_eq!(terminal.expect("\n"), ".\n");
    terminal.expect("?- ");
    terminal.press("\x04");
    assert_eq!(terminal.status(), Some(0));
}

#[test]
fn predicates_and_files_are_completed() {
    let mut terminal = Terminal::open(|whylog| whylog.arg("-q"));
    terminal.ask("[examples/pan\t].");
    terminal.expect("true.");
    terminal.ask("shelf_f\tbarley, S).");
    terminal.expect("S = bottom");
}

#[test]
fn history_outlives_the_session() {
    let folder = tempfile::tempdir().unwrap();
    let history = folder.path().join("history");
    for keys in ["X is 6 * 7.", "\x1b[A"] {
        let mut terminal = Terminal::open(|whylog| whylog.env("WHYLOG_HISTORY", &history));
        terminal.ask(keys);
        terminal.expect("X = 42.");
    }
}

#[test]
fn a_long_run_shows_progress_and_an_interrupt_shows_the_loop() {
    let mut terminal = Terminal::open(|whylog| whylog.arg("tests/cli/transcripts/loops.pl"));
    terminal.ask("catch(spin, _, true).");
    terminal.expect("million inferences");
    kill(Pid::from_raw(terminal.child.id() as i32), Signal::SIGINT).unwrap();
    terminal.expect("interrupted");
    terminal.expect("spin :- spin.");
    terminal.ask("halt(7).");
    assert_eq!(terminal.status(), Some(7));
}

#[test]
fn the_tracer_waits_at_each_port() {
    let mut terminal = Terminal::open(|whylog| whylog.arg("examples/pantry.pl"));
    terminal.ask("trace, shelf_for(barley, bottom).");
    terminal.expect("Call: (1) shelf_for(barley, bottom) ? ");
    terminal.press("s");
    assert_eq!(terminal.expect(" ? "), "skip\n   Exit: (1) shelf_for(barley, bottom) ? ");
    terminal.press(" ");
    terminal.expect("true.");
    terminal.expect("[trace] ?- ");
}

#[test]
fn a_terminal_gets_colour_unless_told_otherwise() {
    let shown = |configure: fn(&mut Command) -> &mut Command| {
        let mut terminal = Terminal::open(configure);
        terminal.expect("?- ");
        terminal.press("Xs = a, Xs = b.\r");
        terminal.expect("slice")
    };
    let coloured = shown(|whylog| whylog.env_remove("NO_COLOR"));
    assert!(coloured.contains("\x1b[36mXs\x1b[0m") && coloured.contains("\x1b[1;31mfalse."));
    assert!(!shown(|whylog| whylog).contains("\x1b[0m"));
}
