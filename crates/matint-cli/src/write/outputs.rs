//! Where an answer goes: standard output and the files of `-o`.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use matint::Size;
use same_file::Handle;

use super::picture::Picture;
use super::{Answer, listing, print, report, summary};
use crate::failure::{Context, Result, bail};
use crate::instance::Instance;

/// The rows that a summary lists when people read it, or when a file has them all.
const FEW_ROWS: usize = 50;

#[derive(Clone, Copy, PartialEq)]
enum Format {
    Csv,
    Tsv,
    Json,
    Svg,
}

pub(crate) struct Outputs<'a> {
    files: Vec<(&'a Path, Format)>,
    json: bool,
}

impl<'a> Outputs<'a> {
    /// Checks the paths now, so that a long run is not lost to a slip in one.
    pub(crate) fn new(paths: &'a [PathBuf], json: bool) -> Result<Self> {
        let files =
            paths.iter().map(|path| Ok((path.as_path(), format_of(path).at(|| path.display())?)));
        Ok(Self { files: files.collect::<Result<_>>()?, json })
    }

    fn has(&self, format: Format) -> bool {
        self.files.iter().any(|file| file.1 == format)
    }

    pub(crate) fn has_picture(&self) -> bool {
        self.has(Format::Svg)
    }

    /// How many of the chosen rows will be shown or written.
    pub(crate) fn most_rows(&self) -> usize {
        if self.has(Format::Csv) || self.has(Format::Tsv) {
            usize::MAX
        } else {
            self.summary_rows()
        }
    }

    fn summary_rows(&self) -> usize {
        match self.json {
            true => 0,
            false if self.files.is_empty() && !io::stdout().is_terminal() => usize::MAX,
            false => FEW_ROWS,
        }
    }

    pub(crate) fn refuse_overwriting(&self, inputs: &[PathBuf]) -> Result<()> {
        // Opening a pipe to compare it would take data from it, or wait.
        let open = |path: &Path| path.is_file().then(|| Handle::from_path(path).ok()).flatten();
        for input in inputs {
            let input = if input == "-" { Handle::stdin().ok() } else { open(input) };
            let is_input = |file: &&(&Path, Format)| input.is_some() && open(file.0) == input;
            if let Some((path, _)) = self.files.iter().find(is_input) {
                bail!("{}: this is an input file; give -o another name", path.display());
            }
        }
        Ok(())
    }

    pub(crate) fn check_pictures(&self, instance: &Instance, size: Option<Size>) -> Result<()> {
        if self.has_picture() { Picture::of(instance, size).map(drop) } else { Ok(()) }
    }

    /// If the size asked for is unmet, only JSON is written: nothing else would show that.
    pub(crate) fn write(&self, answer: &Answer) -> Result<()> {
        for &(path, format) in &self.files {
            let written = match format {
                Format::Json => write_whole(path, |out| report::write_json(out, answer)),
                _ if answer.unmet.is_some() => continue,
                Format::Csv | Format::Tsv => write_whole(path, |out| {
                    listing::write_table(out, answer, format == Format::Tsv)
                }),
                Format::Svg => {
                    let drawing = Picture::of(answer.instance, Some(answer.size))?.draw(answer);
                    write_whole(path, |out| out.write_all(drawing.as_bytes()))
                }
            };
            written.at(|| format!("cannot write {}", path.display()))?;
        }
        print(|out| match answer.unmet {
            _ if self.json => report::write_json(out, answer),
            Some(_) => Ok(()),
            None => summary::write_summary(out, answer, self.summary_rows()),
        })
    }
}

fn format_of(path: &Path) -> Result<Format> {
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    let format = match extension.to_str() {
        Some("csv") => Format::Csv,
        Some("tsv") => Format::Tsv,
        Some("json") => Format::Json,
        Some("svg") => Format::Svg,
        _ => bail!("the name after -o must end in .csv, .tsv, .json or .svg"),
    };
    if path.exists() && !path.is_file() {
        bail!("this is not a regular file; give -o another name");
    }
    tempfile::tempfile_in(folder_of(path)).at(|| "cannot write in its folder")?;
    Ok(format)
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Writes beside the file and then renames, so that the file is either whole or as it was.
fn write_whole(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let path = path.canonicalize().unwrap_or_else(|_| path.into());
    // Opened by hand, since a temporary file would be private to its owner.
    let draft =
        tempfile::Builder::new().make_in(folder_of(&path), |p| std::fs::File::create_new(p))?;
    if let Ok(existing) = path.metadata() {
        if existing.permissions().readonly() {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        draft.as_file().set_permissions(existing.permissions())?;
    }
    let mut out = BufWriter::new(draft.as_file());
    write(&mut out)?;
    out.into_inner()?.sync_all()?;
    draft.persist(&path)?;
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_write_leaves_the_old_file_and_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("out.csv");
        std::fs::write(&path, "old").unwrap();
        let halfway = |out: &mut dyn Write| {
            out.write_all(&[b'x'; 100_000])?;
            Err(io::ErrorKind::StorageFull.into())
        };
        assert!(write_whole(&path, halfway).is_err());
        assert_eq!(std::fs::read_to_string(&path).unwrap(), "old");
        assert_eq!(folder.path().read_dir().unwrap().count(), 1);
    }
}
