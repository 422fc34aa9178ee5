//! The parts of a documentation page that a program draws.

/// Puts `text` between the page's `<!-- begin name -->` and `<!-- end name -->`.
///
/// # Errors
/// A message that names the marker which is missing.
pub fn replace_between_markers(page: &str, name: &str, text: &str) -> Result<String, String> {
    let (begin, end) = (format!("<!-- begin {name} -->"), format!("<!-- end {name} -->"));
    let lacks = |marker: &str| format!("the page lacks the marker {marker}");
    let (before, rest) = page.split_once(&begin).ok_or_else(|| lacks(&begin))?;
    let (_, after) = rest.split_once(&end).ok_or_else(|| lacks(&end))?;
    Ok(format!("{before}{begin}\n\n{text}\n{end}{after}"))
}
