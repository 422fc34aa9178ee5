//! Jumping over idle iterations.
//!
//! While the search reaches the same elements, each iteration only shifts their shares by a step.
//! That goes on until a new source or a new arc appears, so the level can fall that far at once.

use super::descent::Descent;

impl Descent<'_> {
    /// How far the level can fall before the search reaches anything new; at least `step`.
    pub(super) fn idle_fall(&mut self, step: i128) -> i128 {
        let floor = if self.settings.lazy { self.shares.end_of_scale() } else { 0 };
        let mut fall = self.shares.level - self.next_source_level(floor);
        for side in 0..2 {
            fall = self.fall_to_next_arc(side, step, fall);
        }
        fall.max(step)
    }

    /// The greatest share below the level and above `floor` that a free element has, or `floor`.
    /// Below the level an element's share is still its rounded weight.
    fn next_source_level(&mut self, floor: i128) -> i128 {
        while let Some(&element) = self.maybe_free.front() {
            let rounded = self.shares.rounded(element);
            if rounded <= floor {
                break;
            }
            if rounded < self.shares.level && self.set.states[0].is_free(element) {
                return rounded;
            }
            self.maybe_free.pop_front();
        }
        floor
    }

    /// The least difference in shares across an exchange from a reached element to an unreached
    /// one, if that is below `fall`. It cannot be below `step`, which ends the search early.
    fn fall_to_next_arc(&mut self, side: usize, step: i128, mut fall: i128) -> i128 {
        let Self { set, shares, layers, .. } = self;
        let height = |e: usize| if side == 0 { shares.split[0][e] } else { -shares.split[1][e] };
        let tail_layers = (1 - side..layers.depth()).step_by(2);
        let mut tails: Vec<usize> = tail_layers.flat_map(|i| layers.layer(i)).copied().collect();
        tails.sort_by_key(|&tail| height(tail));
        // A head is nearest to the lowest tail that meets it, so one sweep serves them all.
        let (state, mut heads) = (&mut set.states[side], Vec::new());
        state.begin_sweep();
        for group in tails.chunk_by(|&a, &b| height(a) == height(b)) {
            if fall <= step {
                break;
            }
            let gap = |head: usize| height(group[0]) - height(head);
            let wanted = |head: usize| {
                layers.level(head).is_none()
                    && !shares.is_frozen(head)
                    && (1..fall).contains(&gap(head))
            };
            match side {
                0 => state.sweep_replacements(group, &wanted, &mut heads),
                _ => state.sweep_circuits(group, &wanted, &mut heads),
            }
            fall = heads.drain(..).map(gap).fold(fall, i128::min);
        }
        fall
    }
}
