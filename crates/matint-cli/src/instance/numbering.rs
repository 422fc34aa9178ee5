//! Results number a table's data rows; the solver numbers only those that were not skipped.

/// Which row each element came from.
#[derive(Debug, Default)]
pub(crate) struct Numbering {
    rows: usize,
    /// The row of each element, ascending. `None` if no row was skipped.
    kept: Option<Vec<usize>>,
}

impl Numbering {
    pub(crate) fn all(rows: usize) -> Self {
        Self { rows, kept: None }
    }

    /// Adds a later row as the next element. Those in between are skipped.
    pub(crate) fn keep(&mut self, row: usize) {
        self.skip_to(row);
        self.kept.iter_mut().for_each(|kept| kept.push(row));
        self.rows += 1;
    }

    /// Adds skipped rows until there are `rows` in all.
    pub(crate) fn skip_to(&mut self, rows: usize) {
        if rows > self.rows {
            self.kept.get_or_insert_with(|| (0..self.rows).collect());
            self.rows = rows;
        }
    }

    pub(crate) fn rows(&self) -> usize {
        self.rows
    }

    pub(crate) fn elements(&self) -> usize {
        self.kept.as_ref().map_or(self.rows, Vec::len)
    }

    pub(crate) fn row(&self, element: usize) -> usize {
        self.kept.as_ref().map_or(element, |kept| kept[element])
    }

    pub(crate) fn rows_of(&self, elements: &[usize]) -> Vec<usize> {
        elements.iter().map(|&element| self.row(element)).collect()
    }

    /// `None` for a row that was skipped or does not exist.
    pub(crate) fn element(&self, row: usize) -> Option<usize> {
        match &self.kept {
            None => (row < self.rows).then_some(row),
            Some(kept) => kept.binary_search(&row).ok(),
        }
    }
}
