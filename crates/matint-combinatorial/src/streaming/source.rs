//! Where the items come from.

use std::convert::Infallible;
use std::hash::Hash;
use std::ops::ControlFlow;

/// A sequence of items that can be read any number of times, the same each time.
///
/// Items are lent, so one buffer can serve every row; the few that are kept are copied. Slices
/// are sources, and [`reopen`] makes one from an iterator.
///
/// ```
/// use std::io::{BufRead, Seek};
/// use std::ops::ControlFlow;
/// use matint_combinatorial::streaming::Source;
///
/// struct Lines<R>(R);
///
/// impl<R: BufRead + Seek> Source for Lines<R> {
///     type Item = str;
///     type Error = std::io::Error;
///
///     fn read(&mut self, mut visit: impl FnMut(&str) -> ControlFlow<()>) -> std::io::Result<()> {
///         self.0.rewind()?;
///         let mut line = String::new();
///         while self.0.read_line(&mut line)? > 0 && visit(line.trim_end()).is_continue() {
///             line.clear();
///         }
///         Ok(())
///     }
/// }
/// ```
pub trait Source {
    /// What the matroids judge. Its hash shows whether the source changed between passes.
    type Item: ToOwned + Hash + ?Sized;

    /// What can go wrong in reading.
    type Error;

    /// Makes one pass: lends `visit` each item from the first, until it breaks or they run out.
    ///
    /// # Errors
    /// Any; it ends the run and comes back as [`StreamError::Source`](super::StreamError::Source).
    fn read(
        &mut self,
        visit: impl FnMut(&Self::Item) -> ControlFlow<()>,
    ) -> Result<(), Self::Error>;
}

impl<S: Source> Source for &mut S {
    type Item = S::Item;
    type Error = S::Error;

    fn read(&mut self, visit: impl FnMut(&S::Item) -> ControlFlow<()>) -> Result<(), S::Error> {
        (**self).read(visit)
    }
}

impl<T: Clone + Hash> Source for &[T] {
    type Item = T;
    type Error = Infallible;

    fn read(&mut self, visit: impl FnMut(&T) -> ControlFlow<()>) -> Result<(), Infallible> {
        let _ = self.iter().try_for_each(visit);
        Ok(())
    }
}

/// The source that calls `open` at the start of each pass and reads the items that it returns.
pub fn reopen<T, E, I>(open: impl FnMut() -> Result<I, E>) -> impl Source<Item = T, Error = E>
where
    T: Clone + Hash,
    I: IntoIterator<Item = Result<T, E>>,
{
    Reopen(open)
}

struct Reopen<F>(F);

impl<T, E, I, F> Source for Reopen<F>
where
    T: Clone + Hash,
    I: IntoIterator<Item = Result<T, E>>,
    F: FnMut() -> Result<I, E>,
{
    type Item = T;
    type Error = E;

    fn read(&mut self, mut visit: impl FnMut(&T) -> ControlFlow<()>) -> Result<(), E> {
        for item in (self.0)()? {
            if visit(&item?).is_break() {
                break;
            }
        }
        Ok(())
    }
}
