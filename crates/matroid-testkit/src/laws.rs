//! One suite that holds everything a matroid offers against its independence oracle.

use std::collections::BTreeSet;

use fastrand::Rng;
use matroid_core::{ExchangeState, Matroid, Network, Structure, check_axioms};

const OPERATIONS: usize = 60;

/// Panics unless the axioms hold and the rank oracle, greedy, batches, structure and exchange
/// state all agree with `is_independent`. Meant for up to about 40 elements.
pub fn check_laws(matroid: &dyn Matroid, seed: u64) {
    let rng = &mut Rng::with_seed(seed);
    check_axioms(matroid, seed).unwrap_or_else(|violation| panic!("seed {seed}: {violation}"));
    let structure = matroid.structure();
    let network = structure.clone().into_network();
    for _ in 0..12 {
        let order = random_subset(rng, (0..matroid.ground_size()).collect());
        let chosen = plain_greedy(matroid, &order);
        assert_eq!(matroid.greedy(&order), chosen, "seed {seed}: greedy on {order:?}");
        let rest: Vec<usize> = (0..matroid.ground_size()).filter(|e| !chosen.contains(e)).collect();
        let extends: Vec<bool> = rest.iter().map(|&e| fits(matroid, &chosen, None, e)).collect();
        assert_eq!(matroid.extensions(&chosen, &rest), extends, "seed {seed}: extensions");
        if let Structure::Graph(graph) = &structure {
            assert_eq!(graph.ground_size(), matroid.ground_size());
            assert_eq!(graph.greedy(&order), chosen, "seed {seed}: the graph on {order:?}");
        }
        if let Some(network) = &network {
            assert_eq!(network.element_count(), matroid.ground_size());
            assert_eq!(max_flow(network, &chosen), chosen.len(), "seed {seed}: routing {chosen:?}");
            let exact = max_flow(network, &order) == chosen.len();
            assert!(exact || network.is_relaxed(), "seed {seed}: routing {order:?}");
        }
    }
    if matroid.ground_size() > 0 {
        check_state(matroid, rng, seed);
    }
}

fn random_subset(rng: &mut Rng, mut elements: Vec<usize>) -> Vec<usize> {
    rng.shuffle(&mut elements);
    elements.truncate(rng.usize(..=elements.len()));
    elements
}

fn fits(matroid: &dyn Matroid, set: &[usize], without: Option<usize>, with: usize) -> bool {
    let changed: Vec<usize> =
        set.iter().copied().filter(|&e| Some(e) != without).chain([with]).collect();
    matroid.is_independent(&changed)
}

fn plain_greedy(matroid: &dyn Matroid, order: &[usize]) -> Vec<usize> {
    order.iter().fold(Vec::new(), |mut chosen, &element| {
        chosen.extend(fits(matroid, &chosen, None, element).then_some(element));
        chosen
    })
}

/// The exchanges of one set, by the oracle.
struct Truth {
    members: Vec<usize>,
    outsiders: Vec<usize>,
    free: Vec<usize>,
    /// `(member, outsider)`.
    exchanges: Vec<(usize, usize)>,
}

impl Truth {
    fn new(matroid: &dyn Matroid, set: &[usize]) -> Self {
        let outsiders: Vec<usize> =
            (0..matroid.ground_size()).filter(|e| !set.contains(e)).collect();
        let (free, spanned): (Vec<usize>, Vec<usize>) =
            outsiders.iter().partition(|&&e| fits(matroid, set, None, e));
        let pairs = set.iter().flat_map(|&member| spanned.iter().map(move |&e| (member, e)));
        let exchanges = pairs.filter(|&(member, e)| fits(matroid, set, Some(member), e)).collect();
        Self { members: set.to_vec(), outsiders, free, exchanges }
    }

    /// The circuit of an outsider, or the replacements of a member, ascending.
    fn partners(&self, element: usize) -> BTreeSet<usize> {
        let touching = self.exchanges.iter().filter(|&&(x, y)| x == element || y == element);
        touching.map(|&(x, y)| x + y - element).collect()
    }
}

fn check_state(matroid: &dyn Matroid, rng: &mut Rng, seed: u64) {
    let mut set = plain_greedy(matroid, &random_subset(rng, (0..matroid.ground_size()).collect()));
    let mut state = matroid.exchange_state(&set);
    for _ in 0..OPERATIONS {
        let truth = Truth::new(matroid, &set);
        let context = format!("seed {seed}, set {set:?}");
        // Some steps ask nothing, so that lazy states meet several updates in a row.
        if rng.u8(..4) > 0 {
            check_answers(&mut *state, &truth, rng, &context);
            check_sweep(&mut *state, &truth, rng, &context);
        }
        let (leaving, joining) = match rng.u8(..5) {
            0 => (rng.choice(&set).copied(), None),
            1 | 2 => (None, rng.choice(&truth.free).copied()),
            _ => rng.choice(&truth.exchanges).copied().unzip(),
        };
        match (leaving, joining) {
            (Some(member), Some(outsider)) => state.swap(member, outsider),
            (Some(member), None) => state.remove(member),
            (None, Some(outsider)) => state.insert(outsider),
            (None, None) => {}
        }
        set.retain(|&e| Some(e) != leaving);
        set.extend(joining);
    }
}

fn check_answers(state: &mut dyn ExchangeState, truth: &Truth, rng: &mut Rng, context: &str) {
    let n = truth.members.len() + truth.outsiders.len();
    let keys: Vec<Option<i128>> =
        (0..n).map(|_| (rng.u8(..5) > 0).then(|| rng.i128(-2..3))).collect();
    for element in random_subset(rng, (0..n).collect()) {
        let is_member = truth.members.contains(&element);
        assert_eq!(state.contains(element), is_member, "{context}: contains {element}");
        // The list must be appended to, not cleared.
        let mut listed = vec![usize::MAX];
        let best = if is_member {
            state.replacements(element, &|e| keys[e].is_some(), &mut listed);
            state.best_replacement(element, &|e| keys[e])
        } else {
            state.circuit(element, &|e| keys[e].is_some(), &mut listed);
            assert_eq!(
                state.is_free(element),
                truth.free.contains(&element),
                "{context}: {element}"
            );
            if let Some(&member) = rng.choice(&truth.members) {
                let expected = truth.exchanges.contains(&(member, element));
                assert_eq!(
                    state.can_swap(member, element),
                    expected,
                    "{context}: {member}, {element}"
                );
            }
            state.best_in_circuit(element, &|e| keys[e])
        };
        let expected: Vec<_> =
            truth.partners(element).into_iter().filter(|&e| keys[e].is_some()).collect();
        assert_eq!(listed.remove(0), usize::MAX, "{context}");
        listed.sort_unstable();
        assert_eq!(listed, expected, "{context}: partners of {element}");
        assert_eq!(
            best,
            expected.into_iter().min_by_key(|&e| keys[e]),
            "{context}: best of {element}"
        );
    }
    if rng.bool() {
        let mut free = truth.outsiders.clone();
        state.retain_free(&mut free);
        assert_eq!(free, truth.free, "{context}: free elements");
    }
}

fn check_sweep(state: &mut dyn ExchangeState, truth: &Truth, rng: &mut Rng, context: &str) {
    state.begin_sweep();
    let mut met = BTreeSet::new();
    for _ in 0..6 {
        let of_members = rng.bool();
        let mut asked =
            random_subset(rng, if of_members { &truth.members } else { &truth.outsiders }.clone());
        asked.truncate(3);
        let unwanted = rng.usize(..6);
        let wanted = |e: usize| e % 6 != unwanted;
        let mut listed = Vec::new();
        if of_members {
            state.sweep_replacements(&asked, &wanted, &mut listed);
        } else {
            state.sweep_circuits(&asked, &wanted, &mut listed);
        }
        let partners: BTreeSet<usize> = asked.iter().flat_map(|&e| truth.partners(e)).collect();
        let sound = listed.iter().all(|&e| wanted(e) && partners.contains(&e));
        let complete =
            partners.iter().all(|e| !wanted(*e) || met.contains(e) || listed.contains(e));
        assert!(sound && complete, "{context}: sweep of {asked:?} gave {listed:?} of {partners:?}");
        met.extend(partners);
        // Plain questions may come between the calls of a sweep.
        if let Some(&(member, outsider)) = rng.choice(&truth.exchanges) {
            assert!(state.can_swap(member, outsider), "{context}: {member}, {outsider} in a sweep");
            let only = |e: usize| (e == outsider).then_some(0);
            assert_eq!(
                state.best_replacement(member, &only),
                Some(outsider),
                "{context}: in a sweep"
            );
        }
    }
}

/// How many elements of `set` the network can route at once, by augmenting paths on a matrix.
fn max_flow(network: &Network, set: &[usize]) -> usize {
    let sink = network.drains().len();
    let len = sink + 1 + set.len();
    let mut residual = vec![vec![0; len]; len];
    network.drains().enumerate().for_each(|(node, drain)| residual[node][sink] = drain);
    network.arcs().for_each(|(from, to, capacity)| residual[from][to] += capacity);
    for (index, &element) in set.iter().enumerate() {
        network.entries(element).for_each(|entry| residual[sink + 1 + index][entry] = 1);
    }
    (sink + 1..len).filter(|&start| push(&mut residual, start, sink, &mut vec![false; len])).count()
}

fn push(residual: &mut [Vec<usize>], node: usize, sink: usize, seen: &mut [bool]) -> bool {
    seen[node] = true;
    node == sink
        || (0..seen.len()).any(|next| {
            let found = residual[node][next] > 0 && !seen[next] && push(residual, next, sink, seen);
            if found {
                residual[node][next] -= 1;
                residual[next][node] += 1;
            }
            found
        })
}
