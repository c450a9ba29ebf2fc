//! The time of day, elapsed time, processor time and sleep, on every platform.
//!
//! In a browser the standard library has no clock and panics when asked for one, so the rest of
//! the crate reads the time only through this module.

#[cfg(not(all(target_family = "wasm", target_os = "unknown")))]
mod platform {
    use std::time::{Duration, SystemTime};

    pub use std::thread::sleep;
    pub use std::time::Instant;

    pub fn since_1970() -> Duration {
        SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default()
    }
}

#[cfg(all(target_family = "wasm", target_os = "unknown"))]
mod platform {
    use std::ops::{Add, Sub};
    use std::sync::OnceLock;
    use std::time::Duration;

    static CLOCK: OnceLock<fn() -> Duration> = OnceLock::new();

    /// Gives every engine its clock, on `wasm32-unknown-unknown`, which has none of its own.
    ///
    /// `since_1970` must never go back. Only the first call counts. Until then time stands still:
    /// no time limit is reached, and `sleep/1` does not end.
    pub fn set_clock(since_1970: fn() -> Duration) {
        CLOCK.get_or_init(|| since_1970);
    }

    pub fn since_1970() -> Duration {
        CLOCK.get().map_or(Duration::ZERO, |clock| clock())
    }

    /// WebAssembly without threads cannot block, so this watches the clock.
    pub fn sleep(length: Duration) {
        let start = Instant::now();
        while start.elapsed() < length {}
    }

    /// Stands in for [`std::time::Instant`].
    #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
    pub struct Instant(Duration);

    impl Instant {
        pub fn now() -> Instant {
            Instant(since_1970())
        }

        pub fn elapsed(&self) -> Duration {
            Instant::now() - *self
        }

        pub fn checked_add(&self, length: Duration) -> Option<Instant> {
            self.0.checked_add(length).map(Instant)
        }

        pub fn saturating_duration_since(&self, earlier: Instant) -> Duration {
            self.0.saturating_sub(earlier.0)
        }
    }

    impl Add<Duration> for Instant {
        type Output = Instant;

        fn add(self, length: Duration) -> Instant {
            Instant(self.0.saturating_add(length))
        }
    }

    impl Sub for Instant {
        type Output = Duration;

        fn sub(self, earlier: Instant) -> Duration {
            self.saturating_duration_since(earlier)
        }
    }
}

pub use platform::*;

/// The processor time that the process has used.
#[cfg(any(unix, windows))]
pub fn cpu_time() -> std::time::Duration {
    cpu_time::ProcessTime::try_now().map(|time| time.as_duration()).unwrap_or_default()
}

/// Where the system does not tell the processor time, the time since the first call stands in.
#[cfg(not(any(unix, windows)))]
pub fn cpu_time() -> std::time::Duration {
    static START: std::sync::LazyLock<Instant> = std::sync::LazyLock::new(Instant::now);
    START.elapsed()
}
