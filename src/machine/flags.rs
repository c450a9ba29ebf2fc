//! The Prolog flags that the machine and the reader consult.

use crate::syntax::ReadOptions;

/// What a call of an unknown procedure does.
#[derive(Clone, Copy, PartialEq, Eq, Default)]
pub enum Unknown {
    #[default]
    Error,
    Fail,
    /// Fails like `Fail`; the explanation of the failure is the warning.
    Warning,
}

/// `occurs_check` is in the store, which needs it to unify.
#[derive(Clone, Default)]
pub struct Flags {
    /// Holds `iso`, `double_quotes` and `back_quotes`.
    pub reading: ReadOptions,
    pub unknown: Unknown,
    /// Set in a scratch engine, where asking for the time ends the run.
    pub has_no_clock: bool,
}

impl Flags {
    pub fn iso(&self) -> bool {
        self.reading.iso
    }
}
