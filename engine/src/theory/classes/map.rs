//! How the classes nest. Two chains cross, and rigorous and serial schedules lie in their innermost corner.

use super::Classification;
use super::verdicts::Verdicts;
use crate::model::classes::Class;

/// A part of the map in which every verdict is the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Region {
    /// How many classes of [`Region::BY_ORDER`] hold, and how many of [`Region::BY_RECOVERY`].
    pub order: usize,
    pub recovery: usize,
    /// It lies here, and has the fewest reads and writes of those in which two or more transactions all commit.
    pub example: &'static str,
}

const fn region(order: usize, recovery: usize, example: &'static str) -> Region {
    Region { order, recovery, example }
}

impl Region {
    /// Each class lies inside the one before.
    pub const BY_ORDER: &[Class] = &[Class::ViewSerializable, Class::ConflictSerializable, Class::TwoPhaseLockable];
    /// The same. The last two also lie inside all of `BY_ORDER`.
    pub const BY_RECOVERY: &[Class] =
        &[Class::Recoverable, Class::Cascadeless, Class::Strict, Class::Rigorous, Class::Serial];

    pub const ALL: &[Self] = &[
        region(0, 0, "r1(X) w2(X) r1(X) c1 c2"),
        region(0, 1, "w1(X) r2(X) w1(X) c1 c2"),
        region(0, 2, "w1(X) w2(X) c2 r1(X) c1"),
        region(0, 3, "r1(X) w2(X) c2 r1(X) c1"),
        region(1, 0, "w1(X) r2(X) w3(X) c3 w2(X) c2 c1"),
        region(1, 1, "w1(X) r2(X) c1 w3(X) c3 w2(X) c2"),
        region(1, 2, "w1(X) w2(X) c2 w1(X) c1"),
        region(1, 3, "w1(X) c1 r2(X) w3(X) c3 w2(X) c2"),
        region(2, 0, "w1(X) r2(X) c2 r1(X) c1"),
        region(2, 1, "w1(X) r2(X) r1(X) c1 c2"),
        region(2, 2, "w1(X) w2(X) c2 w3(Y) c3 r1(Y) c1"),
        region(2, 3, "r1(X) w2(X) c2 w3(Y) c3 r1(Y) c1"),
        region(3, 0, "w1(X) r2(X) c2 c1"),
        region(3, 1, "w1(X) r2(X) c1 c2"),
        region(3, 2, "w1(X) w2(X) c1 c2"),
        region(3, 3, "r1(X) w2(X) c1 c2"),
        region(3, 4, "r1(X) r2(X) c1 c2"),
        region(3, 5, "w1(X) c1 r2(X) c2"),
    ];
}

impl Classification {
    /// Its region, or two where view-serializability is undecided.
    ///
    /// The nesting assumes that everyone ends, and shared locks. A serial schedule that is unfinished need not be
    /// rigorous, nor a rigorous one lockable with simple locks. Such a one lies where the wider classes put it.
    pub fn regions(&self) -> impl Iterator<Item = &'static Region> + use<> {
        self.verdicts.regions()
    }
}

impl Verdicts {
    pub fn regions(self) -> impl Iterator<Item = &'static Region> {
        let depth = |chain: &[Class], undecided| {
            chain.iter().take_while(|&&class| self.holds(class).unwrap_or(undecided)).count()
        };
        let order = depth(Region::BY_ORDER, false)..=depth(Region::BY_ORDER, true);
        let deepest = if *order.start() == Region::BY_ORDER.len() { Region::BY_RECOVERY.len() } else { 3 };
        let recovery = depth(Region::BY_RECOVERY, false).min(deepest);
        Region::ALL.iter().filter(move |region| order.contains(&region.order) && region.recovery == recovery)
    }
}
