//! The heaviest set of one size: search for the bonus at which about that many elements are worth
//! taking, then grow the rest of the way.

use matroid_core::Error;

use super::Solver;
use super::any_size::{overwhelming_bonus, remove_bonus};
use crate::classics::{Ties, grow};
use crate::run::Outcome;
use crate::search::common_set::CommonSet;
use crate::search::splitting::Growth;

/// Growing by this many elements costs about as much as one more solve. It is low in debug builds
/// so that small tests search for the bonus.
const STEPS_PER_SOLVE: usize = if cfg!(debug_assertions) { 1 } else { 12 };

/// The size and the gain, without the bonus, of a set that is best at that bonus.
#[derive(Clone, Copy)]
struct Probe {
    bonus: i128,
    size: usize,
    gain: i128,
}

impl Probe {
    /// The next bonus to try, or `None` if the sizes in between are all ties, which phases take
    /// quickly. By `chord`, it is where the two sets are worth the same: Newton's step.
    fn between(low: Self, high: Self, size: usize, chord: bool) -> Option<i128> {
        let (loss, more) = (low.gain - high.gain, (high.size - low.size) as i128);
        let crossing = loss.div_euclid(more);
        let is_straight = loss % more == 0 && !(low.bonus + 1..high.bonus).contains(&crossing);
        if is_straight || high.bonus - low.bonus <= 1 {
            return None;
        }
        let fraction = (size - STEPS_PER_SOLVE / 2 - low.size) as f64 / more as f64;
        let interpolated = low.bonus + ((high.bonus - low.bonus) as f64 * fraction) as i128;
        Some(if chord { crossing } else { interpolated }.clamp(low.bonus + 1, high.bonus - 1))
    }
}

impl Solver<'_> {
    pub(super) fn exact_size(&self, gains: &[i64], size: usize) -> Result<Outcome, Error> {
        let Self { instance, .. } = self;
        let feasible = self.largest()?;
        if !feasible.exact || feasible.set.len() < size {
            return Ok(feasible);
        }
        let mut descending = gains.to_vec();
        descending.sort_unstable_by(|a, b| b.cmp(a));
        let bonus_admitting = |count: usize| descending.get(count).map(|&gain| -i128::from(gain));

        // `start` is the best set at the greatest bonus known to give no more than `size`.
        let mut low = Probe { bonus: bonus_admitting(0).unwrap_or(0), size: 0, gain: 0 };
        let (mut start, mut high) = (Outcome::default(), None::<Probe>);
        let (mut admitted, mut stride, mut chord) = (size, 1, false);
        while size - low.size > STEPS_PER_SOLVE {
            let bonus = if let Some(high) = high {
                let Some(bonus) = Probe::between(low, high, size, chord) else { break };
                bonus
            } else {
                admitted = admitted.saturating_mul(2);
                bonus_admitting(admitted).unwrap_or_else(|| {
                    let range = i128::from(descending[0]) - i128::from(descending[gains.len() - 1]);
                    stride = (4 * stride).max(range + 1);
                    (low.bonus + stride).min(overwhelming_bonus(gains))
                })
            };
            if bonus <= low.bonus && admitted < gains.len() {
                continue;
            }
            let mut outcome = self.any_size(gains, bonus);
            if !outcome.exact || bonus <= low.bonus {
                remove_bonus(&mut outcome, bonus);
                return Ok(Outcome { set: feasible.set, exact: false, ..outcome });
            }
            let gap = high.map(|high| high.size - low.size);
            let gain = outcome.set.iter().map(|&element| i128::from(gains[element])).sum();
            let probe = Probe { bonus, size: outcome.set.len(), gain };
            if probe.size > size {
                high = Some(probe);
            } else {
                (low, start) = (probe, outcome);
            }
            // Interpolation can creep along a bent curve.
            chord = gap.zip(high).is_some_and(|(gap, high)| 4 * (high.size - low.size) > 3 * gap);
        }

        let bonus = low.bonus;
        remove_bonus(&mut start, bonus);
        let set = CommonSet::new(instance.matroids, &start.set);
        let growth = match start.split {
            Some(split) => Growth::new(set, [split.w1, split.w2], -bonus),
            None => Growth::from_empty(set, gains),
        };
        let outcome = grow(instance, growth, Ties::InPhases);
        Ok(if outcome.exact { outcome } else { Outcome { set: feasible.set, ..outcome } })
    }
}
