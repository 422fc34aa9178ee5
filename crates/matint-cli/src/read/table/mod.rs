//! Tables with one element a row.

mod collect;
mod header;
mod label_feed;
mod layout;
mod lookalikes;
mod numbers;
mod record;
mod rows;

use std::collections::HashSet;

pub(crate) use record::Record;
pub(crate) use rows::{Content, Rows};

use self::collect::Collector;
use self::numbers::NumberColumn;
use super::Text;
use crate::args::{Column, InputFlags, Spec};
use crate::failure::{Result, bail};
use crate::instance::{Instance, Strings};
use crate::limits::ELEMENTS;
use crate::number::Weights;

/// The columns that the matroids and the weights use.
pub(crate) fn used_columns<'a>(
    specs: &[&'a Spec],
    weight: Option<&'a Column>,
) -> Vec<(&'a Column, Content)> {
    let mut used = Vec::new();
    for spec in specs {
        match spec {
            Spec::Partition { column, .. } => used.push((column, Content::Label)),
            Spec::Graphic(ends) => used.extend(ends.iter().map(|end| (end, Content::Label))),
            Spec::Laminar(levels) => used.extend(levels.iter().map(|l| (&l.0, Content::Label))),
            Spec::Vectors(columns) => used.extend(columns.iter().map(|c| (c, Content::Number))),
            Spec::Transversal(column) => used.push((column, Content::List)),
            Spec::Uniform(_) | Spec::MatrixFile(_) => {}
        }
    }
    used.extend(weight.map(|column| (column, Content::Number)));
    used
}

/// The label in a cell. Data frames write the whole number 12 as `12.0` in a column with gaps.
pub(crate) fn label(cell: &str) -> &str {
    let whole = cell.strip_suffix(".0").filter(|whole| whole.parse::<i64>().is_ok());
    whole.unwrap_or(cell)
}

pub(super) fn read(
    text: Text,
    flags: &InputFlags,
    specs: &[&Spec],
    keep_rows: bool,
) -> Result<Instance> {
    let mut rows = Rows::new(text, &flags.table, &used_columns(specs, flags.weight.as_ref()))?;
    let collectors = specs.iter().map(|spec| Collector::new(spec, &rows, flags));
    let mut collectors = collectors.collect::<Result<Vec<_>>>()?;
    let weight_index = flags.weight.as_ref().map(|column| rows.position(column)).transpose()?;
    let mut weights = weight_index.map(|index| NumberColumn::new(index, flags.table.decimal));

    let mut instance = Instance::default();
    let (mut written, mut lines) = (Strings::default(), Vec::new());
    while rows.advance()? {
        if lines.len() == ELEMENTS {
            bail!(
                "it has more rows than the limit of {ELEMENTS}; --algorithm terao-streaming has \
                 no such limit"
            );
        }
        instance.numbering.keep(rows.count - 1);
        lines.push(rows.record.line);
        collectors.iter_mut().try_for_each(|collector| collector.push(&rows))?;
        weights.iter_mut().try_for_each(|weights| weights.push(&rows))?;
        if keep_rows {
            written.push(rows.record.raw());
        }
    }
    instance.numbering.skip_to(rows.count);
    instance.skipped_rows = rows.skipped;
    instance.notes = rows.notes();

    if let Some(column) = weights {
        let index = column.index;
        let texts = column.finish(&rows, &mut instance.notes)?;
        let place = |element| rows.place(lines[element], index, instance.numbering.row(element));
        let weights = Weights::read(texts.iter(), flags.round, place)?;
        refuse_totals(&rows, &weights.units)?;
        instance.weights = Some(weights);
        instance.weight_title = rows.header.name(index).map(String::from);
    }
    for collector in collectors {
        let description = collector.finish(&rows, &lines, flags, &mut instance)?;
        instance.matroids.push(description);
    }
    let mut told = HashSet::new();
    instance.notes.retain(|note| told.insert(note.clone()));
    Ok(Instance { sheet: rows.into_sheet(written), ..instance })
}

fn refuse_totals(rows: &Rows, units: &[i64]) -> Result<()> {
    if let (Some(line), [others @ .., last]) = (rows.totals_line(), units)
        && others.len() > 1
        && others.iter().map(|&units| i128::from(units)).sum::<i128>() == i128::from(*last)
    {
        bail!("line {line} holds the total of the rows above it, not an element; delete it");
    }
    Ok(())
}
