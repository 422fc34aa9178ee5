//! The data rows of a table, one at a time and in constant memory.

use super::header::Header;
use super::layout;
use super::record::Record;
use crate::args::{Column, TableFlags};
use crate::failure::{Result, bail, counted, quoted};
use crate::instance::{Sheet, Strings};
use crate::read::Text;

/// What a column holds, which decides what counts as missing there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Content {
    Label,
    List,
    Number,
}

/// Words that mean "no value" in place of a number. As labels they may be real: NA is Namibia.
pub(super) const MISSING_WORDS: [&str; 7] = ["NA", "N/A", "NaN", "null", "none", "-", "?"];

const TOTAL_WORDS: [&str; 8] =
    ["total", "totals", "totale", "subtotal", "grand total", "sum", "summe", "gesamt"];

/// Whether the first value starts with one of the [`TOTAL_WORDS`], as `Total (EUR)` does.
fn is_total(record: &Record) -> bool {
    let first = record.cells().find(|cell| !cell.is_empty()).unwrap_or_default();
    TOTAL_WORDS.iter().any(|word| {
        first.split_at_checked(word.len()).is_some_and(|(start, rest)| {
            start.eq_ignore_ascii_case(word) && !rest.starts_with(char::is_alphanumeric)
        })
    })
}

impl Content {
    fn is_missing(self, cell: &str) -> bool {
        match cell {
            "" => self != Self::List,
            "#N/A" | "\\N" => true,
            _ => self == Self::Number && MISSING_WORDS.iter().any(|w| w.eq_ignore_ascii_case(cell)),
        }
    }
}

/// A cursor over the rows that have a value in every used column.
pub(crate) struct Rows {
    text: Text,
    pub(crate) delimiter: u8,
    pub(crate) header: Header,
    /// The current row.
    pub(crate) record: Record,
    /// The data rows passed, the current one and the skipped ones included.
    pub(crate) count: usize,
    pub(crate) skipped: usize,
    /// The row before the current one: once the reading has ended, the last.
    previous: Record,
    used: Vec<(usize, Content)>,
    skip_missing: bool,
    /// Whether `record` holds a first row that is data.
    pending: bool,
    /// The fewest cells in a row: the header's, less its empty ones at the end.
    least: usize,
    /// The cells in the first data row, which may end in more delimiters than the header.
    first_len: usize,
    lines_above: usize,
}

impl Rows {
    pub(crate) fn new(
        mut text: Text,
        flags: &TableFlags,
        used: &[(&Column, Content)],
    ) -> Result<Self> {
        let columns: Vec<_> = used.iter().map(|&(column, _)| column).collect();
        let delimiter = layout::find(&mut text, flags, &columns)?;
        let lines_above = if flags.skip_lines.is_some() { 0 } else { text.line_number() };
        let mut record = Record::default();
        if !record.read(&mut text, delimiter)? {
            match flags.skip_lines {
                Some(lines @ 1..) => bail!("it is empty after --skip-lines {lines}"),
                _ => bail!("it is empty"),
            }
        }
        let header = Header::new(&record, flags.no_header);
        let found = used.iter().map(|&(column, content)| Ok((header.find(column)?, content)));
        Ok(Self {
            used: found.collect::<Result<_>>()?,
            least: record.reach(),
            first_len: 0,
            count: 0,
            skipped: 0,
            previous: Record::default(),
            skip_missing: flags.skip_missing,
            pending: flags.no_header,
            text,
            delimiter,
            header,
            record,
            lines_above,
        })
    }

    /// Moves to the next row. Returns false at the end.
    pub(crate) fn advance(&mut self) -> Result<bool> {
        if self.count > 0 {
            std::mem::swap(&mut self.record, &mut self.previous);
        }
        while std::mem::take(&mut self.pending)
            || self.record.read(&mut self.text, self.delimiter)?
        {
            self.count += 1;
            self.check_width()?;
            let record = &self.record;
            match self.used.iter().find(|(index, content)| content.is_missing(&record.cell(*index)))
            {
                None => return Ok(true),
                Some(_) if self.skip_missing => self.skipped += 1,
                Some(_) if is_total(record) => bail!(
                    "line {} looks like a row of totals, and has a missing value; delete it, or \
                     pass --skip-missing",
                    record.line
                ),
                Some(&(index, _)) => bail!(
                    "{}: the value is missing ({}); fill it in, or pass --skip-missing to leave \
                     such rows out",
                    self.place(record.line, index, self.count - 1),
                    quoted(&record.cell(index))
                ),
            }
        }
        Ok(false)
    }

    fn check_width(&mut self) -> Result<()> {
        let (record, width) = (&self.record, self.header.width);
        if self.count == 1 {
            self.first_len = record.len();
        }
        if (self.least..=width).contains(&record.len())
            || (record.len() > width && record.len() == self.first_len && record.reach() <= width)
        {
            return Ok(());
        }
        let fix = if record.len() > width {
            format!("a value that holds {:?} needs quotes", char::from(self.delimiter))
        } else {
            "complete the row or delete it".into()
        };
        let title = if self.count <= 2 { "; --skip-lines passes over a title" } else { "" };
        bail!(
            "line {} has {} but line {} has {width}: {}; {fix}{title}",
            record.line,
            counted(record.len(), "value"),
            self.header.line,
            quoted(record.raw())
        )
    }

    /// Where a cell is, for a message.
    pub(super) fn place(&self, line: usize, column: usize, element: usize) -> String {
        format!("line {line}, {} (element {element})", self.header.describe(column))
    }

    /// The position of a column that was given to [`new`](Self::new).
    pub(crate) fn position(&self, column: &Column) -> Result<usize> {
        self.header.find(column)
    }

    /// Once the reading has ended, the line of the last row if it calls itself a total.
    pub(super) fn totals_line(&self) -> Option<usize> {
        is_total(&self.previous).then_some(self.previous.line)
    }

    /// What the user should know about the reading, once it has ended.
    pub(crate) fn notes(&self) -> Vec<String> {
        let mut notes: Vec<_> = self.text.note().into_iter().collect();
        if self.lines_above > 0 {
            notes.push(format!("the table starts on line {}", self.header.line));
        }
        if self.header.is_all_numbers() {
            notes.push(self.header.looks_like_data());
        }
        if self.skipped > 0 {
            notes.push(format!("skipped {} with a missing value", counted(self.skipped, "row")));
        }
        if self.count == 0 {
            notes.push("it has a header but no data rows".into());
        }
        if let Some(line) = self.totals_line() {
            notes.push(format!("line {line} looks like a row of totals, but counts as an element"));
        }
        notes
    }

    /// The table for display, given the rows to show as they were written.
    pub(crate) fn into_sheet(self, rows: Strings) -> Sheet {
        let from_spreadsheet = !self.text.is_plain_utf8();
        Sheet::Table {
            titles: self.header.names,
            delimiter: self.delimiter,
            from_spreadsheet,
            rows,
        }
    }
}
