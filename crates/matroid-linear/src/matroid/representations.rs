//! Matrices for graphic and partition matroids.

use matroid_core::{Graphic, Partition};

use super::LinearMatroid;
use crate::{Error, Field, Matrix};

impl<F: Field> LinearMatroid<F> {
    /// A graphic matroid, by its signed incidence matrix, which serves over every field.
    pub fn from_graphic(field: F, graph: &Graphic) -> Result<Self, Error> {
        let ends = graph
            .edges()
            .enumerate()
            .flat_map(|(edge, (u, v))| [(u, edge, field.one()), (v, edge, field.neg(field.one()))]);
        Matrix::from_triplets(field, graph.vertex_count(), graph.edges().len(), ends).map(Self::new)
    }

    /// A partition matroid, with one row for each unit of rank.
    ///
    /// # Errors
    /// [`Error::FieldTooSmall`] if a block of s elements has a capacity from 2 to s − 2 and the field
    /// has fewer than s − 1 elements. Other capacities serve over every field.
    pub fn from_partition(field: F, partition: &Partition) -> Result<Self, Error> {
        let mut blocks = vec![Vec::new(); partition.capacities().len()];
        partition.blocks().enumerate().for_each(|(element, block)| blocks[block].push(element));
        let ranks: Vec<usize> =
            blocks.iter().zip(partition.capacities()).map(|(b, &cap)| b.len().min(cap)).collect();
        let points = |(block, &rank): (&Vec<usize>, &usize)| {
            if rank >= 2 && rank + 2 <= block.len() { block.len() as u128 - 1 } else { 0 }
        };
        let (needed, order) =
            (blocks.iter().zip(&ranks).map(points).max().unwrap_or(0), field.order());
        if needed > order {
            return Err(Error::FieldTooSmall { needed, order });
        }
        let mut matrix = Matrix::zeros(field, ranks.iter().sum(), partition.blocks().len())?;
        let mut top = 0;
        for (block, &rank) in blocks.iter().zip(&ranks).filter(|&(_, &rank)| rank > 0) {
            write_uniform(field, rank, block.len(), |row, index, value| {
                matrix.set(top + row, block[index], value);
            });
            top += rank;
        }
        Ok(Self::new(matrix))
    }
}

/// Writes `size` columns of which any `rank` are independent.
fn write_uniform<F: Field>(
    field: F,
    rank: usize,
    size: usize,
    mut write: impl FnMut(usize, usize, F::Elem),
) {
    if rank + 1 >= size {
        // The unit vectors, and perhaps their sum.
        for row in 0..rank {
            write(row, row, field.one());
            (rank..size).for_each(|col| write(row, col, field.one()));
        }
        return;
    }
    // A Vandermonde matrix, whose last column is the point at infinity.
    for col in 0..size - 1 {
        let (point, mut power) = (field.element(col as u64), field.one());
        for row in 0..rank {
            write(row, col, power);
            power = field.mul(power, point);
        }
    }
    write(rank - 1, size - 1, field.one());
}
