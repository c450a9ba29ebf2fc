//! Finding the Nth character of a text in constant time.

use std::collections::VecDeque;
use std::sync::Arc;

use super::text_arguments::Text;
use crate::machine::{Exception, Machine};
use crate::prolog::State;

/// Indexing a text this short is quicker than looking for its index.
const SHORT_TEXT_BYTES: usize = 256;
const TEXTS_REMEMBERED: usize = 4;

#[derive(Clone)]
pub struct IndexedText {
    pub text: Text,
    /// Where each character starts and where the last one ends, unless all are ASCII.
    offsets: Option<Arc<Vec<usize>>>,
}

/// The long texts that were indexed last. Holding them keeps their addresses from being reused.
#[derive(Default)]
pub struct RecentTexts(VecDeque<IndexedText>);

impl IndexedText {
    pub fn of(machine: &mut Machine, text: Text) -> Result<IndexedText, Exception> {
        if text.len() <= SHORT_TEXT_BYTES {
            return Ok(IndexedText::new(text));
        }
        let RecentTexts(recent) = &mut State::of(machine).recent_texts;
        if let Some(known) = recent.iter().find(|known| std::ptr::eq::<str>(&*known.text, &*text)) {
            return Ok(known.clone());
        }
        recent.truncate(TEXTS_REMEMBERED - 1);
        if !text.is_ascii() {
            machine.require_room(text.len().saturating_mul(2 * size_of::<usize>()))?;
        }
        let indexed = IndexedText::new(text);
        State::of(machine).recent_texts.0.push_front(indexed.clone());
        Ok(indexed)
    }

    fn new(text: Text) -> IndexedText {
        let starts = text.char_indices().map(|(offset, _)| offset);
        let offsets = (!text.is_ascii()).then(|| Arc::new(starts.chain([text.len()]).collect()));
        IndexedText { text, offsets }
    }

    /// In characters.
    pub fn length(&self) -> usize {
        self.offsets.as_ref().map_or(self.text.len(), |offsets| offsets.len() - 1)
    }

    /// The `length` characters from `start` on, which must exist.
    pub fn part(&self, start: usize, length: usize) -> &str {
        let offset = |at: usize| self.offsets.as_ref().map_or(at, |offsets| offsets[at]);
        &self.text[offset(start)..offset(start + length)]
    }

    /// The first position from `start` on where `wanted` occurs.
    pub fn find(&self, wanted: &str, start: usize) -> Option<usize> {
        let rest = self.part(start.min(self.length()), self.length().checked_sub(start)?);
        let skipped = &rest[..rest.find(wanted)?];
        Some(start + if self.offsets.is_some() { skipped.chars().count() } else { skipped.len() })
    }
}
