//! A rooted forest kept as parent pointers.

use crate::disjoint_sets::DisjointSets;

pub(super) const NONE: u32 = u32::MAX;

/// The step from a vertex towards its root.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub(super) parent: u32,
    pub(super) edge: u32,
}

const ROOT: Link = Link { parent: NONE, edge: NONE };

pub(super) struct Forest<'a> {
    pub(super) ends: &'a [[u32; 2]],
    pub(super) links: Vec<Link>,
    member_bits: Vec<u64>,
    /// Each vertex's item in `trees`. A cut gives one side a new item, since sets cannot split.
    tree_items: Vec<u32>,
    trees: DisjointSets,
}

impl<'a> Forest<'a> {
    pub(super) fn new(ends: &'a [[u32; 2]], vertex_count: usize, set: &[usize]) -> Self {
        let mut forest = Self {
            ends,
            links: root_at_centres(ends, vertex_count, set),
            member_bits: vec![0; ends.len().div_ceil(64)],
            tree_items: Vec::new(),
            trees: DisjointSets::new(0),
        };
        set.iter().for_each(|&edge| forest.toggle(edge));
        forest.rebuild_trees();
        forest
    }

    fn rebuild_trees(&mut self) {
        self.tree_items = (0..self.links.len() as u32).collect();
        self.trees = DisjointSets::new(self.links.len());
        for (vertex, link) in self.links.iter().enumerate() {
            if link.parent != NONE {
                self.trees.union(vertex as u32, link.parent);
            }
        }
    }

    #[inline]
    pub(super) fn contains(&self, edge: usize) -> bool {
        self.member_bits[edge / 64] >> (edge % 64) & 1 == 1
    }

    fn toggle(&mut self, edge: usize) {
        self.member_bits[edge / 64] ^= 1 << (edge % 64);
    }

    #[inline]
    pub(super) fn tree_of(&mut self, vertex: u32) -> u32 {
        self.trees.find(self.tree_items[vertex as usize])
    }

    #[inline]
    pub(super) fn joins_two_trees(&mut self, edge: usize) -> bool {
        let [u, v] = self.ends[edge];
        self.tree_of(u) != self.tree_of(v)
    }

    /// The end of a forest edge that is further from the root.
    pub(super) fn lower_end(&self, member: usize) -> u32 {
        let [u, v] = self.ends[member];
        if self.links[u as usize].edge == member as u32 { u } else { v }
    }

    /// Hangs `vertex` from the other end of `edge`, reversing the path from it up to `top`.
    fn hang(&mut self, mut vertex: u32, edge: usize, top: u32) {
        let [u, v] = self.ends[edge];
        let mut link = Link { parent: u ^ v ^ vertex, edge: edge as u32 };
        loop {
            let old = std::mem::replace(&mut self.links[vertex as usize], link);
            if vertex == top || old.parent == NONE {
                break;
            }
            link = Link { parent: vertex, edge: old.edge };
            vertex = old.parent;
        }
        self.toggle(edge);
    }

    pub(super) fn link(&mut self, edge: usize) {
        let [u, v] = self.ends[edge];
        let (tree_u, tree_v) = (self.tree_of(u), self.tree_of(v));
        assert_ne!(tree_u, tree_v, "edge {edge} closes a cycle");
        let in_smaller = if self.trees.size(tree_u) <= self.trees.size(tree_v) { u } else { v };
        self.hang(in_smaller, edge, NONE);
        self.trees.union(tree_u, tree_v);
    }

    /// Removes a forest edge, given all the vertices on one side of it.
    pub(super) fn cut(&mut self, member: usize, side: &[u32]) {
        let lower = self.lower_end(member);
        self.links[lower as usize] = ROOT;
        self.toggle(member);
        if self.trees.len() > 2 * self.links.len() {
            return self.rebuild_trees();
        }
        let tree = self.tree_of(lower);
        let item = self.trees.split_off(tree, side.len() as u32);
        side.iter().for_each(|&vertex| self.tree_items[vertex as usize] = item);
    }

    /// Exchanges a forest edge for an edge whose cycle holds it.
    pub(super) fn swap(&mut self, member: usize, outsider: usize) {
        let lower = self.lower_end(member);
        let ends = self.ends[outsider];
        // Exactly one end lies below `member`; climbing from both finds it in twice its distance.
        let mut climbers = ends;
        let below = loop {
            if let Some(side) = climbers.iter().position(|&vertex| vertex == lower) {
                break ends[side];
            }
            assert_ne!(climbers, [NONE; 2], "edge {member} is not on the cycle of {outsider}");
            climbers = climbers.map(|v| self.links.get(v as usize).map_or(NONE, |l| l.parent));
        };
        self.hang(below, outsider, lower);
        self.toggle(member);
    }
}

/// Roots each tree at its centre by peeling leaves. A vertex keeps the XOR of its neighbours and
/// of its edges, which is its link once only one is left.
fn root_at_centres(ends: &[[u32; 2]], vertex_count: usize, set: &[usize]) -> Vec<Link> {
    let mut links = vec![Link { parent: 0, edge: 0 }; vertex_count];
    let mut degrees = vec![0u32; vertex_count];
    for &edge in set {
        let [u, v] = ends[edge];
        for (vertex, neighbour) in [(u as usize, v), (v as usize, u)] {
            links[vertex].parent ^= neighbour;
            links[vertex].edge ^= edge as u32;
            degrees[vertex] += 1;
        }
    }
    let mut leaves: Vec<u32> =
        (0..vertex_count as u32).filter(|&vertex| degrees[vertex as usize] == 1).collect();
    let mut next = 0;
    while let Some(&leaf) = leaves.get(next) {
        next += 1;
        if degrees[leaf as usize] == 1 {
            let Link { parent, edge } = links[leaf as usize];
            links[parent as usize].parent ^= leaf;
            links[parent as usize].edge ^= edge;
            degrees[parent as usize] -= 1;
            if degrees[parent as usize] == 1 {
                leaves.push(parent);
            }
        }
    }
    for (link, degree) in links.iter_mut().zip(degrees) {
        if degree != 1 {
            *link = ROOT;
        }
    }
    links
}
