//! Names that were read lately. Clauses repeat them, and the shared atom table takes a lock.

use crate::term::Atom;

#[derive(Default)]
pub struct RecentNames([Option<(&'static str, Atom)>; 32]);

impl RecentNames {
    pub fn intern(&mut self, text: &str) -> Atom {
        // Numbered names, each read once, share a slot and so evict nothing else.
        let slot = usize::from(text.bytes().next().unwrap_or_default()) + 5 * text.len();
        match &mut self.0[slot % 32] {
            Some((known, atom)) if *known == text => *atom,
            entry => {
                let atom = Atom::new(text);
                *entry = Some((atom.as_str(), atom));
                atom
            }
        }
    }
}
