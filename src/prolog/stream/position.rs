//! How far a stream has been read or written.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub characters: usize,
    /// From 1.
    pub line: usize,
    /// From 0.
    pub column: usize,
    /// The offset in the file.
    pub bytes: u64,
}

impl Default for Position {
    fn default() -> Position {
        Position { characters: 0, line: 1, column: 0, bytes: 0 }
    }
}

impl Position {
    /// Moves past a text that takes so many bytes of the file.
    pub fn advance(&mut self, text: &str, bytes: usize) {
        self.bytes += bytes as u64;
        for character in text.chars() {
            self.characters += 1;
            self.line += usize::from(character == '\n');
            self.column = column_after(self.column, character);
        }
    }
}

/// Where a screen's cursor is after it has shown a character at `column`.
pub fn column_after(column: usize, character: char) -> usize {
    match character {
        '\n' | '\r' => 0,
        '\t' => (column | 7) + 1,
        '\x08' => column.saturating_sub(1),
        _ => column + 1,
    }
}
