//! A set and a map that are sorted lists. A B-tree adds some 2 kB to the download for each type of key and value, and
//! is no faster at the sizes that a scenario can have.

use alloc::vec::Vec;

#[derive(Clone, Debug)]
pub struct SortedSet<K>(Vec<K>);

#[derive(Clone, Debug)]
pub struct SortedMap<K, V> {
    /// Apart from the values, so that all maps with one type of key share their search.
    keys: Vec<K>,
    values: Vec<V>,
}

impl<K: Ord> SortedSet<K> {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn contains(&self, key: &K) -> bool {
        self.0.binary_search(key).is_ok()
    }

    /// Whether it is new.
    pub fn insert(&mut self, key: K) -> bool {
        self.0.binary_search(&key).map_err(|place| self.0.insert(place, key)).is_err()
    }

    pub fn iter(&self) -> impl Iterator<Item = &K> {
        self.0.iter()
    }
}

impl<K: Ord + Copy, V> SortedMap<K, V> {
    pub fn get(&self, key: K) -> Option<&V> {
        Some(&self.values[self.keys.binary_search(&key).ok()?])
    }

    pub fn get_or_default(&mut self, key: K) -> &mut V
    where
        V: Default,
    {
        let place = self.keys.binary_search(&key).unwrap_or_else(|place| self.add(place, key, V::default()));
        &mut self.values[place]
    }

    /// Gives the value that it replaces.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        match self.keys.binary_search(&key) {
            Ok(place) => return Some(core::mem::replace(&mut self.values[place], value)),
            Err(place) => self.add(place, key, value),
        };
        None
    }

    pub fn remove(&mut self, key: K) -> Option<V> {
        let place = self.keys.binary_search(&key).ok()?;
        self.keys.remove(place);
        Some(self.values.remove(place))
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (K, &V)> {
        self.keys.iter().copied().zip(&self.values)
    }

    pub fn values_mut(&mut self) -> &mut [V] {
        &mut self.values
    }

    fn add(&mut self, place: usize, key: K, value: V) -> usize {
        self.keys.insert(place, key);
        self.values.insert(place, value);
        place
    }
}

impl<K> Default for SortedSet<K> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<K, V> Default for SortedMap<K, V> {
    fn default() -> Self {
        Self { keys: Vec::new(), values: Vec::new() }
    }
}

impl<K: Ord> Extend<K> for SortedSet<K> {
    fn extend<I: IntoIterator<Item = K>>(&mut self, keys: I) {
        for key in keys {
            self.insert(key);
        }
    }
}

impl<K: Ord> FromIterator<K> for SortedSet<K> {
    fn from_iter<I: IntoIterator<Item = K>>(keys: I) -> Self {
        let mut set = Self::default();
        set.extend(keys);
        set
    }
}

impl<K> IntoIterator for SortedSet<K> {
    type Item = K;
    type IntoIter = alloc::vec::IntoIter<K>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<K> From<SortedSet<K>> for Vec<K> {
    fn from(set: SortedSet<K>) -> Self {
        set.0
    }
}
