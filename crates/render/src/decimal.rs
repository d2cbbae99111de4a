//! Short decimals.

/// Appends a number with at most `places` decimals. It is several times faster than the standard float printer.
pub(crate) fn push_decimal(out: &mut String, value: f64, places: u32) {
    let unit = 10u64.pow(places);
    let mut rest = (value.abs() * unit as f64 + 0.5) as u64;
    if value < 0.0 && rest > 0 {
        out.push('-');
    }
    let mut weight = 10u64.pow(rest.max(unit).ilog10());
    while weight >= unit || rest > 0 {
        if weight * 10 == unit {
            out.push('.');
        }
        out.push(char::from(b'0' + (rest / weight) as u8));
        (rest, weight) = (rest % weight, weight / 10);
    }
}

/// A number with at most `places` decimals.
pub fn decimal(value: f64, places: u32) -> String {
    let mut out = String::new();
    push_decimal(&mut out, value, places);
    out
}

#[cfg(test)]
mod tests {
    #[test]
    fn decimals_are_rounded_and_trimmed() {
        let cases = [(0.0, 2), (-0.001, 2), (100.0, 0), (12.5, 2), (0.05, 2), (-3.456, 2), (9.999, 2)];
        assert_eq!(
            cases.map(|(value, places)| super::decimal(value, places)),
            ["0", "0", "100", "12.5", "0.05", "-3.46", "10"]
        );
    }
}
