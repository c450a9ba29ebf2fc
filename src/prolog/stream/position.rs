//! How far a stream has been read or written.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub characters: usize,
    /// From 1.
    pub line: usize,
    /// From 0.
    pub column: usize,
    /// The offset to return to: in the decoded text of an input, in the file of an output.
    pub bytes: usize,
}

impl Default for Position {
    fn default() -> Position {
        Position { characters: 0, line: 1, column: 0, bytes: 0 }
    }
}

impl Position {
    pub fn advance(&mut self, text: &str) {
        self.bytes += text.len();
        for character in text.chars() {
            self.characters += 1;
            self.line += usize::from(character == '\n');
            self.column = match character {
                '\n' | '\r' => 0,
                '\t' => (self.column | 7) + 1,
                '\x08' => self.column.saturating_sub(1),
                _ => self.column + 1,
            };
        }
    }
}
