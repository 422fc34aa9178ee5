//! A flow through a network that changes by one element at a time.

use crate::Network;
use crate::groups::Groups;
use crate::marks::Marks;

const NONE: u32 = u32::MAX;

/// How a search reached a node.
#[derive(Clone, Copy)]
enum Step {
    Start,
    Arc(u32),
    /// A member moves here from another of its entries.
    Move(u32),
}

#[derive(Clone, Copy)]
struct Node {
    spare_drain: u32,
    used_drain: u32,
    /// The first member that enters here without a choice of entry, and the first with one.
    first_members: [u32; 2],
    /// Searches read the arcs from the one that last led to a drain, so that a hub's exhausted
    /// arcs are not read again and again.
    first_arc: u32,
}

#[derive(Clone, Copy)]
struct Place {
    node: u32,
    previous: u32,
    next: u32,
}

pub(super) struct Flow {
    pub(super) network: Network,
    nodes: Vec<Node>,
    /// Head and spare capacity. Arc `i ^ 1` is the reverse of arc `i`.
    arcs: Vec<(u32, u32)>,
    leaving: Groups,
    places: Vec<Place>,
    /// Nodes from which no more can reach a drain. That depends only on the span of the members,
    /// so all failed searches between two removals together read the network once.
    pub(super) stuck: Marks,
    seen: Marks,
    /// The nodes that the last search reached.
    pub(super) reached: Vec<usize>,
    steps: Vec<Step>,
}

impl Flow {
    /// The empty flow.
    pub(super) fn new(network: Network) -> Self {
        let node = |drain| Node {
            spare_drain: drain as u32,
            used_drain: 0,
            first_members: [NONE; 2],
            first_arc: 0,
        };
        let pair = |(from, to, capacity)| [(to as u32, capacity as u32), (from as u32, 0)];
        let (len, arcs) =
            (network.drains().len(), network.arcs().flat_map(pair).collect::<Vec<_>>());
        Self {
            nodes: network.drains().map(node).collect(),
            leaving: Groups::new(len, (0..arcs.len()).map(|arc| (arcs[arc ^ 1].0 as usize, arc))),
            arcs,
            places: vec![Place { node: NONE, previous: NONE, next: NONE }; network.element_count()],
            stuck: Marks::new(len),
            seen: Marks::new(len),
            reached: Vec::new(),
            steps: vec![Step::Start; len],
            network,
        }
    }

    /// The node at which a member enters.
    #[inline]
    pub(super) fn entry_of(&self, element: usize) -> Option<usize> {
        index(self.places[element].node)
    }

    pub(super) fn can_drain(&self, node: usize) -> bool {
        self.nodes[node].spare_drain > 0
    }

    /// The members that enter at `node`: those that have other entries, or those that have none.
    pub(super) fn members_at(&self, node: usize, movable: bool) -> impl Iterator<Item = usize> {
        let first = index(self.nodes[node].first_members[usize::from(movable)]);
        std::iter::successors(first, |&member| index(self.places[member].next))
    }

    /// The other ends of the arcs with spare capacity that leave `node`, or that enter it.
    pub(super) fn neighbours(&self, node: usize, entering: bool) -> impl Iterator<Item = usize> {
        let open =
            self.leaving.of(node).filter(move |arc| self.arcs[arc ^ usize::from(entering)].1 > 0);
        open.map(|arc| self.arcs[arc].0 as usize)
    }

    /// Breadth-first search for a node with a spare drain.
    fn search(&mut self, starts: Starts, skip_stuck: bool) -> Option<usize> {
        let Self { network, nodes, arcs, leaving, places, stuck, seen, reached, steps } = self;
        seen.clear();
        reached.clear();
        let mut reach = |node: usize, step, reached: &mut Vec<usize>, nodes: &[Node]| {
            let is_new = !(skip_stuck && stuck.contains(node)) && seen.insert(node);
            if is_new {
                steps[node] = step;
                reached.push(node);
            }
            is_new && nodes[node].spare_drain > 0
        };
        let found = match starts {
            Starts::Node(node) => reach(node, Step::Start, reached, nodes),
            Starts::Entries(e) => network.entries(e).any(|n| reach(n, Step::Start, reached, nodes)),
        };
        if found {
            return reached.last().copied();
        }
        let mut expanded = 0;
        while let Some(&node) = reached.get(expanded) {
            expanded += 1;
            let (all, first) = (leaving.slice(node), nodes[node].first_arc as usize);
            for position in (first..all.len()).chain(0..first) {
                let (head, spare) = arcs[all[position] as usize];
                if spare > 0 && reach(head as usize, Step::Arc(all[position]), reached, nodes) {
                    nodes[node].first_arc = position as u32;
                    return Some(head as usize);
                }
            }
            let mut next = nodes[node].first_members[1];
            while let Some(member) = index(next) {
                if network.entries(member).any(|n| reach(n, Step::Move(next), reached, nodes)) {
                    return reached.last().copied();
                }
                next = places[member].next;
            }
        }
        for &node in reached.iter() {
            stuck.insert(node);
        }
        None
    }

    /// Whether one more unit can get from `starts` to a drain.
    pub(super) fn has_room(&mut self, starts: Starts) -> bool {
        self.search(starts, true).is_some()
    }

    pub(super) fn insert(&mut self, outsider: usize) {
        self.route(outsider, true);
    }

    pub(super) fn remove(&mut self, member: usize) {
        self.withdraw(member);
        self.stuck.clear();
    }

    pub(super) fn swap(&mut self, member: usize, outsider: usize) {
        self.withdraw(member);
        self.route(outsider, false);
    }

    fn route(&mut self, outsider: usize, skip_stuck: bool) {
        let end = self.search(Starts::Entries(outsider), skip_stuck);
        let mut node = end.expect("an element joins only where it keeps the set independent");
        self.nodes[node].spare_drain -= 1;
        self.nodes[node].used_drain += 1;
        loop {
            node = match self.steps[node] {
                Step::Start => return self.attach(outsider, node),
                Step::Arc(arc) => self.send(arc as usize),
                Step::Move(member) => {
                    let left = self.detach(member as usize);
                    self.attach(member as usize, node);
                    left
                }
            };
        }
    }

    /// Follows the flow from the member's entry to a drain, and takes one unit back on the way.
    fn withdraw(&mut self, member: usize) {
        let mut node = self.detach(member);
        while self.nodes[node].used_drain == 0 {
            let carries = |&arc: &usize| arc % 2 == 0 && self.arcs[arc ^ 1].1 > 0;
            let arc = self.leaving.of(node).find(carries).expect("what enters a node leaves it");
            node = self.send(arc ^ 1);
        }
        self.nodes[node].used_drain -= 1;
        self.nodes[node].spare_drain += 1;
    }

    /// Sends one unit along an arc, and returns its tail.
    fn send(&mut self, arc: usize) -> usize {
        self.arcs[arc].1 -= 1;
        self.arcs[arc ^ 1].1 += 1;
        self.arcs[arc ^ 1].0 as usize
    }

    fn first_member(&mut self, element: usize, node: usize) -> &mut u32 {
        &mut self.nodes[node].first_members[usize::from(self.network.entries(element).len() > 1)]
    }

    fn attach(&mut self, element: usize, node: usize) {
        let next = std::mem::replace(self.first_member(element, node), element as u32);
        self.places[element] = Place { node: node as u32, previous: NONE, next };
        if let Some(next) = index(next) {
            self.places[next].previous = element as u32;
        }
    }

    /// Takes a member off its node, and returns the node.
    fn detach(&mut self, member: usize) -> usize {
        let Place { node, previous, next } = self.places[member];
        self.places[member].node = NONE;
        match index(previous) {
            Some(previous) => self.places[previous].next = next,
            None => *self.first_member(member, node as usize) = next,
        }
        if let Some(next) = index(next) {
            self.places[next].previous = previous;
        }
        node as usize
    }
}

/// Where a unit may start.
#[derive(Clone, Copy)]
pub(super) enum Starts {
    Node(usize),
    /// Any entry of this element.
    Entries(usize),
}

#[inline]
fn index(number: u32) -> Option<usize> {
    (number != NONE).then_some(number as usize)
}
