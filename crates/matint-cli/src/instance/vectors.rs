//! The entries of a matrix, as the readers collect them.

use matint::{PrimeField, Rational, RationalMatrix, Scalars};

use super::{Description, Numbering};
use crate::failure::{Context, Failure, Result, bail};
use crate::limits::{ELEMENTS, MATRIX_ENTRIES};

/// A matrix whose columns are the elements.
pub(crate) struct Vectors {
    rows: usize,
    columns: usize,
    scalars: Scalars,
    field: Option<PrimeField>,
    entries: Vec<(usize, usize, Rational)>,
}

fn failure(error: impl ToString) -> Failure {
    Failure::Input(error.to_string())
}

impl Vectors {
    /// Refuses a shape that is too large, before anything is allocated.
    pub(crate) fn new(rows: usize, columns: usize, scalars: Scalars) -> Result<Self> {
        if rows.max(columns) > ELEMENTS {
            bail!(
                "a {rows} x {columns} matrix is too large: the limit is {ELEMENTS} rows or \
                 columns, as far as memory allows"
            );
        }
        scalars.check_shape(rows, columns).map_err(failure)?;
        let field = match scalars {
            Scalars::Prime(prime) => Some(PrimeField::new(prime).map_err(failure)?),
            _ => None,
        };
        Ok(Self { rows, columns, scalars, field, entries: Vec::new() })
    }

    pub(crate) fn columns(&self) -> usize {
        self.columns
    }

    /// Reads an entry, which must have a value in the field.
    pub(crate) fn parse(&self, text: &str) -> Result<Rational> {
        let value: Rational = text.parse().map_err(failure)?;
        if let Some(field) = &self.field {
            value.value_in(field).map_err(failure)?;
        }
        Ok(value)
    }

    /// Values at one place add up.
    pub(crate) fn add(&mut self, row: usize, column: usize, value: Rational) -> Result<()> {
        if self.entries.len() == MATRIX_ENTRIES {
            bail!("the matrix has more nonzero entries than the limit of {MATRIX_ENTRIES}");
        }
        if !value.is_zero() {
            self.entries.push((row, column, value));
        }
        Ok(())
    }

    /// Drops the columns of skipped rows.
    pub(crate) fn restrict(&mut self, numbering: &Numbering) {
        self.columns = numbering.elements();
        self.entries.retain_mut(|(_, column, _)| {
            numbering.element(*column).map(|element| *column = element).is_some()
        });
    }

    /// The library's matrices are dense, and an empty row changes no matroid.
    fn drop_empty_rows(&mut self) {
        let mut used: Vec<_> = self.entries.iter().map(|&(row, ..)| row).collect();
        used.sort_unstable();
        used.dedup();
        self.entries
            .iter_mut()
            .for_each(|(row, ..)| *row = used.partition_point(|other| other < row));
        self.rows = used.len();
    }

    pub(crate) fn finish(mut self) -> Result<Description> {
        if self.entries.len() < self.rows {
            self.drop_empty_rows();
        }
        let matrix = RationalMatrix::new(self.rows, self.columns, self.entries);
        Ok(Description::Linear(matrix.at(|| "the matrix")?, self.scalars))
    }
}
