//! The results as text and pictures: the terminal's tables and docs/performance.md.

mod plots;
mod tables;
mod verdict;

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use matint_benches::page::replace_between_markers;
use matint_benches::plot::ratio_text;

use crate::Result;
use crate::catalogue::{Case, Section};
use crate::results::{self, Outcome, Results, Row};
use tables::{table, time};
use verdict::verdict;

const PAGE: &str = "performance.md";
const NOT_MEASURED: &str = "Not measured.\n";

/// Each section, with the name of its markers in the page.
const SECTIONS: [(Section, &str); 7] = [
    (Section::Peers, "peers"),
    (Section::Growth, "growth"),
    (Section::Shapes, "shapes"),
    (Section::Threads, "threads"),
    (Section::WarmStart, "warm-start"),
    (Section::Models, "models"),
    (Section::Command, "command"),
];

type Measured<'a> = (&'a Case, &'a Row);

fn measured<'a>(section: Section, cases: &'a [Case], results: &'a Results) -> Vec<Measured<'a>> {
    let cases = cases.iter().filter(|case| case.section == section);
    cases.filter_map(|case| Some((case, results.rows.get(&case.name)?))).collect()
}

/// One line about a case that has just run.
pub(crate) fn summary(case: &Case, row: &Row) -> String {
    let mut parts = vec![format!("{}: {}", case.name, time(&row.ours))];
    parts.extend(case.baseline.iter().map(|b| format!("{}: {}", b.label, time(&row.baseline))));
    parts.extend(row.ratio().map(ratio_text));
    parts.push(verdict(case, row));
    for outcome in [&row.ours, &row.baseline] {
        if let Outcome::Failed(why) = outcome {
            parts.push(why.clone());
        }
    }
    parts.retain(|part| !part.is_empty());
    parts.join("; ")
}

/// The table of every section that has results.
pub(crate) fn tables(cases: &[Case], results: &Results) -> String {
    let sections = SECTIONS.map(|(section, _)| (section, measured(section, cases, results)));
    let filled = sections.iter().filter(|(_, rows)| !rows.is_empty());
    filled.map(|(section, rows)| format!("\n{}", table(*section, rows))).collect()
}

/// Takes the page from `docs`, and writes it to `folder` redrawn, with its plots and its JSON.
pub(crate) fn write(docs: &Path, folder: &Path, cases: &[Case], results: &Results) -> Result<()> {
    let mut page = fs::read_to_string(docs.join(PAGE))?;
    fs::create_dir_all(folder.join("performance"))?;
    for (section, marker) in SECTIONS {
        let rows = measured(section, cases, results);
        let mut text = if rows.is_empty() { NOT_MEASURED.into() } else { table(section, &rows) };
        if let Some((title, svg)) = plots::draw(section, &rows) {
            let file = format!("performance/{marker}.svg");
            text = format!("![{title}]({file})\n\n{text}");
            fs::write(folder.join(file), svg)?;
        }
        page = replace_between_markers(&page, marker, &text)?;
    }
    page = replace_between_markers(&page, "machine", &machine(cases, results))?;
    fs::write(folder.join(results::FILE), serde_json::to_string_pretty(results)? + "\n")?;
    Ok(fs::write(folder.join(PAGE), page)?)
}

fn machine(cases: &[Case], results: &Results) -> String {
    if results.rows.is_empty() {
        return NOT_MEASURED.into();
    }
    let rows = measured(Section::Peers, cases, results);
    let peers = rows.iter().filter_map(|(_, row)| Some(row.baseline.timing()?.version.as_str()));
    let peers: Vec<_> = peers.collect::<BTreeSet<_>>().into_iter().collect();
    let peers = if peers.is_empty() { "none was run".into() } else { peers.join("; ") };
    format!("Machine: {}.\n\nPeers: {peers}.\n", results.machine)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn redrawing_the_page_from_its_saved_results_changes_nothing() {
        let docs = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs");
        let copy = tempfile::tempdir().unwrap();
        let (cases, results) = (crate::catalogue::cases(1000), Results::load(&docs).unwrap());
        write(&docs, copy.path(), &cases, &results).unwrap();
        let page = |folder: &Path| fs::read_to_string(folder.join(PAGE)).unwrap();
        assert!(page(copy.path()) == page(&docs), "run `cargo xtask bench --redraw`");
    }
}
