//! Elements as rows of cells, and those rows as a CSV file.

use std::borrow::Cow;
use std::io::{self, Write};

use super::Answer;
use crate::instance::{Instance, Sheet};
use crate::number::{Mark, plain};
use crate::read::table::Record;

/// The column titles, unless the table had none.
pub(super) fn titles(instance: &Instance) -> Option<Vec<String>> {
    let name = match &instance.sheet {
        Sheet::Table { titles, .. } => return titles.clone(),
        Sheet::Names(_) => Some("name"),
        Sheet::Bare => None,
    };
    let weight = instance.weights.as_ref().map(|_| "weight");
    Some([Some("element"), name, weight].into_iter().flatten().map(String::from).collect())
}

pub(super) fn cells(instance: &Instance, element: usize) -> Vec<String> {
    let name = match &instance.sheet {
        Sheet::Table { titles, delimiter, rows, .. } => {
            let mut cells = Record::cells_of(rows.get(element), *delimiter);
            // Rows may differ from the header in their empty cells at the end.
            cells.resize(titles.as_ref().map_or(cells.len(), Vec::len), String::new());
            return cells;
        }
        Sheet::Names(names) => Some(names.get(element).into()),
        Sheet::Bare => None,
    };
    let weight = instance.weights.as_ref().map(|weights| weights.show(element));
    [Some(element.to_string()), name, weight].into_iter().flatten().collect()
}

pub(super) fn is_number(cell: &str) -> bool {
    [Mark::Point, Mark::Comma].into_iter().any(|mark| plain(cell, mark).is_some())
}

/// The chosen rows with all their columns, in a form that the input's own spreadsheet reads.
pub(super) fn write_table(out: &mut dyn Write, answer: &Answer, tabs: bool) -> io::Result<()> {
    let instance = answer.instance;
    let mut delimiter = b',';
    if let Sheet::Table { titles, delimiter: used, from_spreadsheet, rows } = &instance.sheet {
        if *used == b';' {
            delimiter = b';';
        }
        // Without the mark, Excel takes UTF-8 for its local code page.
        let mut texts = titles.iter().flatten().map(String::as_str).chain(rows.iter());
        if *from_spreadsheet && !texts.all(str::is_ascii) {
            out.write_all("\u{feff}".as_bytes())?;
        }
    }
    let delimiter = if tabs { b'\t' } else { delimiter };
    let mut writer = csv::WriterBuilder::new().delimiter(delimiter).flexible(true).from_writer(out);
    let rows = answer.solution.elements.iter().map(|&element| cells(instance, element));
    for row in titles(instance).into_iter().chain(rows) {
        writer.write_record(row.iter().map(|cell| defused(cell).into_owned()))?;
    }
    writer.flush()
}

/// An apostrophe makes a spreadsheet show as text what it would otherwise run as a formula.
fn defused(cell: &str) -> Cow<'_, str> {
    let starts_formula = cell.trim_start().starts_with(['=', '+', '-', '@']) && cell.len() > 1;
    if starts_formula && !is_number(cell) { format!("'{cell}").into() } else { cell.into() }
}
