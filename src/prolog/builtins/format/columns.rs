//! The text that `format/2` builds, with its column stops. The columns are counted as SWI-Prolog
//! counts them, so that a table comes out the same in both.

use crate::prolog::stream::column_after;

pub struct Columns {
    text: String,
    /// The column that stops are measured from.
    column: usize,
    /// A length of the text, and the column that a screen has reached after that much of it.
    shown: (usize, usize),
    /// The column of the last stop, which may be on an earlier line.
    last_stop: usize,
    /// Where padding may go since the last stop, and with what.
    fills: Vec<(usize, char)>,
}

impl Columns {
    pub fn starting_at(column: usize) -> Columns {
        Columns { text: String::new(), column, shown: (0, column), last_stop: 0, fills: Vec::new() }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// The text before any that still waits for its padding.
    pub fn settled_text(&self) -> &str {
        &self.text[..self.fills.first().map_or(self.text.len(), |fill| fill.0)]
    }

    pub fn column(&self) -> usize {
        self.column
    }

    pub fn last_stop(&self) -> usize {
        self.last_stop
    }

    /// The column that the text of a term or a goal starts from. Unless it can go straight to the
    /// stream, it is measured as if it began a line.
    pub fn start_of_term(&mut self) -> usize {
        let (done, column) = self.shown;
        let settled = self.settled_text();
        self.shown = (settled.len(), settled[done..].chars().fold(column, column_after));
        if self.fills.is_empty() && self.shown.1 == self.column { self.column } else { 0 }
    }

    /// Adds the text of a term or a goal.
    pub fn push_term(&mut self, text: &str) {
        let start = self.start_of_term();
        self.column = self.column - start + text.chars().fold(start, column_after);
        self.text.push_str(text);
    }

    /// Adds any other text. A tab in it leads to a column just before a multiple of eight.
    pub fn push(&mut self, text: &str) {
        self.column = text.chars().fold(self.column, |column, character| match character {
            '\t' => (column + 1) | 7,
            _ => column_after(column, character),
        });
        self.text.push_str(text);
    }

    pub fn fill(&mut self, character: char) {
        self.fills.push((self.text.len(), character));
    }

    /// Pads the text to reach `column`. Fills share the padding; without any, spaces follow the
    /// text. What is left over goes to the middle fill, then to the one after it, the second before
    /// it, the third after it and so on. Text that has passed the column counts as ending there,
    /// so the next column keeps its width.
    pub fn stop_at(&mut self, column: usize) {
        if self.fills.is_empty() {
            self.fill(' ');
        }
        let (padding, fills) = (column.saturating_sub(self.column), self.fills.len());
        for (index, (at, character)) in self.fills.drain(..).enumerate().rev() {
            let turn = index.abs_diff(fills / 2);
            let is_wider = turn < padding % fills && (index > fills / 2) == (turn % 2 == 1);
            let share = padding / fills + usize::from(is_wider);
            self.text.insert_str(at, &character.to_string().repeat(share));
        }
        (self.column, self.last_stop) = (column, column);
    }
}
