//! Numbers as people read them.

/// `1,234,567`
pub(crate) fn grouped(number: u64) -> String {
    indicatif::HumanCount(number).to_string()
}

/// `1 file`, `2,048 files`
pub(crate) fn counted(number: u64, noun: &str) -> String {
    format!("{} {noun}{}", grouped(number), if number == 1 { "" } else { "s" })
}

/// `213.43 MB`, in powers of 1000.
pub(crate) fn size(bytes: u64) -> String {
    indicatif::DecimalBytes(bytes).to_string()
}

/// A rate in millions: `1,530`, `45.2`, `0.37`.
pub(crate) fn millions(rate: f64) -> String {
    match rate / 1e6 {
        large @ 100.0.. => grouped(large.round() as u64),
        middling @ 10.0.. => format!("{middling:.1}"),
        small => format!("{small:.2}"),
    }
}
