//! A matching of elements to items that grows by shortest augmenting paths.

use super::Transversal;
use crate::marks::Marks;

const NONE: u32 = u32::MAX;

pub(super) struct Matching<'a> {
    matroid: &'a Transversal,
    item_of: Vec<u32>,
    holder_of: Vec<u32>,
    /// Items from which no alternating path leads to an unheld one. They stay so until an element
    /// is removed, so all failed searches together read each list once.
    pub(super) stuck: Marks,
    seen: Marks,
    /// The elements that the last search reached, each with the index of the one before it.
    pub(super) reached: Vec<(u32, u32)>,
}

impl<'a> Matching<'a> {
    pub(super) fn new(matroid: &'a Transversal) -> Self {
        Self {
            matroid,
            item_of: vec![NONE; matroid.element_count],
            holder_of: vec![NONE; matroid.item_count],
            stuck: Marks::new(matroid.item_count),
            seen: Marks::new(matroid.item_count),
            reached: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn item_of(&self, element: usize) -> Option<usize> {
        Some(self.item_of[element]).filter(|&item| item != NONE).map(|item| item as usize)
    }

    #[inline]
    pub(super) fn holder_of(&self, item: usize) -> Option<usize> {
        Some(self.holder_of[item]).filter(|&holder| holder != NONE).map(|holder| holder as usize)
    }

    /// The nearest unheld item, and the index in `reached` of an element that lists it.
    fn search(&mut self, start: usize, skip_stuck: bool) -> Option<(usize, usize)> {
        self.seen.clear();
        self.reached.clear();
        self.reached.push((start as u32, NONE));
        let mut index = 0;
        while let Some(&(element, _)) = self.reached.get(index) {
            for item in self.matroid.lists.of(element as usize) {
                let holder = self.holder_of[item];
                if holder == NONE {
                    return Some((item, index));
                }
                if !(skip_stuck && self.stuck.contains(item)) && self.seen.insert(item) {
                    self.reached.push((holder, index as u32));
                }
            }
            index += 1;
        }
        for &(holder, _) in &self.reached[1..] {
            self.stuck.insert(self.item_of[holder as usize] as usize);
        }
        None
    }

    fn augment(&mut self, (item, index): (usize, usize)) {
        let (mut item, mut index) = (item as u32, index as u32);
        while let Some(&(element, previous)) = self.reached.get(index as usize) {
            self.holder_of[item as usize] = element;
            (item, index) =
                (std::mem::replace(&mut self.item_of[element as usize], item), previous);
        }
    }

    /// Whether an alternating path leads from `element` to an unheld item.
    pub(super) fn can_move(&mut self, element: usize) -> bool {
        self.search(element, true).is_some()
    }

    /// Gives `element` an item if it has none and others can make way.
    pub(super) fn try_insert(&mut self, element: usize) -> bool {
        self.item_of.get(element) == Some(&NONE)
            && self.search(element, true).map(|end| self.augment(end)).is_some()
    }

    fn release(&mut self, member: usize) {
        let item = std::mem::replace(&mut self.item_of[member], NONE);
        self.holder_of[item as usize] = NONE;
    }

    pub(super) fn remove(&mut self, member: usize) {
        self.release(member);
        self.stuck.clear();
    }

    /// The same items end up held, so the stuck ones stay stuck.
    pub(super) fn swap(&mut self, member: usize, outsider: usize) {
        self.release(member);
        let end = self.search(outsider, false).expect("the outsider's circuit holds the member");
        self.augment(end);
    }
}
