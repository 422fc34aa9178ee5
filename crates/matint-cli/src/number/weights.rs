//! Decimal weights as integers over one power of ten.

use super::{Decimal, fixed_point};
use crate::failure::{Result, bail, quoted};
use crate::limits::WEIGHT_PLACES;

/// Element `e` weighs `units[e] · 10^-places`.
#[derive(Debug)]
pub(crate) struct Weights {
    pub(crate) units: Vec<i64>,
    pub(crate) places: u32,
    /// Whether rounding changed any weight.
    pub(crate) rounded: bool,
}

impl Weights {
    /// Reads one plain number an element, exactly or rounded to `round` places.
    ///
    /// `place` says where an element's weight is written.
    pub(crate) fn read<'a>(
        texts: impl Iterator<Item = &'a str> + Clone,
        round: Option<u32>,
        place: impl Fn(usize) -> String,
    ) -> Result<Self> {
        let whole = |text: &str| text.parse().ok().filter(|&units| units != i64::MIN);
        if let Some(units) = texts.clone().map(whole).collect() {
            return Ok(Self { units, places: 0, rounded: false });
        }
        let parse = |(element, text)| match Decimal::parse(text) {
            Some(value) => Ok(value),
            None => bail!("{}: the weight {} is not a finite number", place(element), quoted(text)),
        };
        let values = texts.clone().enumerate().map(parse).collect::<Result<Vec<_>>>()?;
        let needed = values.iter().map(|value| value.places()).max().unwrap_or(0);
        let places = round.map_or(needed, |round| round.min(needed));
        let scaled = |places| values.iter().map(move |&value| to_units(value, places));
        if places <= WEIGHT_PLACES
            && let Some(units) = scaled(places).collect()
        {
            return Ok(Self { units, places, rounded: places < needed });
        }

        let named = |element: Option<usize>| {
            let element = element.unwrap_or_default();
            let text = texts.clone().nth(element).unwrap_or_default();
            format!("{}: the weight {}", place(element), quoted(text))
        };
        let fits = |&places: &u32| scaled(places).all(|units| units.is_some());
        let Some(most) = (0..=places.min(WEIGHT_PLACES)).rev().find(fits) else {
            bail!(
                "{} is past the limit: its magnitude may be at most {} (2^63 - 1); give the \
                 weights in a larger unit",
                named(scaled(0).position(|units| units.is_none())),
                i64::MAX
            );
        };
        bail!(
            "{} has too many decimal places to be held exactly. The limit is {WEIGHT_PLACES} \
             places, with every weight at most {} (2^63 - 1) units of the last place; pass \
             --round {most} to round the weights to {most} places, or give tiny weights in a \
             smaller unit",
            named(values.iter().position(|value| value.places() > most)),
            i64::MAX
        )
    }

    /// The weight of one element, as text.
    pub(crate) fn show(&self, element: usize) -> String {
        fixed_point(self.units[element].into(), self.places)
    }
}

fn to_units(value: Decimal, places: u32) -> Option<i64> {
    i64::try_from(value.rounded(places)?).ok().filter(|&units| units != i64::MIN)
}
