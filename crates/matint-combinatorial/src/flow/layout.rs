//! How two networks and the elements between them become the nodes and arcs of one graph.

use matroid_core::Network;

/// Links come in batches, so that a reader can fetch the memory for all before it uses any.
const BATCH: usize = 64;

/// An arc of the graph.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub(super) from: u32,
    pub(super) to: u32,
    pub(super) capacity: i32,
    /// Whether using it chooses the element that it serves.
    chooses: bool,
    pub(super) name: LinkName,
}

/// Names a link whichever elements are included: 0 for the networks' own arcs or 1 + the element
/// that it serves, and its place among those. Links are visited in the order of their names.
pub(super) type LinkName = (u32, u32);

impl Link {
    /// The element that a unit on this link chooses.
    #[inline]
    pub(super) fn element(&self) -> Option<usize> {
        self.chooses.then(|| self.name.0 as usize - 1)
    }
}

/// What an element adds to the graph.
#[derive(Clone, Copy)]
enum Form {
    Absent,
    /// A link from each of its entries in the first network to each in the second.
    Direct,
    /// Per side, whether a node of its own chooses among its entries.
    Nodes {
        gathers: bool,
        scatters: bool,
    },
}

/// Nodes are numbered in the direction of flow: the first network's, the elements' own, and then
/// the second network's.
pub(super) struct Layout<'a> {
    pub(super) networks: [&'a Network; 2],
    forms: Vec<Form>,
    /// The number of the second network's first node.
    pub(super) second_start: usize,
}

impl<'a> Layout<'a> {
    pub(super) fn new(networks: [&'a Network; 2], included: &[bool]) -> Self {
        let [first, second] = networks;
        let is_narrow = networks.map(|network| {
            super::throughputs(network).iter().map(|&units| units <= 1).collect::<Vec<_>>()
        });
        let mut second_start = first.drains().len();
        let form = |(element, &included): (usize, &bool)| {
            let (mut tails, mut heads) = (first.entries(element), second.entries(element));
            let (gathers, scatters) = (tails.len() > 1, heads.len() > 1);
            // A lone entry that passes one unit at most keeps the element from being used twice.
            let is_direct = match (gathers, scatters) {
                _ if !included || tails.len() == 0 || heads.len() == 0 => return Form::Absent,
                (true, false) => heads.all(|head| is_narrow[1][head]),
                (false, true) => tails.all(|tail| is_narrow[0][tail]),
                _ => !gathers,
            };
            if is_direct {
                return Form::Direct;
            }
            second_start += usize::from(gathers) + usize::from(scatters);
            Form::Nodes { gathers, scatters }
        };
        let forms = included.iter().enumerate().map(form).collect();
        Self { networks, forms, second_start }
    }

    pub(super) fn node_count(&self) -> usize {
        self.second_start + self.networks[1].drains().len()
    }

    /// Visits every link, in the same order each time.
    pub(super) fn for_each_batch(&self, visit: &mut dyn FnMut(&[Link])) {
        let ([first, second], offset) = (self.networks, self.second_start);
        let inner = first.arcs().map(|(from, to, capacity)| (to, from, capacity));
        let inner = inner.chain(second.arcs().map(|(from, to, c)| (from + offset, to + offset, c)));
        let mut batch: Vec<Link> = (inner.zip(0..))
            .filter(|&((from, to, capacity), _)| from != to && capacity > 0)
            .map(|((from, to, capacity), place)| Link {
                from: from as u32,
                to: to as u32,
                capacity: capacity as i32,
                chooses: false,
                name: (0, place),
            })
            .collect();
        batch.chunks(BATCH).for_each(&mut *visit);
        batch.clear();

        let mut next_own = first.drains().len();
        for (element, &form) in self.forms.iter().enumerate() {
            let (tails, heads) =
                (first.entries(element), second.entries(element).map(|e| e + offset));
            let start = batch.len();
            let mut link = |from: usize, to: usize, chooses| {
                let name = (element as u32 + 1, (batch.len() - start) as u32);
                batch.push(Link { from: from as u32, to: to as u32, capacity: 1, chooses, name });
            };
            match form {
                Form::Absent => {}
                Form::Direct => {
                    for tail in tails {
                        for head in heads.clone() {
                            link(tail, head, true);
                        }
                    }
                }
                Form::Nodes { gathers, scatters } => {
                    let (entry, exit) = (next_own, next_own + usize::from(gathers && scatters));
                    next_own = exit + 1;
                    tails.for_each(|tail| link(tail, entry, !gathers));
                    if entry != exit {
                        link(entry, exit, true);
                    }
                    heads.for_each(|head| link(exit, head, !scatters));
                }
            }
            if batch.len() >= BATCH {
                visit(&batch);
                batch.clear();
            }
        }
        visit(&batch);
    }
}
