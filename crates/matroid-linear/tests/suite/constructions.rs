//! Each construction against the rank function that defines it.

use fastrand::Rng;
use matroid_core::{Matroid, Partition, RankOracle};
use matroid_linear::{BinaryField, Error, Field, Gf2, LinearMatroid, PrimeField};
use matroid_testkit::{check_laws, random_graphic};

use crate::for_each_field;
use crate::reference::{KINDS, sample, subsets};

fn assert_ranks<F: Field>(
    made: Result<LinearMatroid<F>, Error>,
    size: usize,
    rank: impl Fn(&[usize]) -> usize,
) {
    let made = made.unwrap();
    assert_eq!(made.ground_size(), size);
    subsets(size).for_each(|set| assert_eq!(made.rank(&set), rank(&set), "{set:?} in {made:?}"));
    check_laws(&made, 1);
}

fn named(set: &[usize], names: &[usize]) -> Vec<usize> {
    set.iter().map(|&e| names[e]).collect()
}

#[test]
fn minors_duals_and_sums_have_the_right_ranks() {
    fn check<F: Field>(f: F) {
        let rng = &mut Rng::with_seed(1);
        let all = [0, 1, 2, 3, 4, 5];
        for kind in 0..KINDS {
            let m = LinearMatroid::new(sample(f, kind, 4, 6, rng));
            assert_ranks(m.restrict(&[5, 0, 3]), 3, |set| m.rank(&named(set, &[5, 0, 3])));
            assert_ranks(m.contract(&[4, 1, 4]), 4, |set| {
                m.rank(&[named(set, &[0, 2, 3, 5]), vec![1, 4]].concat()) - m.rank(&[1, 4])
            });
            assert_ranks(m.dual(), 6, |set| {
                let rest: Vec<_> = (0..6).filter(|e| !set.contains(e)).collect();
                set.len() + m.rank(&rest) - m.rank(&all)
            });
            let own = |set: &[usize]| set.partition_point(|&e| e < 6);
            let other = LinearMatroid::new(sample(f, 0, 1, 2, rng));
            assert_ranks(m.direct_sum(&other), 8, |set| {
                let added: Vec<_> = set[own(set)..].iter().map(|e| e - 6).collect();
                m.rank(&set[..own(set)]) + other.rank(&added)
            });
            assert_ranks(m.add_coloops(2), 8, |set| {
                m.rank(&set[..own(set)]) + set.len() - own(set)
            });
            assert_ranks(m.add_parallels(&[2]), 7, |set| {
                m.rank(&named(set, &[0, 1, 2, 3, 4, 5, 2]))
            });
        }
    }
    for_each_field!(check);
}

#[test]
fn the_weight_induced_bases_are_the_heaviest_bases() {
    fn check<F: Field>(f: F) {
        let rng = &mut Rng::with_seed(2);
        for kind in 0..KINDS {
            let m = LinearMatroid::new(sample(f, kind, 4, 7, rng));
            let weights: Vec<i64> = (0..7).map(|_| rng.i64(-1..2)).collect();
            let merit =
                |set: &Vec<usize>| (set.len(), set.iter().map(|&e| weights[e]).sum::<i64>());
            let mut bases: Vec<_> = subsets(7).filter(|set| m.is_independent(set)).collect();
            let best = bases.iter().map(merit).max();
            bases.retain(|set| Some(merit(set)) == best);
            assert_ranks(m.weight_induced(&weights), 7, |set| {
                bases
                    .iter()
                    .map(|base| set.iter().filter(|e| base.contains(e)).count())
                    .max()
                    .unwrap()
            });
        }
    }
    for_each_field!(check);
}

#[test]
fn graphs_and_easy_partitions_convert_over_every_field() {
    fn check<F: Field>(f: F) {
        let graph = random_graphic(&mut Rng::with_seed(3), 8, 5);
        assert_ranks(LinearMatroid::from_graphic(f, &graph), 8, |set| graph.greedy(set).len());
        for capacity in [0, 1, 4, 5, usize::MAX] {
            let blocks =
                Partition::from_indices([0, 2, 0, 0, 2, 0, 0], vec![capacity, 3, 1]).unwrap();
            assert_ranks(LinearMatroid::from_partition(f, &blocks), 7, |set| blocks.rank(set));
        }
    }
    for_each_field!(check);
}

#[test]
fn other_capacities_need_a_field_nearly_as_large_as_the_block() {
    let block = |size, capacity| Partition::from_indices(vec![0; size], vec![capacity]).unwrap();
    let (gf7, gf4) = (PrimeField::new(7).unwrap(), BinaryField::new(2).unwrap());
    for capacity in 2..=6 {
        let made = LinearMatroid::from_partition(gf7, &block(8, capacity));
        assert_ranks(made, 8, |set| set.len().min(capacity));
    }
    assert_ranks(LinearMatroid::from_partition(gf4, &block(5, 3)), 5, |set| set.len().min(3));
    let refusal = LinearMatroid::from_partition(Gf2, &block(4, 2)).unwrap_err();
    assert_eq!(refusal, Error::FieldTooSmall { needed: 3, order: 2 });
}
