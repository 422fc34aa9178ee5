use matint::*;

fn through_json<T: serde::Serialize + serde::de::DeserializeOwned>(value: &T) -> T {
    serde_json::from_str(&serde_json::to_string(value).unwrap()).unwrap()
}

#[test]
fn solutions_come_back_whole_and_still_verify() {
    let (left, right) = (Partition::new([0, 1, 1]), Partition::new([0, 0, 1]));
    let base = Problem::new(&left, &right);
    let past_64_bits = base.clone().maximize(&[i64::MAX, 5, i64::MAX]).size(Size::Each);
    for problem in [past_64_bits, base.clone().minimize_f64(&[0.5, 0.25, 2.0]), base] {
        let mut solution = solve(&problem).unwrap();
        // Decimal text need not give a measured time back to the last bit.
        solution.stats.solve_seconds = 0.5;
        let read = through_json(&solution);
        assert_eq!((&read.elements, read.weight), (&solution.elements, solution.weight));
        assert_eq!(read.certificate, solution.certificate);
        assert_eq!(
            (&read.weights_by_size, read.stats),
            (&solution.weights_by_size, solution.stats)
        );
        assert_eq!(read.real.map(|real| real.total), solution.real.map(|real| real.total));
        assert!(verify(&problem, &read).unwrap().optimal);
    }
}

#[test]
fn packings_and_coverings_come_back_whole() {
    let graph = Graphic::new([(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)]);
    let packing = pack(&graph, 2, Goal::Heaviest(&[i64::MAX; 6]), &Options::new()).unwrap();
    let covering = cover(&graph, &Options::new()).unwrap();
    assert_eq!((through_json(&packing), through_json(&covering)), (packing, covering));
}
