use fastrand::Rng;
use matroid_core::*;
use matroid_testkit::{KINDS, check_laws, random_matroid};

#[test]
fn minors_and_truncations_obey_the_laws() {
    for seed in 0..30 * KINDS as u64 {
        let rng = &mut Rng::with_seed(seed);
        let inner = random_matroid(rng, seed as usize, 16);
        let mut order: Vec<usize> = (0..16).collect();
        rng.shuffle(&mut order);
        let (contracted, kept) = order[2..].split_at(rng.usize(..5));
        let cap = rng.usize(..8);
        check_laws(&Minor::new(&inner, contracted, kept).unwrap(), seed);
        check_laws(&Truncation::new(&inner, cap), seed);
        check_laws(&Minor::contraction(Truncation::new(&inner, cap), contracted).unwrap(), seed);
    }
}
