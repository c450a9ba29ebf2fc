//! whylog as a WebAssembly module. `page/engine.ts` is the other side of this interface.
//!
//! The host writes a command as JSON into the buffer that [`reserve`] gives, and calls [`obey`].
//! Output and the reply come back as JSON messages. An instance serves one run and is then thrown
//! away, because WebAssembly never gives memory back.

mod commands;
mod host;

use std::cell::RefCell;

use serde_json::json;

thread_local! {
    static COMMAND: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
}

/// The address of a buffer for a command of `length` bytes.
#[unsafe(no_mangle)]
pub extern "C" fn reserve(length: usize) -> *mut u8 {
    COMMAND.with_borrow_mut(|command| {
        command.resize(length, 0);
        command.as_mut_ptr()
    })
}

/// Carries out the command in the buffer, and sends one reply.
#[unsafe(no_mangle)]
pub extern "C" fn obey() {
    std::panic::set_hook(Box::new(|panic| {
        host::send(&json!({"kind": "panic", "message": panic.to_string()}));
    }));
    // The condition lets clippy check this package for the host.
    #[cfg(target_family = "wasm")]
    whylog::set_clock(host::clock);
    let command = serde_json::from_slice(&COMMAND.take()).expect("a command is JSON");
    host::send(&commands::reply_to(&command));
}
