//! Counts the steps of a pass in unit tests, which so hold it to linear time without a clock.

/// Notes that a pass has looked at so many tokens or characters. Outside tests this is nothing.
#[inline(always)]
pub(crate) fn count(_steps: usize) {
    #[cfg(test)]
    search::TAKEN.set(search::TAKEN.get() + _steps);
}

#[cfg(test)]
pub(crate) use search::assert_linear;

#[cfg(test)]
mod search {
    use std::cell::Cell;

    use proptest::{
        collection::vec,
        prelude::*,
        sample::select,
        test_runner::{Config, RngSeed, TestRunner},
    };

    thread_local! {
        pub(super) static TAKEN: Cell<usize> = const { Cell::new(0) };
    }

    const REPEATS: usize = 32;

    /// Looks for a shape of text on which `pass` takes more than linear time.
    ///
    /// A shape is five short runs of `pieces`, of which the second and the fourth are repeated. `PROPTEST_CASES`
    /// and `PROPTEST_RNG_SEED` make the search longer or another.
    pub(crate) fn assert_linear(pieces: &[&'static str], cases: u32, pass: impl Fn(&str)) {
        let mut config = Config { failure_persistence: None, ..Config::default() };
        if std::env::var_os("PROPTEST_CASES").is_none() {
            (config.cases, config.rng_seed) = (cases, RngSeed::Fixed(1));
        }
        let run = |longest| {
            let run = vec(select(pieces.to_vec()), 0..=longest);
            run.prop_map(|run| run.iter().flat_map(|&piece| [piece, " "]).collect::<String>())
        };
        let found = TestRunner::new(config).run(&[run(2), run(4), run(3), run(4), run(2)], |[a, b, c, d, e]| {
            let steps = |repeats: usize| {
                TAKEN.set(0);
                pass(&format!("{a}{}{c}{}{e}", b.repeat(repeats), d.repeat(repeats)));
                TAKEN.get()
            };
            // Four times the text takes four times the steps, or a little more if a table is then worth building.
            let grows = |repeats: usize| steps(4 * repeats) > 6 * steps(repeats) + 64;
            prop_assert!(!(grows(REPEATS) && grows(4 * REPEATS)));
            Ok(())
        });
        found.unwrap_or_else(|shape| panic!("more than linear time: {shape}"));
    }
}
