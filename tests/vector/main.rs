//! Each SIMD level that this machine has, in both lane widths, gives exactly what the scalar lexer gives.

mod agree;
mod constructs;
#[path = "../conformance/lexed.rs"]
#[allow(dead_code, reason = "these tests use a part")]
mod lexed;
#[path = "../conformance/properties.rs"]
#[allow(dead_code, reason = "these tests use a part")]
mod properties;
mod windows;

use agree::Lexers;
use jlscan::Release;
use proptest::{
    collection::vec,
    prelude::*,
    sample::select,
    test_runner::{Config, RngSeed, TestRunner},
};

/// The code units in a block of the vector lexer.
const BLOCK: usize = 64;

fn release(name: &str) -> Release {
    name.parse().unwrap()
}

/// Runs `check` on generated inputs, the same ones on every run, and shrinks any failure.
fn for_all<S: Strategy>(cases: u32, release: Release, inputs: S, check: fn(&mut Lexers, S::Value)) {
    let lexers = std::cell::RefCell::new(Lexers::new(release));
    let config = Config { cases, rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..Config::default() };
    let outcome = TestRunner::new(config).run(&inputs, |input| {
        check(&mut lexers.borrow_mut(), input);
        Ok(())
    });
    outcome.unwrap();
}

/// Constructs in any order, touching or apart. Bad ones are rare enough that the fast paths still run.
fn soup() -> impl Strategy<Value = String> {
    let plain = select(&[" ", "\n", "name ", "(", "1, ", "\"text\"", "/* c */", "        "][..]).prop_map(String::from);
    vec(prop_oneof![1 => select(constructs::all()), 2 => plain], 0..60).prop_map(|pieces| pieces.concat())
}

#[test]
fn each_construct_slides_across_a_block_boundary_and_the_end_of_input() {
    let mut lexers = Lexers::new(Release::LATEST);
    for construct in constructs::all() {
        for offset in BLOCK - construct.len() - 1..=BLOCK + 1 {
            for (opening, filler, closing) in
                [("", " ", " x;"), ("", "a", "1"), ("\"", "s", "\""), ("/*", " ", "*/"), ("//", " ", "\nx")]
            {
                // The search in a comment starts after its opener.
                let before = format!("{opening}{}{construct}", filler.repeat(offset - usize::from(opening == "\"")));
                lexers.check(&before);
                lexers.check(&format!("{before}{closing}{}", " ".repeat(BLOCK)));
            }
        }
    }
}

#[test]
fn each_construct_is_right_in_each_release() {
    for number in (0..5).map(|minor| format!("1.{minor}")).chain((5..=25).map(|number| number.to_string())) {
        let mut lexers = Lexers::new(release(&number));
        constructs::all().iter().for_each(|construct| lexers.check(construct));
    }
}

#[test]
fn each_pair_of_constructs_may_touch() {
    let (mut lexers, constructs) = (Lexers::new(Release::LATEST), constructs::all());
    for first in &constructs {
        constructs.iter().for_each(|second| lexers.check(&format!("{first}{second}")));
    }
}

#[test]
fn each_short_string_of_delimiters_straddles_a_boundary() {
    let mut lexers = Lexers::new(Release::LATEST);
    let alphabet: Vec<char> = "\"'\\/*\n.1e-=".chars().collect();
    for number in 0..alphabet.len().pow(4) {
        let word: String = (0..4).map(|place| alphabet[number / alphabet.len().pow(place) % alphabet.len()]).collect();
        lexers.check(&format!("{}{word}", " ".repeat(BLOCK - 1 - number % 3)));
    }
}

#[test]
fn runs_fill_several_blocks() {
    let mut lexers = Lexers::new(Release::LATEST);
    for construct in constructs::all() {
        for count in [BLOCK - 1, BLOCK, 2 * BLOCK + 1] {
            let run = construct.repeat(count);
            lexers.check(&run);
            lexers.check(&format!("\"{run}\" x"));
        }
    }
}

#[test]
fn a_bidirectional_control_is_found_wherever_it_hides() {
    let mut lexers = Lexers::new(Release::LATEST);
    for (opening, closing) in [("/*", "*/"), ("//", "\n"), ("\"", "\""), ("\"\"\"\n", "\"\"\""), ("x", ";")] {
        for offset in 0..3 * BLOCK {
            lexers.check(&format!("{opening}{}\u{202E}{}{closing}", "a".repeat(offset), "b".repeat(2 * BLOCK)));
        }
    }
}

#[test]
fn random_mixtures_agree() {
    for (cases, name) in [(6000, "25"), (600, "8"), (600, "1.1")] {
        for_all(cases, release(name), soup(), |lexers, text| lexers.check(&text));
    }
}

#[test]
fn any_code_units_agree() {
    let unit = prop_oneof![12 => 0..0x80u16, 1 => any::<u16>(), 1 => 0xD7FF..0xE001u16];
    for_all(2000, Release::LATEST, vec(unit, 0..200), |lexers, units| lexers.check_utf16(&units));
}

#[test]
fn any_bytes_agree() {
    let damaged = (soup(), vec(any::<(prop::sample::Index, u8)>(), 0..4)).prop_map(|(text, changes)| {
        let mut bytes = text.into_bytes();
        changes.into_iter().for_each(|(place, byte)| bytes.insert(place.index(bytes.len() + 1), byte));
        bytes
    });
    let inputs = prop_oneof![damaged, vec(any::<u8>(), 0..200)];
    for_all(3000, Release::LATEST, inputs, |lexers, bytes| lexers.check_bytes(&bytes));
}

#[test]
fn the_bundled_sample_agrees() {
    let mut lexers = Lexers::new(Release::LATEST);
    let (mut pending, mut files) = (vec![std::path::PathBuf::from("corpora")], 0);
    while let Some(path) = pending.pop() {
        match path.read_dir() {
            Ok(entries) => pending.extend(entries.map(|entry| entry.unwrap().path())),
            Err(_) => {
                lexers.check_bytes(&std::fs::read(path).unwrap());
                files += 1;
            }
        }
    }
    assert!(files > 10);
}
