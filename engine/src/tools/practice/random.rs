//! The only source of chance. Links depend on every number that it gives, so it is our own (SplitMix64), and nothing
//! in it depends on the width of `usize`.

#[derive(Clone)]
pub struct Random(u64);

impl Random {
    pub fn new(seed: &str) -> Self {
        Self(0).with(seed)
    }

    /// Another source, which depends on this one and on `word` alone.
    pub fn with(&self, word: &str) -> Self {
        let mut random = self.clone();
        for byte in word.bytes().chain([u8::MAX]) {
            random.0 = random.next() ^ u64::from(byte);
        }
        random
    }

    pub fn with_number(&self, number: usize) -> Self {
        Self(self.clone().next() ^ number as u64)
    }

    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }

    pub fn below(&mut self, bound: usize) -> usize {
        (self.next() % bound as u64) as usize
    }

    pub fn one_in(&mut self, times: usize) -> bool {
        self.below(times) == 0
    }

    /// The numbers below `count`, in any order.
    pub fn shuffled(&mut self, count: usize) -> alloc::vec::Vec<usize> {
        let mut order = alloc::vec::Vec::new();
        for number in 0..count {
            order.insert(self.below(number + 1), number);
        }
        order
    }
}

/// Chance for one exercise. What it is to be like is drawn from a shuffled deck, so that a short set is varied and its
/// answers are fairly mixed.
pub struct Generator {
    pub random: Random,
    /// The same for all exercises of one subject in a set.
    shuffler: Random,
    /// How many of those come before this one.
    turn: usize,
}

impl Generator {
    pub fn new(shuffler: Random, turn: usize) -> Self {
        Self { random: shuffler.with("exercise").with_number(turn), shuffler, turn }
    }

    pub fn card<T: Copy>(&self, deck: &[T]) -> T {
        deck[self.shuffler.with_number(self.turn / deck.len()).shuffled(deck.len())[self.turn % deck.len()]]
    }

    /// Half of every six are yes, so that the last answer does not tell the next.
    pub fn verdict(&self) -> bool {
        Self::new(self.shuffler.with("verdict"), self.turn).card(&[true, false, true, false, true, false])
    }
}
