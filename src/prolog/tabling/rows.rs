//! A list of distinct keys in the order of their arrival: the answers of a table, or the calls
//! that have tables.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use crate::term::Cell;

/// A list of at most so many rows is searched without an index.
const FEW_ROWS: usize = 8;

#[derive(Clone, Copy)]
struct Row {
    start: usize,
    /// The cells after this many hold the values of moded arguments, which are not compared.
    key_length: u32,
    is_replaced: bool,
}

#[derive(Default)]
pub struct Rows {
    cells: Vec<Cell>,
    rows: Vec<Row>,
    /// The short hash and the number of each row that is not replaced.
    index: HashTable<(u32, u32)>,
}

fn short_hash(key: &[Cell]) -> u32 {
    FxBuildHasher.hash_one(key) as u32
}

fn spread(hash: u32) -> u64 {
    u64::from(hash).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

impl Rows {
    /// About how much memory a row of so many cells takes.
    pub fn bytes_of_row(cells: usize) -> usize {
        (cells * size_of::<Cell>() + size_of::<Row>()) * 3 / 2 + 16
    }

    pub fn len(&self) -> u32 {
        self.rows.len() as u32
    }

    pub fn is_replaced(&self, number: u32) -> bool {
        self.rows[number as usize].is_replaced
    }

    #[inline]
    pub fn cells(&self, number: u32) -> &[Cell] {
        let end = self.rows.get(number as usize + 1).map_or(self.cells.len(), |next| next.start);
        &self.cells[self.rows[number as usize].start..end]
    }

    #[inline]
    fn key(&self, number: u32) -> &[Cell] {
        let row = self.rows[number as usize];
        &self.cells[row.start..][..row.key_length as usize]
    }

    #[inline]
    pub fn find(&self, key: &[Cell]) -> Option<u32> {
        if self.rows.len() <= FEW_ROWS {
            return (0..self.len()).find(|&own| !self.is_replaced(own) && self.key(own) == key);
        }
        let hash = short_hash(key);
        let found = self.index.find(spread(hash), |own| own.0 == hash && self.key(own.1) == key);
        found.map(|own| own.1)
    }

    /// Adds a row whose key no other has, and gives its number.
    pub fn push(&mut self, cells: &[Cell], key_length: usize) -> u32 {
        let (start, number) = (self.cells.len(), self.len());
        self.rows.push(Row { start, key_length: key_length as u32, is_replaced: false });
        // To double would need more room than the machine makes sure of.
        if self.cells.capacity() - start < cells.len() {
            self.cells.reserve_exact(cells.len() + start / 2);
        }
        self.cells.extend_from_slice(cells);
        let unindexed = match (number as usize).cmp(&FEW_ROWS) {
            std::cmp::Ordering::Less => return number,
            std::cmp::Ordering::Equal => 0..=number,
            std::cmp::Ordering::Greater => number..=number,
        };
        for own in unindexed {
            if !self.is_replaced(own) {
                let hash = short_hash(self.key(own));
                self.index.insert_unique(spread(hash), (hash, own), |own| spread(own.0));
            }
        }
        number
    }

    /// Makes room for another row with this one's key. The row keeps its number.
    pub fn retire(&mut self, number: u32) {
        self.rows[number as usize].is_replaced = true;
        let hash = short_hash(self.key(number));
        if let Ok(entry) = self.index.find_entry(spread(hash), |own| own.1 == number) {
            entry.remove();
        }
    }

    /// Drops the index and the replaced rows. Nothing may be found or added afterwards.
    pub fn seal(&mut self) {
        self.index = HashTable::new();
        if self.rows.iter().any(|row| row.is_replaced) {
            let mut kept = Rows::default();
            for number in (0..self.len()).filter(|&number| !self.is_replaced(number)) {
                kept.rows.push(Row { start: kept.cells.len(), ..self.rows[number as usize] });
                kept.cells.extend_from_slice(self.cells(number));
            }
            *self = kept;
        }
    }
}
