//! `cargo xtask bench`: times matint beside its peers, checks every answer, and draws the results.

mod catalogue;
mod measure;
mod report;
mod results;
mod task;
mod worker;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Parser;

use catalogue::Case;
use measure::Bench;
use results::{Outcome, Results};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Times matint, checks every answer, and draws the tables and plots of docs/performance.md.
#[derive(Parser)]
#[command(name = "cargo xtask bench")]
struct Arguments {
    /// Run only the cases whose names contain one of these
    filters: Vec<String>,
    /// Match whole names only
    #[arg(long)]
    exact: bool,
    /// Install the peers, and run them in turn with matint
    #[arg(long)]
    peers: bool,
    /// Include the streaming run over 20 million rows, as does a filter that matches it
    #[arg(long)]
    streaming: bool,
    /// The folder with the real files [default: $MATINT_DATA]
    #[arg(long, value_name = "FOLDER")]
    data: Option<PathBuf>,
    /// Give up on one of matint's runs after this long [default: 5 for shapes, else 30 or more]
    #[arg(long, value_name = "SECONDS", value_parser = clap::value_parser!(u32).range(1..))]
    time_limit: Option<u32>,
    /// The number of elements in the cases of other shapes
    #[arg(long, value_name = "N", default_value_t = 100_000)]
    shape_size: usize,
    /// Put these rows into the saved results, and redraw docs/performance.md
    #[arg(long)]
    save: bool,
    /// Run nothing, and redraw docs/performance.md from the saved results
    #[arg(long, exclusive = true)]
    redraw: bool,
    /// Run nothing, and print the names of the cases
    #[arg(long)]
    list: bool,
    /// Be the process that runs this task, given as JSON
    #[arg(long, hide = true)]
    worker: Option<String>,
}

impl Arguments {
    fn selects(&self, case: &Case) -> bool {
        let matches = |filter: &String| {
            if self.exact { case.name == *filter } else { case.name.contains(filter) }
        };
        if self.filters.is_empty() || (case.is_streaming() && self.streaming) {
            return !case.is_streaming() || self.streaming || self.list;
        }
        self.filters.iter().any(matches)
    }
}

fn main() -> ExitCode {
    match run(&Arguments::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(arguments: &Arguments) -> Result<()> {
    if let Some(task) = &arguments.worker {
        return worker::serve(serde_json::from_str(task)?);
    }
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().ok_or("no workspace folder")?;
    let docs = root.join("docs");
    let catalogue = catalogue::cases(arguments.shape_size);
    if arguments.redraw {
        return report::write(&docs, &docs, &catalogue, &Results::load(&docs)?);
    }
    let selected: Vec<_> = catalogue.iter().filter(|case| arguments.selects(case)).collect();
    if selected.is_empty() {
        return Err("no case matches the filter; --list prints their names".into());
    }
    if arguments.list {
        selected.iter().for_each(|case| println!("{}", case.name));
        return Ok(());
    }

    let mut results = Results::new();
    let kept = arguments.save && !arguments.filters.is_empty();
    let mut saved = if kept { Results::load(&docs)? } else { Results::new() };
    if !saved.rows.is_empty() && saved.machine != results.machine {
        return Err(format!("the saved rows are from {}; save a whole run", saved.machine).into());
    }
    let data = arguments.data.clone().or_else(|| std::env::var_os("MATINT_DATA").map(Into::into));
    let mut bench = Bench::new(root, data, arguments.peers, arguments.time_limit)?;
    for (index, case) in selected.iter().enumerate() {
        let row = bench.measure(case);
        eprintln!("[{}/{}] {}", index + 1, selected.len(), report::summary(case, &row));
        results.rows.insert(case.name.clone(), row);
    }
    print!("{}", report::tables(&catalogue, &results));
    report::write(&docs, bench.folder(), &catalogue, &results)?;
    eprintln!("The page, its plots and the JSON are in {}", bench.folder().display());

    let failed = |outcome: &Outcome| matches!(outcome, Outcome::Failed(_));
    if let Some((name, _)) = results.rows.iter().find(|(_, row)| failed(&row.ours)) {
        return Err(format!("{name} failed, so nothing was saved in docs").into());
    }
    if arguments.save {
        saved.rows.extend(results.rows);
        saved.rows.retain(|name, _| catalogue.iter().any(|case| case.name == *name));
        report::write(&docs, &docs, &catalogue, &saved)?;
    }
    Ok(())
}
