//! The `jlscan` command.

fn main() {}
