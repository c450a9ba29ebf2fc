//! Sets of integers as lists of intervals.

use std::fmt;

use smallvec::{SmallVec, smallvec};

use super::Int;

/// The least and the greatest value, both included.
pub type Interval = (Int, Int);

/// The intervals are in ascending order, none is empty, and no two touch.
#[derive(Clone, PartialEq, Eq, Debug, Default)]
pub struct Domain(pub(super) SmallVec<[Interval; 2]>);

impl Domain {
    pub fn all() -> Domain {
        Domain::range(Int::Inf, Int::Sup)
    }

    pub fn range(low: Int, high: Int) -> Domain {
        let is_empty = low > high || low == Int::Sup || high == Int::Inf;
        Domain(if is_empty { SmallVec::new() } else { smallvec![(low, high)] })
    }

    /// The union of intervals in any order. Empty ones are passed over.
    pub fn union_of(intervals: impl IntoIterator<Item = Interval>) -> Domain {
        let mut sorted: SmallVec<[Interval; 8]> = intervals.into_iter().collect();
        sorted.retain(|(low, high)| low <= high);
        sorted.sort_unstable_by(|one, other| one.0.cmp(&other.0));
        let mut domain = Domain::default();
        for (low, high) in sorted {
            match domain.0.last_mut() {
                Some((_, end)) if low <= &*end + 1 => *end = high.max(end.clone()),
                _ => domain.0.push((low, high)),
            }
        }
        domain
    }

    pub fn of_values(values: impl IntoIterator<Item = Int>) -> Domain {
        Domain::union_of(values.into_iter().map(|value| (value.clone(), value)))
    }

    pub fn intervals(&self) -> &[Interval] {
        &self.0
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The least value; `sup` if there is none.
    pub fn lower(&self) -> Int {
        self.0.first().map_or(Int::Sup, |interval| interval.0.clone())
    }

    /// The greatest value; `inf` if there is none.
    pub fn upper(&self) -> Int {
        self.0.last().map_or(Int::Inf, |interval| interval.1.clone())
    }

    pub fn size(&self) -> Int {
        self.0.iter().fold(Int::ZERO, |size, (low, high)| &(&size + &(high - low)) + 1)
    }

    /// The place of the first interval that does not lie below `value`.
    pub(super) fn place(&self, value: &Int) -> usize {
        self.0.partition_point(|(_, high)| high < value)
    }

    pub fn contains(&self, value: &Int) -> bool {
        self.0.get(self.place(value)).is_some_and(|(low, _)| low <= value)
    }

    /// The values of a finite domain, in ascending order.
    pub fn values(&self) -> impl Iterator<Item = Int> {
        self.0.iter().flat_map(|(low, high)| {
            std::iter::successors(Some(low.clone()), move |last| (last < high).then(|| last + 1))
        })
    }

    pub fn intersection(&self, other: &Domain) -> Domain {
        let (mut left, mut right) = (self.intervals(), other.intervals());
        let mut common = Domain::default();
        while let (Some(one), Some(other)) = (left.first(), right.first()) {
            let (low, high) = ((&one.0).max(&other.0), (&one.1).min(&other.1));
            if low <= high {
                common.0.push((low.clone(), high.clone()));
            }
            if one.1 < other.1 { left = &left[1..] } else { right = &right[1..] }
        }
        common
    }

    pub fn complement(&self) -> Domain {
        let lows = std::iter::once(Int::Inf).chain(self.0.iter().map(|(_, high)| high + 1));
        let highs = self.0.iter().map(|(low, _)| low - 1).chain([Int::Sup]);
        let gaps = lows.zip(highs).filter(|(low, high)| *low != Int::Sup && *high != Int::Inf);
        Domain(gaps.collect())
    }

    /// The union of what `image` makes of each interval.
    pub fn map(&self, image: impl Fn(&Int, &Int) -> Interval) -> Domain {
        Domain::union_of(self.0.iter().map(|(low, high)| image(low, high)))
    }

    pub fn shifted(&self, distance: &Int) -> Domain {
        self.map(|low, high| (low + distance, high + distance))
    }

    pub fn negated(&self) -> Domain {
        self.map(|low, high| (-high, -low))
    }

    pub fn union(&self, other: &Domain) -> Domain {
        Domain::union_of(self.0.iter().chain(&other.0).cloned())
    }
}

/// As `in/2` takes it: `1..3\/5`.
impl fmt::Display for Domain {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let gap = |value: &Int| if value.sign() < 0 && value.is_finite() { " " } else { "" };
        for (index, (low, high)) in self.0.iter().enumerate() {
            if index > 0 {
                write!(formatter, "\\/{}", gap(low))?;
            }
            write!(formatter, "{low}")?;
            if low != high {
                write!(formatter, "..{}{high}", gap(high))?;
            }
        }
        Ok(())
    }
}
