//! Amounts as the comparison writes them, in markup.

use zigzag_render::decimal;
use zigzag_story::words::count;

/// Whether two amounts differ only by rounding.
pub(super) fn is_about(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-9 * a.abs().max(b.abs())
}

/// A count, or its order of magnitude once the digits would not fit.
pub(super) fn large(log10: f64, exact: impl FnOnce() -> f64) -> String {
    if log10 < 9.0 { count(exact().round() as u64) } else { format!("about $10^{{{}}}$", log10.round() as u64) }
}

pub(super) fn size(amount: f64) -> String {
    large(amount.log10(), || amount)
}

/// A share of the file.
pub(super) fn percent(share: f64) -> String {
    format!("{}%", decimal(100.0 * share, 1))
}

/// A multiple of the file.
pub(super) fn times(files: f64) -> String {
    format!("{}×", decimal(files, 2))
}

/// A number to about three figures.
pub(super) fn rounded(amount: f64) -> String {
    match amount {
        100.0.. => size(amount),
        10.0.. => decimal(amount, 1),
        _ => decimal(amount, 2),
    }
}

pub(super) fn bytes(amount: f64) -> String {
    let units = [(1e15, "PB"), (1e12, "TB"), (1e9, "GB"), (1e6, "MB"), (1e3, "kB"), (1.0, "B")];
    let unit = units.into_iter().find(|&(size, _)| amount >= size);
    unit.map_or("under 1 B".into(), |(size, name)| format!("{} {name}", rounded(amount / size)))
}

pub(super) fn duration(seconds: f64) -> String {
    let (size, name) =
        [(3600.0, "h"), (60.0, "min")].into_iter().find(|&(size, _)| seconds >= size).unwrap_or((1.0, "s"));
    format!("{} {name}", rounded(seconds / size))
}
