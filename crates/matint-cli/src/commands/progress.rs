//! A progress bar that shows only on a terminal, and only once a run has proved long.

use std::io::IsTerminal;
use std::sync::OnceLock;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use matint::{Options, Progress};

const PATIENCE: Duration = Duration::from_millis(700);
const TEMPLATE: &str = "{msg} [{wide_bar}] {human_pos}/{human_len}";

/// Runs `work` with options that report to the bar, and then clears the bar.
pub(super) fn with_bar<T>(options: Options, work: impl FnOnce(&Options) -> T) -> T {
    if !std::io::stderr().is_terminal() {
        return work(&options);
    }
    let (started, bar) = (Instant::now(), OnceLock::new());
    let report = |progress: Progress| {
        if started.elapsed() >= PATIENCE {
            let bar = bar.get_or_init(new_bar);
            let seconds = started.elapsed().as_secs();
            bar.set_message(format!("{seconds} s, {}", progress.stage));
            bar.update(|state| {
                state.set_len(progress.total as u64);
                state.set_pos(progress.done as u64);
            });
        }
    };
    let result = work(&options.progress(&report));
    bar.get().map(ProgressBar::finish_and_clear);
    result
}

fn new_bar() -> ProgressBar {
    let style = ProgressStyle::with_template(TEMPLATE).expect("the template is valid");
    ProgressBar::new(0).with_style(style.progress_chars("=> "))
}
