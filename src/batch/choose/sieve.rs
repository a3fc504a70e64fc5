//! Tells from a file's bytes, sooner than lexing would, that it has none of some names.

use memchr::memmem::Finder;

/// With more names, the searches take longer than lexing.
const MOST_NAMES: usize = 8;

#[derive(Clone, Debug)]
pub(in crate::batch) struct Sieve {
    names: Vec<Finder<'static>>,
    escape: Finder<'static>,
}

impl Sieve {
    pub fn of(names: &[String]) -> Option<Self> {
        let is_worth_it = (1..=MOST_NAMES).contains(&names.len()) && names.iter().all(|name| name.is_ascii());
        let finder = |text: &str| Finder::new(text).into_owned();
        is_worth_it.then(|| Self { names: names.iter().map(|name| finder(name)).collect(), escape: finder("\\u") })
    }

    /// A name can be spelled otherwise only with an escape, an ignorable character or in another encoding. Those have
    /// a control or a byte beyond ASCII.
    pub fn may_hold(&self, bytes: &[u8]) -> bool {
        let is_whole =
            |name: &Finder<'_>, at: usize| !bytes.get(at + name.needle().len()).is_some_and(u8::is_ascii_alphanumeric);
        self.names.iter().any(|name| name.find_iter(bytes).any(|at| is_whole(name, at)))
            || crate::simd::position(bytes, |byte| {
                (byte.wrapping_sub(b' ') > b'~' - b' ') & (byte.wrapping_sub(b'\t') > b'\r' - b'\t')
            })
            .is_some()
            || self.escape.find(bytes).is_some()
    }
}
