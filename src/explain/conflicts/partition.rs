//! Classes of keys that have been joined: a union-find.

use std::hash::Hash;

use rustc_hash::FxHashMap;

pub struct Partition<K> {
    places: FxHashMap<K, usize>,
    /// Each place has its parent, and a root also the size of its class.
    links: Vec<(usize, usize)>,
}

impl<K> Default for Partition<K> {
    fn default() -> Self {
        Partition { places: FxHashMap::default(), links: Vec::new() }
    }
}

impl<K: Hash + Eq> Partition<K> {
    fn root(&self, mut place: usize) -> usize {
        while self.links[place].0 != place {
            place = self.links[place].0;
        }
        place
    }

    /// A number that the keys of one class share until the next join.
    pub fn class(&mut self, key: K) -> usize {
        let place = *self.places.entry(key).or_insert(self.links.len());
        if place == self.links.len() {
            self.links.push((place, 1));
        }
        self.root(place)
    }

    /// The same, if the key has been seen.
    pub fn existing_class(&self, key: K) -> Option<usize> {
        self.places.get(&key).map(|&place| self.root(place))
    }

    pub fn join(&mut self, one: K, other: K) {
        let mut roots = [self.class(one), self.class(other)];
        roots.sort_by_key(|&root| self.links[root].1);
        let [smaller, larger] = roots;
        if smaller != larger {
            self.links[smaller].0 = larger;
            self.links[larger].1 += self.links[smaller].1;
        }
    }
}
