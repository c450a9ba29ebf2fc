//! A machine's source of random numbers.

use dashu_int::UBig;
use dashu_int::ops::BitTest;

/// Seeded differently in each run, unless the program sets a seed.
#[derive(Clone, Default, PartialEq)]
pub struct Random(fastrand::Rng);

impl Random {
    pub fn with_seed(seed: u64) -> Random {
        Random(fastrand::Rng::with_seed(seed))
    }

    /// A float between 0 and 1, both excluded.
    pub(super) fn fraction(&mut self) -> f64 {
        const STEPS: u64 = 1 << f64::MANTISSA_DIGITS;
        self.0.u64(1..STEPS) as f64 / STEPS as f64
    }

    /// An integer from 0 up to a positive `limit`, which is excluded.
    pub(super) fn below(&mut self, limit: &UBig) -> UBig {
        if let Ok(limit) = u64::try_from(limit) {
            return self.0.u64(..limit).into();
        }
        let mut bytes = vec![0; limit.bit_len().div_ceil(8)];
        loop {
            self.0.fill(&mut bytes);
            let mut candidate = UBig::from_le_bytes(&bytes);
            candidate.clear_high_bits(limit.bit_len());
            if candidate < *limit {
                return candidate;
            }
        }
    }
}
