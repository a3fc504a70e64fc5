//! The sets of letters that `--fields`, `--extras` and `--kinds-java` change.

/// The letters that are understood, with their long names.
pub(super) type Known = &'static [(char, &'static str)];

/// Those that Java's tags never have are among them.
pub(super) const FIELDS: Known = &[
    ('C', "compact"),
    ('E', "extras"),
    ('F', "input"),
    ('K', ""),
    ('N', "name"),
    ('P', "pattern"),
    ('R', ""),
    ('S', "signature"),
    ('T', "epoch"),
    ('Z', "scope"),
    ('a', "access"),
    ('e', "end"),
    ('f', "file"),
    ('i', "inherits"),
    ('k', ""),
    ('l', "language"),
    ('m', "implementation"),
    ('n', "line"),
    ('p', "scopeKind"),
    ('r', "roles"),
    ('s', ""),
    ('t', "typeref"),
    ('x', "xpath"),
    ('z', "kind"),
];
pub(super) const EXTRAS: Known = &[
    ('F', "fileScope"),
    ('f', "inputFile"),
    ('g', "guest"),
    ('p', "pseudo"),
    ('q', "qualified"),
    ('r', "reference"),
    ('s', "subparser"),
];
pub(super) const KINDS: Known = &[
    ('a', "annotation"),
    ('c', "class"),
    ('e', "enumConstant"),
    ('f', "field"),
    ('g', "enum"),
    ('i', "interface"),
    ('l', "local"),
    ('m', "method"),
    ('p', "package"),
];

/// A bit for each ASCII letter.
#[derive(Clone, Copy)]
pub(crate) struct Flags(u128);

impl Flags {
    pub(super) fn of(letters: &str) -> Self {
        Self(letters.bytes().fold(0, |all, letter| all | 1 << letter))
    }

    pub(crate) fn has(self, letter: u8) -> bool {
        self.0 >> letter & 1 != 0
    }

    /// A list replaces the set, unless it begins with a sign. A sign holds until the next.
    pub(super) fn change(&mut self, mut list: &str, known: Known) -> Option<()> {
        let (mut set, mut adds) = (if list.starts_with(['+', '-']) { self.0 } else { 0 }, true);
        while let Some(first) = list.chars().next() {
            let (item, rest) = list.split_at(if first == '{' { list.find('}')? + 1 } else { first.len_utf8() });
            let is_named = |name: &str| !name.is_empty() && item.get(1..item.len() - 1) == Some(name);
            let letter = known.iter().find(|(letter, name)| *letter == first || is_named(name));
            match (first, letter) {
                ('+' | '-', _) => adds = first == '+',
                (_, Some(&(letter, _))) if adds => set |= 1 << letter as u32,
                (_, letter) => set &= !(1 << letter?.0 as u32),
            }
            list = rest;
        }
        self.0 = set;
        Some(())
    }
}
