//! Reading one key from the terminal, without waiting for Enter.

pub const CTRL_C: char = '\x03';
pub const CTRL_D: char = '\x04';

/// The next key, or Ctrl-D if there will be none. `prompt` runs once keys are no longer echoed,
/// and says whether it could be shown.
#[cfg(unix)]
pub fn read_key(prompt: impl FnOnce() -> bool) -> char {
    use nix::sys::termios::{LocalFlags, SetArg, SpecialCharacterIndices, tcgetattr, tcsetattr};

    let terminal = std::io::stdin();
    let Ok(usual) = tcgetattr(&terminal) else { return CTRL_D };
    let mut raw = usual.clone();
    raw.local_flags.remove(LocalFlags::ICANON | LocalFlags::ECHO | LocalFlags::ISIG);
    raw.control_chars[SpecialCharacterIndices::VMIN as usize] = 1;
    raw.control_chars[SpecialCharacterIndices::VTIME as usize] = 0;
    let mut byte = [0];
    let read = tcsetattr(&terminal, SetArg::TCSANOW, &raw).and_then(|()| {
        if !prompt() {
            return Ok(0);
        }
        loop {
            // Not through `Stdin`, whose buffer would keep the next query from the line editor.
            match nix::unistd::read(&terminal, &mut byte) {
                Err(nix::Error::EINTR) => {}
                read => break read,
            }
        }
    });
    let restored = tcsetattr(&terminal, SetArg::TCSANOW, &usual);
    if read == Ok(1) && restored.is_ok() { char::from(byte[0]) } else { CTRL_D }
}

/// The first character of the next line, or Ctrl-D if there is none.
#[cfg(not(unix))]
pub fn read_key(prompt: impl FnOnce() -> bool) -> char {
    let line = prompt().then(|| std::io::stdin().lines().next()?.ok()).flatten();
    line.map_or(CTRL_D, |line| line.chars().next().unwrap_or('\n'))
}
