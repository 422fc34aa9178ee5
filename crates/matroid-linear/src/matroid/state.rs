//! The exchange state of a linear matroid.
//!
//! In the tableau, each member's column is the unit vector of a row of its own; the other rows are
//! *spare*. An outsider is free if it is nonzero in a spare row. Otherwise its nonzero rows name
//! the members of its circuit.

use matroid_core::{ExchangeState, Filter};

use super::constructions::listed_first;
use super::tableau::Tableau;
use crate::field::set_bits;
use crate::{Field, Gf2, Matrix};

const NONE: usize = usize::MAX;

pub(super) struct TableauState<F: Field> {
    tableau: Tableau<F>,
    /// The element in each column, and the column of each element.
    element_in: Vec<usize>,
    column_of: Vec<usize>,
    /// The member of each row, and the row of each member; otherwise `NONE`.
    member_in: Vec<usize>,
    row_of: Vec<usize>,
    /// A bit for each spare row.
    spare: Vec<u64>,
    /// A bit for each free column, kept until the span changes.
    free: Option<Vec<u64>>,
    /// A bit for each row and column that the current sweep has met.
    met_rows: Vec<u64>,
    met_columns: Vec<u64>,
}

impl<F: Field> TableauState<F> {
    pub(super) fn new(matrix: &Matrix<F>, set: &[usize]) -> Self {
        let n = matrix.cols();
        let (element_in, size) = listed_first(set, n);
        let mut reduced = matrix.pick_columns(&element_in);
        if size > 0 {
            let echelon = reduced.into_echelon();
            assert!(echelon.pivots.get(size - 1) == Some(&(size - 1)), "the set is dependent");
            reduced = echelon.matrix;
        }
        let height = reduced.rows();
        let mut state = Self {
            tableau: Tableau::new(reduced),
            element_in,
            column_of: vec![0; n],
            member_in: vec![NONE; height],
            row_of: vec![NONE; n],
            spare: vec![0; height.div_ceil(64)],
            free: None,
            met_rows: vec![0; height.div_ceil(64)],
            met_columns: vec![0; n.div_ceil(64)],
        };
        state.element_in.iter().enumerate().for_each(|(col, &e)| state.column_of[e] = col);
        (0..size).for_each(|row| state.seat(state.element_in[row], row));
        (size..height).for_each(|row| Gf2::set_entry(&mut state.spare, row, 1));
        state
    }

    fn seat(&mut self, member: usize, row: usize) {
        self.member_in[row] = member;
        self.row_of[member] = row;
    }

    /// A spare row in which `outsider` is nonzero.
    fn spare_row_for(&mut self, outsider: usize) -> Option<usize> {
        let pattern = self.tableau.column_pattern(self.column_of[outsider]);
        set_bits(pattern.iter().zip(&self.spare).map(|(rows, spare)| rows & spare)).next()
    }

    fn find_free_columns(&mut self) {
        self.free.get_or_insert_with(|| {
            let mut free = vec![0; self.met_columns.len()];
            for row in Gf2.support(&self.spare) {
                Gf2.mark_nonzeros(&mut free, self.tableau.row_pattern(row));
            }
            free
        });
    }
}

/// The bits of `word` that are not yet in `met`, which gains them.
fn meet((word, met): (u64, &mut u64)) -> u64 {
    word & !std::mem::replace(met, *met | word)
}

impl<F: Field> ExchangeState for TableauState<F> {
    fn contains(&self, element: usize) -> bool {
        self.row_of[element] != NONE
    }

    fn is_free(&mut self, outsider: usize) -> bool {
        match &self.free {
            Some(free) => Gf2::entry(free, self.column_of[outsider]) == 1,
            None => {
                self.spare.iter().any(|&rows| rows != 0) && self.spare_row_for(outsider).is_some()
            }
        }
    }

    fn insert(&mut self, outsider: usize) {
        let row = self.spare_row_for(outsider).expect("only a free element can be inserted");
        self.tableau.pivot(row, self.column_of[outsider]);
        self.seat(outsider, row);
        Gf2::set_entry(&mut self.spare, row, 0);
        self.free = None;
    }

    fn remove(&mut self, member: usize) {
        let row = std::mem::replace(&mut self.row_of[member], NONE);
        self.member_in[row] = NONE;
        Gf2::set_entry(&mut self.spare, row, 1);
        self.free = None;
    }

    fn swap(&mut self, member: usize, outsider: usize) {
        let row = std::mem::replace(&mut self.row_of[member], NONE);
        self.tableau.pivot(row, self.column_of[outsider]);
        self.seat(outsider, row);
    }

    fn can_swap(&mut self, member: usize, outsider: usize) -> bool {
        let pattern = self.tableau.column_pattern(self.column_of[outsider]);
        Gf2::entry(pattern, self.row_of[member]) == 1 && !self.is_free(outsider)
    }

    fn circuit(&mut self, outsider: usize, wanted: Filter, out: &mut Vec<usize>) {
        if !self.is_free(outsider) {
            let rows = Gf2.support(self.tableau.column_pattern(self.column_of[outsider]));
            rows.map(|row| self.member_in[row]).filter(|&e| wanted(e)).for_each(|e| out.push(e));
        }
    }

    fn replacements(&mut self, member: usize, wanted: Filter, out: &mut Vec<usize>) {
        self.find_free_columns();
        let pattern = self.tableau.row_pattern(self.row_of[member]);
        let columns = pattern.iter().zip(self.free.iter().flatten()).map(|(all, free)| all & !free);
        let elements = set_bits(columns).map(|col| self.element_in[col]);
        elements.filter(|&e| e != member && wanted(e)).for_each(|e| out.push(e));
    }

    fn retain_free(&mut self, outsiders: &mut Vec<usize>) {
        // Reading the spare rows beats reading this many columns.
        let spare_rows: usize = self.spare.iter().map(|rows| rows.count_ones() as usize).sum();
        if 4 * outsiders.len() * self.member_in.len() >= spare_rows * self.row_of.len() {
            self.find_free_columns();
        }
        outsiders.retain(|&outsider| self.is_free(outsider));
    }

    fn begin_sweep(&mut self) {
        self.met_rows.fill(0);
        self.met_columns.fill(0);
    }

    fn sweep_circuits(&mut self, outsiders: &[usize], wanted: Filter, out: &mut Vec<usize>) {
        for &outsider in outsiders {
            if !self.is_free(outsider) {
                let pattern = self.tableau.column_pattern(self.column_of[outsider]);
                let rows = set_bits(pattern.iter().copied().zip(&mut self.met_rows).map(meet));
                rows.map(|row| self.member_in[row])
                    .filter(|&e| wanted(e))
                    .for_each(|e| out.push(e));
            }
        }
    }

    fn sweep_replacements(&mut self, members: &[usize], wanted: Filter, out: &mut Vec<usize>) {
        for &member in members {
            self.find_free_columns();
            let pattern = self.tableau.row_pattern(self.row_of[member]);
            let columns =
                pattern.iter().zip(self.free.iter().flatten()).map(|(all, free)| all & !free);
            let columns = set_bits(columns.zip(&mut self.met_columns).map(meet));
            let elements = columns.map(|col| self.element_in[col]);
            elements.filter(|&e| e != member && wanted(e)).for_each(|e| out.push(e));
        }
    }
}
