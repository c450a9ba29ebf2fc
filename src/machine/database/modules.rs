//! Modules: the name spaces of predicates.

/// An index, above a bit that is set if the module is one of whylog's own libraries.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub struct ModuleId(u32);

impl ModuleId {
    pub const USER: ModuleId = ModuleId(0);
    pub const SYSTEM: ModuleId = ModuleId(1 << 1 | 1);

    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize >> 1
    }

    /// True for whylog's own code, which explanations never show and repairs never edit.
    #[inline(always)]
    pub fn is_library(self) -> bool {
        self.0 & 1 == 1
    }
}
