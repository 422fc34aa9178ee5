//! Union-find by size with path halving.

#[derive(Clone, Debug)]
pub(crate) struct DisjointSets {
    /// A parent, or at a root the negated size.
    links: Vec<i32>,
}

impl DisjointSets {
    pub(crate) fn new(len: usize) -> Self {
        Self { links: vec![-1; len] }
    }

    pub(crate) fn len(&self) -> usize {
        self.links.len()
    }

    #[inline]
    pub(crate) fn find(&mut self, mut item: u32) -> u32 {
        loop {
            let parent = self.links[item as usize];
            if parent < 0 {
                return item;
            }
            let grandparent = self.links[parent as usize];
            if grandparent < 0 {
                return parent as u32;
            }
            self.links[item as usize] = grandparent;
            item = grandparent as u32;
        }
    }

    pub(crate) fn size(&self, root: u32) -> u32 {
        self.links[root as usize].unsigned_abs()
    }

    /// Merges two sets and says whether they were apart.
    #[inline]
    pub(crate) fn union(&mut self, a: u32, b: u32) -> bool {
        let (a, b) = (self.find(a), self.find(b));
        if a == b {
            return false;
        }
        let (large, small) = if self.size(a) >= self.size(b) { (a, b) } else { (b, a) };
        self.links[large as usize] += self.links[small as usize];
        self.links[small as usize] = large as i32;
        true
    }

    /// Moves `size` of the count of `root` to a new item, and returns that item.
    pub(crate) fn split_off(&mut self, root: u32, size: u32) -> u32 {
        self.links[root as usize] += size as i32;
        self.links.push(-(size as i32));
        self.links.len() as u32 - 1
    }
}
