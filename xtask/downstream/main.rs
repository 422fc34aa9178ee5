//! The heaviest forest with no colour twice, on the two light crates alone.

use matroid_core::{Graphic, Options, Partition, Problem, verify};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let graph = Graphic::new([("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")]);
    let colours = Partition::new(["red", "green", "blue", "red"]);
    let problem = Problem::new(&graph, &colours).maximize(&[6, 5, 4, 3]);

    let solution = matint_combinatorial::solve(&problem, &Options::new())?;
    assert!(verify(&problem, &solution)?.optimal);
    assert_eq!((solution.elements, solution.weight), (vec![1, 2, 3], 12));
    Ok(())
}
