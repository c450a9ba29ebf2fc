//! Standard input, shared by the toplevel, the debugger's questions and the program's `read/1`.
//!
//! What has been typed or pasted ahead waits in one queue, from which all of them read first.

use std::collections::VecDeque;
use std::io::{self, BufRead, IsTerminal, Read};
use std::sync::{Mutex, MutexGuard, PoisonError};

use whylog::Interrupter;

use super::screen::Screen;

pub const CTRL_C: u8 = 3;
pub const CTRL_D: u8 = 4;
const ESCAPE: u8 = 0x1b;

static TYPED_AHEAD: Mutex<VecDeque<u8>> = Mutex::new(VecDeque::new());

fn typed_ahead() -> MutexGuard<'static, VecDeque<u8>> {
    TYPED_AHEAD.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn keep_for_later(bytes: &[u8]) {
    typed_ahead().extend(bytes);
}

/// What the queue holds up to the end of a line.
pub enum Queued {
    /// A whole line, with its line feed.
    Line(Vec<u8>),
    /// The start of a line, which may be empty.
    Start(Vec<u8>),
    EndOfFile,
}

pub fn take_queued() -> Queued {
    let mut queue = typed_ahead();
    match queue.iter().position(|&byte| matches!(byte, b'\n' | CTRL_D)) {
        Some(0) if queue[0] == CTRL_D => {
            queue.pop_front();
            Queued::EndOfFile
        }
        Some(end) => {
            let length = end + usize::from(queue[end] == b'\n');
            let mut line = Vec::from_iter(queue.drain(..length).take(end));
            line.push(b'\n');
            Queued::Line(line)
        }
        None => Queued::Start(queue.drain(..).collect()),
    }
}

/// The next line, which is empty at the end of the input. On a terminal, Ctrl-C makes it an error.
pub fn read_line(interrupter: &Interrupter) -> io::Result<Vec<u8>> {
    let (mut line, is_whole) = match take_queued() {
        Queued::EndOfFile => return Ok(Vec::new()),
        Queued::Line(line) => (line, true),
        Queued::Start(start) => (start, false),
    };
    if !line.is_empty() {
        Screen::Output.print(&String::from_utf8_lossy(&line));
    }
    if !is_whole {
        if io::stdin().is_terminal() {
            wait_for_line(interrupter)?;
        }
        io::stdin().lock().read_until(b'\n', &mut line)?;
    }
    Ok(line)
}

/// The program's `user_input` on a terminal.
pub struct Terminal {
    interrupter: Interrupter,
    unread: VecDeque<u8>,
}

impl Terminal {
    pub fn new(interrupter: Interrupter) -> Terminal {
        Terminal { interrupter, unread: VecDeque::new() }
    }
}

impl Read for Terminal {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.unread.is_empty() {
            self.unread = read_line(&self.interrupter)?.into();
        }
        self.unread.read(buffer)
    }
}

/// The next key, or Ctrl-D if there will be none. `prompt` runs once keys are no longer echoed,
/// and says whether it could be shown.
///
/// If several characters are waiting and the first is not `;`, they are the start of the next
/// query. They are left for it, and the key is Enter.
pub fn read_key(prompt: impl FnOnce() -> bool) -> u8 {
    if !wait_for_keys(prompt) {
        return CTRL_D;
    }
    let mut queue = typed_ahead();
    let first_line = queue.iter().take_while(|&&byte| byte != b'\n').count();
    match queue.front().copied() {
        Some(ESCAPE) => queue.drain(..).next().unwrap_or(ESCAPE),
        Some(key) if first_line > 1 && !matches!(key, b';' | b' ' | CTRL_C) => b'\n',
        Some(key) => {
            // A key that was pasted on a line of its own takes the end of that line with it.
            let length = if first_line == 1 && queue.len() > 1 { 2 } else { 1 };
            queue.drain(..length);
            key
        }
        None => CTRL_D,
    }
}

/// A signal does not end a read, so the wait is cut into pieces between which the flag is looked at.
#[cfg(unix)]
fn wait_for_line(interrupter: &Interrupter) -> io::Result<()> {
    use std::os::fd::AsFd;

    use nix::poll::{PollFd, PollFlags, poll};

    const MILLISECONDS: u8 = 30;
    let terminal = io::stdin();
    loop {
        let ready = poll(&mut [PollFd::new(terminal.as_fd(), PollFlags::POLLIN)], MILLISECONDS);
        if interrupter.withdraw() {
            interrupter.interrupt();
            // The terminal has echoed `^C`.
            Screen::Error.print("\n");
            return Err(io::Error::other("interrupted"));
        } else if !matches!(ready, Ok(0) | Err(nix::Error::EINTR)) {
            return Ok(());
        }
    }
}

#[cfg(not(unix))]
fn wait_for_line(_: &Interrupter) -> io::Result<()> {
    Ok(())
}

/// Shows the prompt, and makes sure that the queue has a key. False if that has failed.
#[cfg(unix)]
fn wait_for_keys(prompt: impl FnOnce() -> bool) -> bool {
    use nix::sys::termios::{LocalFlags, SetArg, SpecialCharacterIndices, tcgetattr, tcsetattr};

    let terminal = io::stdin();
    let Ok(usual) = tcgetattr(&terminal) else { return false };
    let mut raw = usual.clone();
    raw.local_flags.remove(LocalFlags::ICANON | LocalFlags::ECHO | LocalFlags::ISIG);
    raw.control_chars[SpecialCharacterIndices::VMIN as usize] = 1;
    raw.control_chars[SpecialCharacterIndices::VTIME as usize] = 0;
    let mut is_open = tcsetattr(&terminal, SetArg::TCSANOW, &raw).is_ok() && prompt();
    let mut bytes = [0; 4096];
    while is_open && typed_ahead().is_empty() {
        // Not through `Stdin`, whose buffer would keep the next query from the line editor.
        match nix::unistd::read(&terminal, &mut bytes) {
            Ok(length @ 1..) => keep_for_later(&bytes[..length]),
            Err(nix::Error::EINTR) => {}
            _ => is_open = false,
        }
    }
    tcsetattr(&terminal, SetArg::TCSANOW, &usual).is_ok() && is_open
}

#[cfg(not(unix))]
fn wait_for_keys(prompt: impl FnOnce() -> bool) -> bool {
    let line = prompt().then(|| io::stdin().lines().next()?.ok()).flatten();
    line.map(|line| keep_for_later(format!("{line}\n").as_bytes())).is_some()
}

/// Makes a read from the terminal return at once if nothing has been typed, until the line editor
/// restores the terminal's settings. Says whether that has worked.
#[cfg(unix)]
pub fn stop_waiting() -> bool {
    use nix::sys::termios::{SetArg, SpecialCharacterIndices, tcgetattr, tcsetattr};

    let set = tcgetattr(io::stdin()).and_then(|mut settings| {
        settings.control_chars[SpecialCharacterIndices::VMIN as usize] = 0;
        settings.control_chars[SpecialCharacterIndices::VTIME as usize] = 0;
        tcsetattr(io::stdin(), SetArg::TCSANOW, &settings)
    });
    set.is_ok()
}

#[cfg(not(unix))]
pub fn stop_waiting() -> bool {
    false
}
