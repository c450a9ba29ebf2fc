//! What the page provides: a clock, a way to send messages, and the Stop button.

use std::io::{self, Write};
use std::sync::OnceLock;
use std::time::Duration;

use serde_json::{Value, json};
use whylog::{Engine, Interrupter};

/// A page cannot show much more output than this many bytes.
const MOST_OUTPUT: usize = 200_000;

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    /// Milliseconds since 1970.
    safe fn now() -> f64;
    /// Reads a message of UTF-8.
    safe fn receive(address: *const u8, length: usize);
    /// True once for each time that Stop is pressed.
    safe fn should_stop() -> bool;
}

static INTERRUPTER: OnceLock<Interrupter> = OnceLock::new();

pub fn send(message: &Value) {
    let text = message.to_string();
    receive(text.as_ptr(), text.len());
}

/// A program that sleeps makes no progress but reads the clock, so this looks for Stop too.
#[cfg_attr(not(target_family = "wasm"), expect(dead_code))]
pub fn clock() -> Duration {
    heed_stop();
    Duration::from_secs_f64(now() / 1000.0)
}

fn heed_stop() {
    if let Some(interrupter) = INTERRUPTER.get().filter(|_| should_stop()) {
        interrupter.interrupt();
    }
}

/// Sends the engine's output to the page, and lets the page stop it.
pub fn connect(engine: &mut Engine) {
    engine.set_input(io::empty());
    engine.set_output(Output::default(), true);
    engine.set_error_output(Output::default());
    INTERRUPTER.get_or_init(|| engine.interrupter());
    engine.on_progress(|_| heed_stop());
}

#[derive(Default)]
struct Output {
    written: usize,
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if let Some(room) = MOST_OUTPUT.checked_sub(self.written) {
            let mut text = String::from_utf8_lossy(&bytes[..bytes.len().min(room)]).into_owned();
            if bytes.len() > room {
                text += "\n... the rest of the output is not shown\n";
            }
            self.written += bytes.len();
            send(&json!({"kind": "output", "text": text}));
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
