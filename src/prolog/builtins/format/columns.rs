//! The text that `format/2` builds, with its column stops.

use crate::prolog::stream::Position;

pub struct Columns {
    text: String,
    position: Position,
    /// The column of the last stop on this line.
    last_stop: usize,
    /// Where padding may go since the last stop, and with what.
    fills: Vec<(usize, char)>,
}

impl Columns {
    pub fn starting_at(column: usize) -> Columns {
        let position = Position { column, ..Position::default() };
        Columns { text: String::new(), position, last_stop: 0, fills: Vec::new() }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn column(&self) -> usize {
        self.position.column
    }

    pub fn last_stop(&self) -> usize {
        self.last_stop
    }

    pub fn push(&mut self, text: &str) {
        let line = self.position.line;
        self.position.advance(text);
        self.text.push_str(text);
        if self.position.line != line {
            self.last_stop = 0;
            self.fills.clear();
        }
    }

    pub fn fill(&mut self, character: char) {
        self.fills.push((self.text.len(), character));
    }

    /// Pads the text to reach `column`. Fills share the padding, the later ones taking what is
    /// left over; without any, spaces follow the text.
    pub fn stop_at(&mut self, column: usize) {
        if self.fills.is_empty() {
            self.fill(' ');
        }
        let (padding, fills) = (column.saturating_sub(self.column()), self.fills.len());
        for (from_last, (at, character)) in self.fills.drain(..).rev().enumerate() {
            let share = padding / fills + usize::from(from_last < padding % fills);
            self.text.insert_str(at, &character.to_string().repeat(share));
        }
        self.position.column += padding;
        self.last_stop = self.column();
    }
}
