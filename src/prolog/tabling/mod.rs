//! Tabling.

#[derive(Default)]
pub struct Tables;
