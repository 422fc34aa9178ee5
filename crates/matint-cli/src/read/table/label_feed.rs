//! Numbers a table's labels on another thread, while the next rows are split.

use std::sync::mpsc::{Receiver, sync_channel};

use crate::instance::{Labels, Strings};

/// Enough labels to outweigh the handing over, and few enough to stay in the cache.
const BLOCK: usize = 1 << 14;

/// Passes labels to one [`Labels`], in order and a block at a time.
#[derive(Default)]
pub(super) struct LabelFeed {
    block: Strings,
    /// Yields the numbering once it has taken the previous block.
    under_way: Option<Receiver<Labels>>,
    handed_over: usize,
    /// The numbering, once it is known that there is no other thread to keep it.
    at_hand: Option<Labels>,
}

impl LabelFeed {
    #[inline]
    pub(super) fn push(&mut self, label: &str) {
        if let Some(labels) = &mut self.at_hand {
            self.handed_over += 1;
            return labels.push(label);
        }
        self.block.push(label);
        if self.block.len() == BLOCK {
            self.hand_over();
        }
    }

    /// How many labels have been pushed.
    pub(super) fn len(&self) -> usize {
        self.handed_over + self.block.len()
    }

    pub(super) fn finish(mut self) -> Labels {
        let mut labels = self.wait();
        self.block.iter().for_each(|label| labels.push(label));
        labels
    }

    fn hand_over(&mut self) {
        let (mut labels, block) = (self.wait(), self.block.clone());
        self.block.clear();
        self.handed_over += block.len();
        if rayon::current_num_threads() == 1 {
            block.iter().for_each(|label| labels.push(label));
            self.at_hand = Some(labels);
            return;
        }
        let (sender, receiver) = sync_channel(1);
        self.under_way = Some(receiver);
        rayon::spawn(move || {
            block.iter().for_each(|label| labels.push(label));
            // Nobody listens if the reading has failed since.
            sender.send(labels).ok();
        });
    }

    fn wait(&mut self) -> Labels {
        let receive = |receiver: Receiver<_>| receiver.recv().expect("every job sends its labels");
        self.at_hand.take().or_else(|| self.under_way.take().map(receive)).unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_keep_their_order_at_any_thread_count() {
        for (threads, count) in [(1, 2 * BLOCK + 5), (2, 2 * BLOCK + 5), (2, BLOCK), (2, 0)] {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let (_, numbers) = pool.install(|| {
                let mut feed = LabelFeed::default();
                (0..count).for_each(|index| feed.push(&(index % 1000).to_string()));
                assert_eq!(feed.len(), count);
                feed.finish().finish()
            });
            assert!(numbers.into_iter().eq((0..count as u32).map(|index| index % 1000)));
        }
    }
}
