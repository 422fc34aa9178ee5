//! The exchange state of any exact network. An outsider's circuit is the members whose entries it
//! can reach along spare capacity.

mod flow;

use crate::groups::Groups;
use crate::marks::Marks;
use crate::{ExchangeState, Filter, Network};
use flow::{Flow, Starts};

/// Which of the sets of marks a listing uses.
const SINGLE: usize = 0;
const CIRCUIT_SWEEP: usize = 1;
const REPLACEMENT_SWEEP: usize = 2;

pub(crate) struct NetworkState {
    flow: Flow,
    node_count: usize,
    /// The elements that have each node as an entry.
    entrants: Groups,
    /// Nodes searched since the span changed. Once they outnumber the network, one backward search
    /// finds every stuck node.
    searched: usize,
    all_stuck_known: bool,
    /// The nodes, and after them the outsiders, that a listing has met.
    met: [Marks; 3],
    pending: Vec<usize>,
}

impl NetworkState {
    /// The network must be exact, and name only nodes that it has.
    pub(crate) fn new(network: Network, set: &[usize]) -> Self {
        let (node_count, len) = (network.drains().len(), network.element_count());
        let entries = (0..len).flat_map(|e| network.entries(e).map(move |node| (node, e)));
        let entrants = Groups::new(node_count, entries);
        let mut flow = Flow::new(network);
        set.iter().for_each(|&member| flow.insert(member));
        let met = std::array::from_fn(|_| Marks::new(node_count + len));
        Self {
            flow,
            node_count,
            entrants,
            searched: 0,
            all_stuck_known: false,
            met,
            pending: vec![],
        }
    }

    fn has_room(&mut self, starts: Starts) -> bool {
        if !self.all_stuck_known && self.searched > self.node_count {
            self.find_all_stuck();
        }
        if self.all_stuck_known {
            let is_loose = |node| !self.flow.stuck.contains(node);
            return match starts {
                Starts::Node(node) => is_loose(node),
                Starts::Entries(element) => self.flow.network.entries(element).any(is_loose),
            };
        }
        let has_room = self.flow.has_room(starts);
        self.searched += self.flow.reached.len();
        has_room
    }

    fn find_all_stuck(&mut self) {
        let mut loose: Vec<bool> = (0..self.node_count).map(|n| self.flow.can_drain(n)).collect();
        let mut pending: Vec<usize> = (0..self.node_count).filter(|&node| loose[node]).collect();
        while let Some(node) = pending.pop() {
            let sources = predecessors(&self.flow, &self.entrants, node);
            pending.extend(sources.filter(|&source| !std::mem::replace(&mut loose[source], true)));
        }
        for node in (0..self.node_count).filter(|&node| !loose[node]) {
            self.flow.stuck.insert(node);
        }
        self.all_stuck_known = true;
    }

    fn list_circuit(
        &mut self,
        outsider: usize,
        marks: usize,
        wanted: Filter,
        out: &mut Vec<usize>,
    ) {
        if self.is_free(outsider) {
            return;
        }
        let (flow, met) = (&self.flow, &mut self.met[marks]);
        self.pending.extend(flow.network.entries(outsider).filter(|&node| met.insert(node)));
        while let Some(node) = self.pending.pop() {
            let members = flow.members_at(node, false).chain(flow.members_at(node, true));
            out.extend(members.filter(|&member| wanted(member)));
            let moves = flow.members_at(node, true).flat_map(|member| flow.network.entries(member));
            self.pending
                .extend(flow.neighbours(node, false).chain(moves).filter(|&n| met.insert(n)));
        }
    }

    fn list_rivals(&mut self, member: usize, marks: usize, wanted: Filter, out: &mut Vec<usize>) {
        let mut entrants = Vec::new();
        self.pending
            .extend(self.flow.entry_of(member).filter(|&node| self.met[marks].insert(node)));
        while let Some(node) = self.pending.pop() {
            if !self.has_room(Starts::Node(node)) {
                let met = &mut self.met[marks];
                let sources = predecessors(&self.flow, &self.entrants, node);
                self.pending.extend(sources.filter(|&source| met.insert(source)));
                entrants
                    .extend(self.entrants.of(node).filter(|&e| met.insert(self.node_count + e)));
            }
        }
        out.extend(
            entrants.into_iter().filter(|&e| !self.contains(e) && wanted(e) && !self.is_free(e)),
        );
    }
}

/// The nodes from which a unit can step to `node`, along an arc or by moving a member.
fn predecessors(flow: &Flow, entrants: &Groups, node: usize) -> impl Iterator<Item = usize> {
    flow.neighbours(node, true).chain(entrants.of(node).filter_map(|e| flow.entry_of(e)))
}

impl ExchangeState for NetworkState {
    fn contains(&self, element: usize) -> bool {
        self.flow.entry_of(element).is_some()
    }

    fn is_free(&mut self, outsider: usize) -> bool {
        self.has_room(Starts::Entries(outsider))
    }

    fn insert(&mut self, outsider: usize) {
        self.flow.insert(outsider);
        (self.searched, self.all_stuck_known) = (0, false);
    }

    fn remove(&mut self, member: usize) {
        self.flow.remove(member);
        (self.searched, self.all_stuck_known) = (0, false);
    }

    fn swap(&mut self, member: usize, outsider: usize) {
        self.flow.swap(member, outsider);
    }

    fn circuit(&mut self, outsider: usize, wanted: Filter, out: &mut Vec<usize>) {
        self.met[SINGLE].clear();
        self.list_circuit(outsider, SINGLE, wanted, out);
    }

    fn replacements(&mut self, member: usize, wanted: Filter, out: &mut Vec<usize>) {
        self.met[SINGLE].clear();
        self.list_rivals(member, SINGLE, wanted, out);
    }

    fn begin_sweep(&mut self) {
        self.met.iter_mut().for_each(Marks::clear);
    }

    fn sweep_circuits(&mut self, outsiders: &[usize], wanted: Filter, out: &mut Vec<usize>) {
        outsiders.iter().for_each(|&e| self.list_circuit(e, CIRCUIT_SWEEP, wanted, out));
    }

    fn sweep_replacements(&mut self, members: &[usize], wanted: Filter, out: &mut Vec<usize>) {
        members.iter().for_each(|&e| self.list_rivals(e, REPLACEMENT_SWEEP, wanted, out));
    }
}
