//! Gathers one matroid's columns from the rows of a table.

use std::path::Path;

use matint::Scalars;

use super::label_feed::LabelFeed;
use super::numbers::NumberColumn;
use super::rows::{MISSING_WORDS, Rows};
use super::{label, lookalikes};
use crate::args::{Column, InputFlags, Spec};
use crate::failure::{Context, Result, bail, counted, quoted};
use crate::instance::{Blocks, Description, Edges, Instance, Lists, Strings, Vectors};
use crate::read::matrix_market;

pub(super) enum Collector<'a> {
    Uniform(usize),
    Partition(LabelColumns, usize),
    Graphic(LabelColumns),
    MatrixFile(&'a Path),
    Vectors(Vec<NumberColumn>),
    Laminar(Vec<(LabelColumns, usize)>),
    /// With where each row's list ends.
    Transversal(LabelColumns, Vec<usize>),
}

impl<'a> Collector<'a> {
    pub(super) fn new(spec: &'a Spec, rows: &Rows, flags: &InputFlags) -> Result<Self> {
        let single = |column| LabelColumns::new(std::slice::from_ref(column), rows);
        Ok(match spec {
            Spec::Uniform(rank) => Self::Uniform(*rank),
            Spec::Partition { column, capacity } => Self::Partition(single(column)?, *capacity),
            Spec::Graphic(ends) => Self::Graphic(LabelColumns::new(ends, rows)?),
            Spec::MatrixFile(path) => Self::MatrixFile(path),
            Spec::Vectors(columns) => {
                let new = |index| NumberColumn::new(index, flags.table.decimal).with_fractions();
                let columns = columns.iter().map(|column| rows.position(column).map(new));
                Self::Vectors(columns.collect::<Result<_>>()?)
            }
            Spec::Laminar(levels) => {
                let levels = levels.iter().map(|(column, cap)| Ok((single(column)?, *cap)));
                Self::Laminar(levels.collect::<Result<_>>()?)
            }
            Spec::Transversal(column) => Self::Transversal(single(column)?, Vec::new()),
        })
    }

    /// Takes the current row.
    pub(super) fn push(&mut self, rows: &Rows) -> Result<()> {
        match self {
            Self::Uniform(_) | Self::MatrixFile(_) => {}
            Self::Partition(columns, _) | Self::Graphic(columns) => columns.push(rows),
            Self::Vectors(columns) => {
                columns.iter_mut().try_for_each(|column| column.push(rows))?
            }
            Self::Laminar(levels) => levels.iter_mut().for_each(|level| level.0.push(rows)),
            Self::Transversal(items, ends) => {
                for item in rows.record.cell(items.indices[0]).split_whitespace() {
                    items.labels.push(label(item));
                }
                ends.push(items.labels.len());
            }
        }
        Ok(())
    }

    /// `lines` holds the line of each element. Notes and files are added to `instance`.
    pub(super) fn finish(
        self,
        rows: &Rows,
        lines: &[usize],
        flags: &InputFlags,
        instance: &mut Instance,
    ) -> Result<Description> {
        let Instance { numbering, notes, files, .. } = instance;
        let scalars = flags.field.unwrap_or(Scalars::Rational);
        Ok(match self {
            Self::Uniform(rank) => Description::Uniform(rank),
            Self::Partition(column, capacity) => {
                let blocks = column.into_blocks(rows, notes);
                Description::Partition { capacities: vec![capacity; blocks.names.len()], blocks }
            }
            Self::Graphic(columns) => {
                let (names, ends) = columns.finish(rows, notes);
                Description::Graphic(Edges { names, ends })
            }
            Self::MatrixFile(path) => {
                let mut vectors = matrix_market::read_file(path, scalars, flags.encoding)?;
                if vectors.columns() != numbering.rows() {
                    bail!(
                        "it has {} but {} has {}; both need one for each element",
                        counted(numbering.rows(), "data row"),
                        path.display(),
                        counted(vectors.columns(), "column")
                    );
                }
                files.push(path.into());
                vectors.restrict(numbering);
                vectors.finish()?
            }
            Self::Vectors(columns) => {
                let mut vectors = Vectors::new(columns.len(), lines.len(), scalars)?;
                for (coordinate, column) in columns.into_iter().enumerate() {
                    let index = column.index;
                    for (element, text) in column.finish(rows, notes)?.iter().enumerate() {
                        let place = || rows.place(lines[element], index, numbering.row(element));
                        vectors.add(coordinate, element, vectors.parse(text).at(place)?)?;
                    }
                }
                vectors.finish()?
            }
            Self::Laminar(levels) => {
                let levels = levels.into_iter().map(|(c, cap)| (c.into_blocks(rows, notes), cap));
                Description::Nested(levels.collect())
            }
            Self::Transversal(column, ends) => {
                let (names, items) = column.finish(rows, notes);
                if let Some(item) = names.iter().find(|item| item.contains([',', ';', '|'])) {
                    let item = quoted(item);
                    notes.push(format!("{item} counts as one item; only spaces separate items"));
                }
                Description::Transversal(Lists { items, ends })
            }
        })
    }
}

/// Columns that share one set of labels.
pub(super) struct LabelColumns {
    indices: Vec<usize>,
    /// The label in each cell, row by row.
    labels: LabelFeed,
}

impl LabelColumns {
    fn new(columns: &[Column], rows: &Rows) -> Result<Self> {
        let indices = columns.iter().map(|column| rows.position(column)).collect::<Result<_>>()?;
        Ok(Self { indices, labels: LabelFeed::default() })
    }

    fn push(&mut self, rows: &Rows) {
        for &index in &self.indices {
            self.labels.push(label(&rows.record.cell(index)));
        }
    }

    fn into_blocks(self, rows: &Rows, notes: &mut Vec<String>) -> Blocks {
        let title = rows.header.title(self.indices[0]);
        let (names, numbers) = self.finish(rows, notes);
        Blocks { title, names, numbers }
    }

    /// Adds a note for each thing that may not mean what its author thinks.
    fn finish(self, rows: &Rows, notes: &mut Vec<String>) -> (Strings, Vec<u32>) {
        let mut labels = self.labels.finish();
        let mut has = |name: &&str| labels.find(name).is_some();
        if self.indices.iter().filter_map(|&index| rows.header.name(index)).any(|name| has(&name)) {
            notes.push(rows.header.looks_like_data());
        }
        let columns: Vec<_> = self.indices.iter().map(|&i| rows.header.describe(i)).collect();
        let columns = columns.join(" and ");
        if let Some(word) = MISSING_WORDS.into_iter().chain(["n/a", "NULL", "None"]).find(has) {
            notes.push(format!("in {columns}, \"{word}\" counts as a value, not as a missing one"));
        }
        if let Some([a, b]) = lookalikes::find(labels.names()).map(|pair| pair.map(quoted)) {
            notes.push(format!("in {columns}, {a} and {b} count as different values"));
        }
        labels.finish()
    }
}
