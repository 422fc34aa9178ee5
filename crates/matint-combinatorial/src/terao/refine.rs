//! A partial augmenting set through three distance layers, and the Refine step that grows it
//! (Chakrabarty, Lee, Sidford, Singla and Wong 2019; Blikstad 2021).

use matroid_core::{Error, ExchangeState, Matroid};

use crate::run::broken_axioms;
use crate::search::layers::Layers;
use crate::sets::complement;

/// One distance layer. Its elements only ever move down this list of types.
#[derive(Default)]
struct Layer {
    fresh: Vec<usize>,
    selected: Vec<usize>,
    removed: Vec<usize>,
}

/// With S the maximal set, and B1, A1 and B2 the selected elements of the three layers:
/// S + B1 and S − A1 + B2 are independent in the first matroid, and S − A1 + B1 and S + B2 in the
/// second. It is an augmenting set once the three have one size.
pub(super) struct PartialAugmentingSet<'a> {
    matroids: [&'a dyn Matroid; 2],
    /// The members of S in no layer.
    beyond: Vec<usize>,
    /// Outsiders that are free in the first matroid.
    entering: Layer,
    /// Members that can make room for those in the second.
    leaving: Layer,
    /// Outsiders that can replace those members in the first.
    replacing: Layer,
    /// The sum of the gaps so far.
    gaps: usize,
}

impl<'a> PartialAugmentingSet<'a> {
    pub(super) fn new(
        matroids: [&'a dyn Matroid; 2],
        mut set: Vec<usize>,
        layers: &Layers,
    ) -> Self {
        let [entering, leaving, replacing] = [0, 1, 2].map(|index| {
            let mut fresh = layers.layer(index).to_vec();
            fresh.sort_unstable();
            Layer { fresh, ..Layer::default() }
        });
        set.retain(|&member| layers.level(member).is_none());
        Self { matroids, beyond: set, entering, leaving, replacing, gaps: 0 }
    }

    /// A state of one matroid that holds the members beyond the layers, and `parts`.
    fn holding(&self, side: usize, parts: &[&[usize]]) -> Box<dyn ExchangeState + 'a> {
        self.matroids[side].exchange_state(&[&self.beyond[..], &parts.concat()].concat())
    }

    /// The second layer: with the members beyond it, S.
    fn all_leaving(&self) -> Vec<usize> {
        [self.staying(), self.leaving.selected.clone()].concat()
    }

    /// The second layer less A1.
    fn staying(&self) -> Vec<usize> {
        [&self.leaving.fresh[..], &self.leaving.removed].concat()
    }

    /// One round, in O(n) queries. Returns the gap |B1| − |B2|; the gaps add up to at most |S|.
    pub(super) fn refine(&mut self) -> Result<usize, Error> {
        if !self.leaving.selected.is_empty() {
            self.select_replacing();
            self.match_leaving();
        }
        self.select_entering();
        self.match_leaving();

        let [entering, leaving, replacing] =
            [&self.entering, &self.leaving, &self.replacing].map(|layer| layer.selected.len());
        let gap = entering.saturating_sub(replacing);
        self.gaps += gap;
        let retired = self.leaving.removed.len();
        if leaving != entering || entering < replacing || self.gaps != leaving + retired {
            return Err(broken_axioms("two maximal subsets of a set differ in size"));
        }
        self.debug_check()?;
        Ok(gap)
    }

    /// Refine for k = 1: grows B2, then removes the members of A1 that it leaves room for.
    fn select_replacing(&mut self) {
        let selected = &self.replacing.selected;
        let mut first = self.holding(0, &[&self.staying(), selected]);
        let mut second = self.holding(1, &[&self.all_leaving(), selected]);
        self.replacing.select(&mut *first, &mut *second);
        let Layer { selected, removed, .. } = &mut self.leaving;
        removed.extend(selected.extract_if(.., |member| try_insert(&mut *first, *member)));
    }

    /// Refine for k = 0: grows B1 by elements that need a further member to leave.
    fn select_entering(&mut self) {
        let selected = &self.entering.selected;
        let mut first = self.holding(0, &[&self.all_leaving(), selected]);
        let mut second = self.holding(1, &[&self.leaving.removed, selected]);
        self.entering.select(&mut *first, &mut *second);
    }

    /// RefineBA: drops from B1 what the removed members leave no room for, then selects the fresh
    /// members that B1 leaves no room for.
    fn match_leaving(&mut self) {
        let mut second = self.holding(1, &[&self.leaving.removed]);
        let Layer { selected, removed, .. } = &mut self.entering;
        removed.extend(selected.extract_if(.., |element| !try_insert(&mut *second, *element)));
        let Layer { fresh, selected, .. } = &mut self.leaving;
        selected.extend(fresh.extract_if(.., |member| !try_insert(&mut *second, *member)));
        selected.sort_unstable();
    }

    /// For when no path of three elements exists: nothing can enter.
    pub(super) fn give_up(&mut self) {
        self.entering.removed = std::mem::take(&mut self.entering.fresh);
    }

    /// The removed elements of the first layer, which the second matroid blocks; and the outsiders
    /// that S + B2 is not known to span there.
    pub(super) fn cover_candidates(&self, ground_size: usize) -> [Vec<usize>; 2] {
        let Layer { selected, removed, .. } = &self.replacing;
        let spanned = [&self.beyond[..], &self.all_leaving(), selected, removed].concat();
        [self.entering.removed.clone(), complement(&spanned, ground_size)]
    }

    /// Trims A1 and B1 to the size of B2, and returns S − A1 + B1 + B2.
    pub(super) fn augment(self) -> Result<Vec<usize>, Error> {
        let (mut kept, replacing) = (self.staying(), &self.replacing.selected);
        let mut first = self.holding(0, &[&kept, replacing]);
        kept.extend(self.leaving.selected.iter().filter(|&&e| try_insert(&mut *first, e)));
        let mut second = self.holding(1, &[&kept]);
        kept.extend(self.entering.selected.iter().filter(|&&e| try_insert(&mut *second, e)));
        if kept.len() != self.all_leaving().len() {
            return Err(broken_axioms("a partial augmenting set holds no augmenting set"));
        }
        Ok([&self.beyond[..], &kept, replacing].concat())
    }

    /// The four sets in the type's description. A bare oracle is not asked, so query counts are
    /// the same in every build.
    fn debug_check(&self) -> Result<(), Error> {
        if !cfg!(debug_assertions) {
            return Ok(());
        }
        let (all, staying) = (self.all_leaving(), self.staying());
        let (entering, replacing) = (&self.entering.selected, &self.replacing.selected);
        let sets =
            [[[&all, entering], [&staying, replacing]], [[&staying, entering], [&all, replacing]]];
        for (matroid, sets) in self.matroids.into_iter().zip(sets) {
            let holds = |[members, added]: [&Vec<usize>; 2]| {
                matroid.is_independent(&[&self.beyond[..], members, added].concat())
            };
            if !matroid.exchange_state(&[]).asks_oracle() && !sets.into_iter().all(holds) {
                return Err(broken_axioms("a partial augmenting set is dependent"));
            }
        }
        Ok(())
    }
}

impl Layer {
    /// Of the fresh elements that `first` accepts, selects those that `second` accepts too and
    /// removes the others.
    fn select(&mut self, first: &mut dyn ExchangeState, second: &mut dyn ExchangeState) {
        self.fresh.retain(|&element| {
            if !first.is_free(element) {
                return true;
            }
            if try_insert(second, element) {
                first.insert(element);
                self.selected.push(element);
            } else {
                self.removed.push(element);
            }
            false
        });
        self.selected.sort_unstable();
    }
}

fn try_insert(state: &mut dyn ExchangeState, element: usize) -> bool {
    let free = state.is_free(element);
    if free {
        state.insert(element);
    }
    free
}
