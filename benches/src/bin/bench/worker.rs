//! The process that times one task of matint's, as benches/peers/protocol.md describes.

use std::borrow::Borrow;
use std::time::Instant;

use fastrand::Rng;
use matint::{Field, Gf2, LinearMatroid, Matrix, Options, Size, Solution};
use matint_benches::memory;
use matint_benches::workloads::{Family, Goal, Matroids, SEED, Workload};

use crate::Result;
use crate::task::{Dense, SmallBinary, TREES, Task, dense_prime, perturbed, prime_field, square};

/// Prepares the task, then runs it once for each line of standard input.
pub(crate) fn serve(task: Task) -> Result<()> {
    let worker = Worker { idle_bytes: memory::peak_bytes(std::process::id()) };
    let cold = Options::new();
    match task {
        Task::Solve(workload, elements) => {
            let instance = workload.generate(elements, SEED);
            worker.intersect(|| Ok(instance.matroids()), instance.goal, &instance.weights, cold)
        }
        Task::Resolve { workload, elements, warm } => {
            let before = workload.generate(elements, SEED);
            let matroids = before.matroids();
            let earlier = warm.then(|| matint::solve(&before.problem(&matroids)));
            let earlier = earlier.transpose()?;
            let options = earlier.as_ref().map_or(cold, |earlier| cold.warm_start(earlier));
            let after = perturbed(before);
            worker.intersect(|| Ok(&matroids), after.goal, &after.weights, options)
        }
        Task::Model { model, elements, weighted } => {
            let instance = model.generate(elements, weighted, SEED);
            worker.intersect(|| Ok(instance.matroids()?), instance.goal, &instance.weights, cold)
        }
        Task::TreePacking { elements, weighted } => worker.pack(elements, weighted),
        Task::SmallBinary { weighted } => {
            let SmallBinary { ones, weights } = SmallBinary::new(weighted);
            let matrix = |ones: &[[usize; 3]]| {
                let columns: Vec<_> = ones.iter().map(|rows| rows.map(|row| (row, 1))).collect();
                Matrix::from_sparse_columns(Gf2, SmallBinary::ROWS, &columns)
            };
            let goal = if weighted { Goal::MaxWeight(Size::Any) } else { Goal::MaxSize };
            worker.intersect(
                || Ok(linear([matrix(&ones[0])?, matrix(&ones[1])?])),
                goal,
                &weights,
                cold,
            )
        }
        Task::DensePrime => {
            let matrices = dense_prime();
            worker.intersect(|| Ok(linear(matrices.clone())), Goal::MaxSize, &[], cold)
        }
        Task::Rank(Dense::Prime) => worker.rank(prime_field()),
        Task::Rank(Dense::Binary) => worker.rank(Gf2),
        Task::Product(Dense::Prime) => worker.product(prime_field()),
        Task::Product(Dense::Binary) => worker.product(Gf2),
    }
}

fn linear<F: Field>(matrices: [Matrix<F>; 2]) -> Matroids {
    matrices.map(|matrix| Box::new(LinearMatroid::new(matrix)) as _)
}

struct Worker {
    /// What the process held before it made its input.
    idle_bytes: Option<u64>,
}

impl Worker {
    /// Times `run`, which returns its answer and whatever `check` needs to accept it.
    fn answer<T>(
        &self,
        run: impl Fn() -> Result<(i128, T)>,
        mut check: impl FnMut(T) -> Result<()>,
    ) -> Result<()> {
        let ready = || println!("ready matint {}", env!("CARGO_PKG_VERSION"));
        ready();
        for request in std::io::stdin().lines() {
            request?;
            let start = Instant::now();
            let (answer, evidence) = run()?;
            let seconds = start.elapsed().as_secs_f64();
            match memory::peak_bytes(std::process::id()).zip(self.idle_bytes) {
                Some((peak, idle)) => println!("{seconds} {answer} {}", peak.saturating_sub(idle)),
                None => println!("{seconds} {answer}"),
            }
            check(evidence)?;
            ready();
        }
        Ok(())
    }

    fn intersect<M: Borrow<Matroids>>(
        &self,
        build: impl Fn() -> Result<M>,
        goal: Goal,
        weights: &[i64],
        options: Options,
    ) -> Result<()> {
        let run = || {
            let matroids = build()?;
            let problem = goal.problem(matroids.borrow(), weights);
            let solution = matint::solve_with(&problem, matint::Algorithm::Auto, &options)?;
            Ok((solution.weight, (matroids, solution)))
        };
        self.answer(run, |(matroids, solution): (M, Solution)| {
            let verdict = matint::verify(&goal.problem(matroids.borrow(), weights), &solution)?;
            ensure(verdict.optimal, "the set is not proved optimal")
        })
    }

    fn pack(&self, elements: usize, weighted: bool) -> Result<()> {
        let instance = Workload::random(Family::RainbowWeighted).generate(elements, SEED);
        let goal = if weighted {
            matint::Goal::Heaviest(&instance.weights)
        } else {
            matint::Goal::Largest
        };
        let run = || {
            let graph = instance.sides[0].matroid();
            let packing = matint::pack(&graph, TREES, goal, &Options::new())?;
            Ok((packing.weight, (graph, packing)))
        };
        self.answer(run, |(graph, packing)| {
            packing.verify(&graph, TREES, goal)?;
            ensure(packing.optimal, "the forests are not proved optimal")
        })
    }

    fn rank<F: Field>(&self, field: F) -> Result<()> {
        let matrix = square(field, SEED);
        let run = || Ok(matrix.rank()).map(|rank| (rank as i128, rank));
        let mut proved = None;
        self.answer(run, |rank| {
            if proved.is_none() {
                proved = Some(proved_rank(&matrix)?);
            }
            ensure(proved == Some(rank), "the rank is wrong")
        })
    }

    fn product<F: Field>(&self, field: F) -> Result<()> {
        let (a, b) = (square(field, SEED), square(field, SEED + 1));
        let probe = probe(field, b.cols())?;
        let expected = a.mul(&b.mul(&probe)?)?;
        let run = || Ok((a.rows() as i128, a.mul(&b)?));
        self.answer(run, |product| ensure(product.mul(&probe)? == expected, "the product is wrong"))
    }
}

/// Random columns for Freivalds' test: unequal matrices agree on them with a chance of 2⁻⁶⁴ at most.
fn probe<F: Field>(field: F, rows: usize) -> Result<Matrix<F>> {
    Ok(Matrix::random(field, rows, 64, &mut Rng::with_seed(SEED + 2))?)
}

/// The size of a square submatrix that products show to be invertible and to span the whole.
fn proved_rank<F: Field>(matrix: &Matrix<F>) -> Result<usize> {
    let rows = matrix.select_rows(&matrix.row_rank_profile())?;
    let pivots = rows.column_rank_profile();
    let core = rows.select_columns(&pivots)?;
    let inverse = core.inverse()?;
    let (x, y) = (probe(matrix.field(), matrix.cols())?, probe(matrix.field(), pivots.len())?);
    let rebuilt = matrix.select_columns(&pivots)?.mul(&inverse.mul(&rows.mul(&x)?)?)?;
    ensure(core.mul(&inverse.mul(&y)?)? == y, "the pivots are dependent")?;
    ensure(rebuilt == matrix.mul(&x)?, "the pivots do not span the matrix")?;
    Ok(pivots.len())
}

fn ensure(holds: bool, otherwise: &str) -> Result<()> {
    if holds { Ok(()) } else { Err(otherwise.into()) }
}
