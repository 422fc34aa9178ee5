//! Sums and products of matrices.

use super::Matrix;
use crate::{Error, Field, parallel, product};

impl<F: Field> Matrix<F> {
    /// The product `self · other`.
    pub fn mul(&self, other: &Self) -> Result<Self, Error> {
        self.check_operand(other, "multiply", self.cols == other.rows)?;
        let mut product = Self::zeros(self.field, self.rows, other.cols)?;
        // A fresh page that is read before it is written faults twice, and the second time stalls
        // every thread.
        let (stride, zero) = (product.stride(), self.field.zero());
        parallel::fill_rows(&mut product.words, stride, &mut vec![(); self.rows], |row, ()| {
            row.fill(zero);
        });
        product.add_product(self, other)?;
        Ok(product)
    }

    /// `self += a · b`.
    pub fn add_product(&mut self, a: &Self, b: &Self) -> Result<(), Error> {
        a.check_operand(b, "multiply", a.cols == b.rows)?;
        let (left, right) = ((self.rows, self.cols), (a.rows, b.cols));
        if left != right {
            return Err(Error::ShapeMismatch { operation: "add", left, right });
        }
        self.check_operand(a, "add", true)?;
        let words: Vec<usize> = (0..b.stride()).collect();
        product::mul_add(&a.field, &mut self.lines_mut(), &a.lines(), &b.lines(), &words);
        Ok(())
    }

    /// `self −= a · b`.
    pub fn sub_product(&mut self, a: &Self, b: &Self) -> Result<(), Error> {
        let mut negated = a.clone();
        negated.negate();
        self.add_product(&negated, b)
    }

    /// `self += factor · other`.
    pub fn add_scaled(&mut self, factor: F::Elem, other: &Self) -> Result<(), Error> {
        self.check_factor(factor)?;
        self.check_operand(other, "add", (self.rows, self.cols) == (other.rows, other.cols))?;
        self.field.axpy(&mut self.words, factor, &other.words);
        Ok(())
    }

    /// `self *= factor`.
    pub fn scale(&mut self, factor: F::Elem) -> Result<(), Error> {
        self.check_factor(factor)?;
        self.field.scale(&mut self.words, factor);
        Ok(())
    }

    fn check_factor(&self, factor: F::Elem) -> Result<(), Error> {
        self.field.contains(factor).then_some(()).ok_or(Error::ScalarNotInField { what: "factor" })
    }

    /// `self = −self`.
    pub fn negate(&mut self) {
        let field = self.field;
        self.words.iter_mut().for_each(|word| *word = field.neg(*word));
    }
}
