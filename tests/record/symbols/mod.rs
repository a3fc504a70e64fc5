mod broken;
mod docs;
mod editing;
mod fields;
mod heads;
mod limits;
mod properties;
#[cfg(feature = "arrow")]
mod table;
mod valid;

use jlscan::{
    Release,
    symbols::{Symbol, Symbols},
};

fn symbols(source: &str) -> Symbols {
    properties::symbols(source.as_bytes(), Release::LATEST)
}

/// `kind Container.name` for each symbol, between commas.
fn listed(symbols: &Symbols) -> String {
    let qualified = |symbol: Symbol<'_>| format!("{}.{}", symbol.container(), symbol.name());
    let rows = symbols.iter().map(|symbol| format!("{} {}", symbol.kind(), qualified(symbol).trim_start_matches('.')));
    rows.collect::<Vec<_>>().join(", ")
}

fn outline(source: &str) -> String {
    listed(&symbols(source))
}

/// One text of each symbol, with `-` for none.
fn column(source: &str, text: impl for<'a> Fn(&Symbol<'a>) -> Option<&'a str>) -> Vec<String> {
    symbols(source).iter().map(|symbol| text(&symbol).unwrap_or("-").into()).collect()
}
