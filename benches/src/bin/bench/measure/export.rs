//! A task's input as the file that peers read; benches/peers/protocol.md gives the layout.

use std::io::{BufWriter, Write};

use matint::{Field, Gf2, Matrix};
use matint_benches::workloads::SEED;

use crate::Result;
use crate::task::{Dense, SmallBinary, Task, dense_prime, prime_field, square};

pub(super) fn write(task: Task, file: impl Write) -> Result<()> {
    let mut file = BufWriter::new(file);
    for array in arrays(task).ok_or("no peer takes this task")? {
        file.write_all(&array.len().to_ne_bytes())?;
        array.iter().try_for_each(|value| file.write_all(&value.to_ne_bytes()))?;
    }
    Ok(file.flush()?)
}

fn arrays(task: Task) -> Option<Vec<Vec<u64>>> {
    let words = |values: &[usize]| values.iter().map(|&value| value as u64).collect();
    let signed = |weights: &[i64]| weights.iter().map(|weight| weight.cast_unsigned()).collect();
    match task {
        Task::Solve(workload, elements) => {
            let instance = workload.generate(elements, SEED);
            let (count, [first, second]) = (instance.elements(), &instance.sides);
            let [ones, twos] = [first, second].map(|side| {
                (0..count).flat_map(|e| side.labels_of(e)).map(|&label| label.into()).collect()
            });
            let sizes = words(&[count, first.labels(), second.labels()]);
            Some(vec![sizes, ones, twos, signed(&instance.weights)])
        }
        Task::SmallBinary { weighted } => {
            let SmallBinary { ones, weights } = SmallBinary::new(weighted);
            let sizes = words(&[SmallBinary::COLUMNS, SmallBinary::ROWS, SmallBinary::ROWS]);
            let [first, second] = ones.map(|ones| words(ones.as_flattened()));
            Some(vec![sizes, first, second, signed(&weights)])
        }
        Task::DensePrime => Some(matrices(&dense_prime())),
        Task::Rank(Dense::Prime) => Some(matrices(&[square(prime_field(), SEED)])),
        Task::Rank(Dense::Binary) => Some(matrices(&[square(Gf2, SEED)])),
        Task::Resolve { .. } | Task::Model { .. } | Task::TreePacking { .. } | Task::Product(_) => {
            None
        }
    }
}

fn matrices<F: Field<Elem = u64>>(matrices: &[Matrix<F>]) -> Vec<Vec<u64>> {
    let first = &matrices[0];
    let sizes = vec![first.rows() as u64, first.cols() as u64, first.field().order() as u64];
    [sizes].into_iter().chain(matrices.iter().map(row_by_row)).collect()
}

fn row_by_row<F: Field<Elem = u64>>(matrix: &Matrix<F>) -> Vec<u64> {
    let per_word = if matrix.field().order() == 2 { 64 } else { 1 };
    let width = matrix.cols().div_ceil(per_word);
    let mut words = vec![0; matrix.rows() * width];
    for row in 0..matrix.rows() {
        for col in 0..matrix.cols() {
            words[row * width + col / per_word] |= matrix.get(row, col) << (col % per_word);
        }
    }
    words
}
