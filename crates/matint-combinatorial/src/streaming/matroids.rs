//! Matroids that judge items by their contents, and remember only the set that they hold.

use std::borrow::Borrow;
use std::hash::Hash;

use foldhash::HashMap;

/// A matroid on items, in the form of one independent set that grows.
///
/// Items at different positions of the stream are different elements, even if they are equal.
/// `Box<dyn ItemMatroid<T>>` serves for a matroid chosen at run time.
pub trait ItemMatroid<T: ?Sized> {
    /// Empties the set.
    fn clear(&mut self);

    /// Whether the set would stay independent with `item`.
    fn is_free(&mut self, item: &T) -> bool;

    /// Adds a free item.
    fn insert(&mut self, item: &T);
}

impl<T: ?Sized, M: ItemMatroid<T> + ?Sized> ItemMatroid<T> for Box<M> {
    fn clear(&mut self) {
        (**self).clear();
    }

    fn is_free(&mut self, item: &T) -> bool {
        (**self).is_free(item)
    }

    fn insert(&mut self, item: &T) {
        (**self).insert(item);
    }
}

/// At most `rank` items.
pub fn uniform<T: ?Sized>(rank: usize) -> impl ItemMatroid<T> {
    partition(|_: &T| &(), rank)
}

/// At most `capacity` items with each label. Only the labels of the set are stored.
pub fn partition<T, L>(label: impl Fn(&T) -> &L, capacity: usize) -> impl ItemMatroid<T>
where
    T: ?Sized,
    L: Hash + Eq + ToOwned<Owned: Hash + Eq> + ?Sized,
{
    Partition::<_, L> { label, capacity, counts: HashMap::default() }
}

struct Partition<F, L: ToOwned + ?Sized> {
    label: F,
    capacity: usize,
    counts: HashMap<L::Owned, usize>,
}

impl<T: ?Sized, L, F: Fn(&T) -> &L> ItemMatroid<T> for Partition<F, L>
where
    L: Hash + Eq + ToOwned<Owned: Hash + Eq> + ?Sized,
{
    fn clear(&mut self) {
        self.counts.clear();
    }

    fn is_free(&mut self, item: &T) -> bool {
        self.counts.get((self.label)(item)).copied().unwrap_or(0) < self.capacity
    }

    fn insert(&mut self, item: &T) {
        *self.counts.entry((self.label)(item).to_owned()).or_default() += 1;
    }
}

/// Items are edges between two labels, and may close no cycle. Only the ends of the set are stored.
pub fn graphic<T, L>(ends: impl Fn(&T) -> (&L, &L)) -> impl ItemMatroid<T>
where
    T: ?Sized,
    L: Hash + Eq + ToOwned<Owned: Hash + Eq> + ?Sized,
{
    Graphic::<_, L> { ends, vertices: HashMap::default(), parents: Vec::new() }
}

struct Graphic<F, L: ToOwned + ?Sized> {
    ends: F,
    vertices: HashMap<L::Owned, usize>,
    /// Union-find over the numbers in `vertices`.
    parents: Vec<usize>,
}

impl<F, L: Hash + Eq + ToOwned<Owned: Hash + Eq> + ?Sized> Graphic<F, L> {
    /// The root of a vertex's tree, unless no edge of the set touches it.
    fn root(&mut self, label: &L) -> Option<usize> {
        // The label is moved up to the root too, which saves the next look-up a cache miss.
        let vertex = self.vertices.get_mut(label)?;
        while self.parents[*vertex] != *vertex {
            self.parents[*vertex] = self.parents[self.parents[*vertex]];
            *vertex = self.parents[*vertex];
        }
        Some(*vertex)
    }

    fn root_or_add(&mut self, label: &L) -> usize {
        self.root(label).unwrap_or_else(|| {
            let vertex = self.parents.len();
            self.vertices.insert(label.to_owned(), vertex);
            self.parents.push(vertex);
            vertex
        })
    }
}

impl<T: ?Sized, L, F: Fn(&T) -> (&L, &L)> ItemMatroid<T> for Graphic<F, L>
where
    L: Hash + Eq + ToOwned<Owned: Hash + Eq> + ?Sized,
{
    fn clear(&mut self) {
        self.vertices.clear();
        self.parents.clear();
    }

    fn is_free(&mut self, item: &T) -> bool {
        let (u, v) = (self.ends)(item);
        match self.root(u) {
            Some(root) => self.root(v) != Some(root),
            None => u != v,
        }
    }

    fn insert(&mut self, item: &T) {
        let (u, v) = (self.ends)(item);
        let (u, v) = (self.root_or_add(u), self.root_or_add(v));
        self.parents[u.max(v)] = u.min(v);
    }
}

/// The matroid whose independent sets the closure accepts. It keeps its own copy of the set.
///
/// ```
/// use matint_combinatorial::streaming::{ItemMatroid, from_fn};
///
/// let mut one_odd = from_fn::<u32>(|set| set.iter().filter(|&&x| x % 2 == 1).count() <= 1);
/// one_odd.insert(&3);
/// assert!(one_odd.is_free(&4) && !one_odd.is_free(&5));
/// ```
pub fn from_fn<T: ToOwned + ?Sized>(
    is_independent: impl FnMut(&[T::Owned]) -> bool,
) -> impl ItemMatroid<T> {
    Closure { is_independent, set: Vec::new() }
}

struct Closure<F, O> {
    is_independent: F,
    set: Vec<O>,
}

impl<T, O, F> ItemMatroid<T> for Closure<F, O>
where
    T: ToOwned<Owned = O> + ?Sized,
    O: Borrow<T>,
    F: FnMut(&[O]) -> bool,
{
    fn clear(&mut self) {
        self.set.clear();
    }

    fn is_free(&mut self, item: &T) -> bool {
        self.insert(item);
        let free = (self.is_independent)(&self.set);
        self.set.pop();
        free
    }

    fn insert(&mut self, item: &T) {
        self.set.push(item.to_owned());
    }
}
