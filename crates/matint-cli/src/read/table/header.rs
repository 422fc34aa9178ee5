//! From the columns that the user names to positions in a row.

use super::record::{Record, trimmed};
use crate::args::Column;
use crate::failure::{Result, bail, counted, quoted};
use crate::instance::canonical;
use crate::number::{Mark, plain};

const MOST_LISTED: usize = 60;

/// Whether two names differ at most in case, spacing and the way that accents are stored.
pub(super) fn same_name(a: &str, b: &str) -> bool {
    let [a, b] = [a, b].map(|name| canonical(trimmed(name)).to_lowercase());
    a.split_whitespace().eq(b.split_whitespace())
}

/// The columns of a table.
#[derive(Clone, Debug)]
pub(crate) struct Header {
    /// `None` under `--no-header`.
    pub(crate) names: Option<Vec<String>>,
    pub(crate) width: usize,
    /// The line of the header, or else of the first row.
    pub(super) line: usize,
}

impl Header {
    pub(super) fn new(first: &Record, is_data: bool) -> Self {
        let names = (!is_data).then(|| first.cells().map(String::from).collect());
        Self { names, width: first.len(), line: first.line }
    }

    /// The column's name, or its number if it has none.
    pub(crate) fn title(&self, index: usize) -> String {
        self.name(index).map_or_else(|| format!("column {}", index + 1), String::from)
    }

    /// The column as messages refer to it.
    pub(super) fn describe(&self, index: usize) -> String {
        format!("column {}", self.name(index).map_or_else(|| (index + 1).to_string(), quoted))
    }

    pub(super) fn name(&self, index: usize) -> Option<&str> {
        Some(self.names.as_ref()?.get(index)?.as_str()).filter(|name| !name.is_empty())
    }

    pub(super) fn is_all_numbers(&self) -> bool {
        let is_number = |name| [Mark::Point, Mark::Comma].iter().any(|&m| plain(name, m).is_some());
        self.name(0).is_some() && (0..self.width).filter_map(|i| self.name(i)).all(is_number)
    }

    pub(super) fn looks_like_data(&self) -> String {
        format!("line {} was read as the header; if it is data, pass --no-header", self.line)
    }

    pub(super) fn find(&self, column: &Column) -> Result<usize> {
        let position = |number: usize| (1..=self.width).contains(&number).then(|| number - 1);
        let found = match column {
            Column::Name(name) => self.named(name)?,
            Column::Position(number) => position(*number),
            Column::Number(number) => match (position(*number), self.named(&number.to_string())) {
                (Some(index), Ok(None)) => Some(index),
                (Some(index), Ok(Some(named))) if named == index => Some(index),
                (Some(_), _) => bail!(
                    "{number} is both a position and the name of another column on line {}; write \
                     '#{number}' for the position or '\"{number}\"' for the name, or pass \
                     --no-header if that line is data",
                    self.line
                ),
                (None, named) => named?,
            },
        };
        match found {
            Some(index) => Ok(index),
            None => bail!("there is no column {column}; {}", self.listing()),
        }
    }

    fn named(&self, name: &str) -> Result<Option<usize>> {
        let names = self.names.as_deref().unwrap_or_default();
        let mut matches: Vec<_> = (0..names.len()).filter(|&i| names[i] == name).collect();
        if matches.is_empty() {
            matches.extend((0..names.len()).filter(|&i| same_name(&names[i], name)));
        }
        if let [first, second, ..] = matches[..] {
            let (first, second) = (first + 1, second + 1);
            bail!("columns {first} and {second} are both named {}; give a number", quoted(name));
        }
        Ok(matches.first().copied())
    }

    fn listing(&self) -> String {
        let mut listing = match &self.names {
            None => format!(
                "with --no-header, columns go by number from 1, and the table has {}",
                counted(self.width, "column")
            ),
            Some(names) => {
                let shown: Vec<_> = names.iter().take(MOST_LISTED).map(|n| quoted(n)).collect();
                let more = if names.len() > MOST_LISTED { ", …" } else { "" };
                format!("the columns on line {} are {}{more}", self.line, shown.join(", "))
            }
        };
        if self.width == 1 {
            listing += &format!(
                "; pass --skip-lines {0} if line {0} is a title, or --delimiter if the values are \
                 separated in an unusual way",
                self.line
            );
        }
        listing
    }
}
