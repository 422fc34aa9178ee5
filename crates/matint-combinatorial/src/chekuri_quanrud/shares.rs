//! The level, and the split of the rounded weights.

use matroid_core::Split;

use crate::search::layers::Subgraph;

/// The certificate's scale is an integer; this many extra bits keep its rounding negligible.
const PRECISION_BITS: u32 = 8;

/// Shares and the level are in units of 1/`steps` of a weight.
pub(super) struct Shares<'a> {
    pub(super) gains: &'a [i64],
    pub(super) steps: i128,
    pub(super) level: i128,
    /// They add up to the rounded weight plus the excess.
    pub(super) split: [Vec<i128>; 2],
    pub(super) excess: Vec<i128>,
    /// The level at which the lazy variant froze each element; 0 if it has not.
    pub(super) frozen_at: Vec<i128>,
    /// The step of the lightest element. No finer one is needed.
    least_step: i128,
}

impl<'a> Shares<'a> {
    /// The gains must be positive.
    pub(super) fn new(gains: &'a [i64], steps: usize) -> Self {
        let (n, steps) = (gains.len(), steps as i128);
        let top = gains.iter().max().map_or(0, |&gain| (gain as u64).next_power_of_two());
        let mut shares = Self {
            gains,
            steps,
            level: steps * i128::from(top),
            split: [Vec::new(), vec![0; n]],
            excess: vec![0; n],
            frozen_at: vec![0; n],
            least_step: gains.iter().min().map_or(1, |gain| 1 << gain.ilog2()),
        };
        shares.split[0] = (0..n).map(|element| shares.rounded(element)).collect();
        shares
    }

    /// The weight, rounded down to a value that the level passes through.
    pub(super) fn rounded(&self, element: usize) -> i128 {
        let gain = self.gains[element];
        (self.steps * i128::from(gain)) >> gain.ilog2() << gain.ilog2()
    }

    /// The power of two that takes the level through this scale in `steps` steps.
    pub(super) fn step(&self) -> i128 {
        let step = ((self.level - 1) / self.steps).checked_ilog2().map_or(0, |power| 1 << power);
        self.least_step.max(step)
    }

    /// The level at which the step next halves, or 0.
    pub(super) fn end_of_scale(&self) -> i128 {
        let step = self.step();
        if step > self.least_step { self.steps * step } else { 0 }
    }

    /// Freezes the elements that weigh over `steps` times what the level can still add or take.
    pub(super) fn freeze_heavy(&mut self) {
        for (frozen_at, &gain) in self.frozen_at.iter_mut().zip(self.gains) {
            if *frozen_at == 0 && i128::from(gain) > self.level {
                *frozen_at = self.level;
            }
        }
    }

    pub(super) fn is_frozen(&self, element: usize) -> bool {
        self.frozen_at[element] > 0
    }

    /// The shares as if frozen elements had been pushed out of the search's reach: members gain in
    /// the second matroid, and outsiders lose in the first, all that the level has fallen since.
    pub(super) fn thawed(&self, is_member: impl Fn(usize) -> bool) -> [Vec<i128>; 2] {
        let [mut first, mut second] = self.split.clone();
        for element in (0..first.len()).filter(|&element| self.is_frozen(element)) {
            let fall = self.frozen_at[element] - self.level;
            if is_member(element) { second[element] += fall } else { first[element] -= fall }
        }
        [first, second]
    }

    /// The shares, with the greatest scale at which they still cover every weight.
    pub(super) fn certificate(&self, is_member: impl Fn(usize) -> bool) -> Split {
        let thawed = self.thawed(is_member);
        let [w1, w2] =
            thawed.map(|shares| Vec::from_iter(shares.iter().map(|w| w << PRECISION_BITS)));
        let scales =
            self.gains.iter().enumerate().map(|(e, &gain)| (w1[e] + w2[e]) / i128::from(gain));
        Split::new(scales.min().unwrap_or(1), w1, w2)
    }
}

/// The exchange graph of the weight-induced matroids, on the elements that the level has reached.
impl Subgraph for Shares<'_> {
    fn is_active(&self, element: usize) -> bool {
        self.split[0][element] >= self.level && !self.is_frozen(element)
    }

    fn class(&self, side: usize, element: usize) -> i128 {
        self.split[side][element]
    }
}
