//! What a revision begins with: an id, a ref, or one of the forms with `@{...}`.

use gix_hash::{ObjectId, Prefix};
use gix_object::{Kind, bstr::ByteSlice};

use super::{Outcome, Resolver, Unresolved, number, tracking};
use crate::batch::git::{config::Config, refs::Followed};

/// What stands before and after a short name in the refs that it may mean, in order.
const SPELLINGS: [(&str, &str); 6] = [
    ("", ""),
    ("refs/", ""),
    ("refs/tags/", ""),
    ("refs/heads/", ""),
    ("refs/remotes/", ""),
    ("refs/remotes/", "/HEAD"),
];
/// In `@{N}`, a number from here on is a time.
const FIRST_TIME: usize = 100_000_000;
/// More objects than this with one beginning are not told apart by their kinds.
const MAX_CANDIDATES: usize = 256;

impl Resolver<'_> {
    /// `wanted` is the kind that the object must lead to, by which an abbreviation may become unique.
    pub(super) fn named(&self, text: &str, wanted: Option<Kind>) -> Outcome<ObjectId> {
        let mut parts = text.split("@{");
        let mut name = match parts.next() {
            Some("@") => b"HEAD".to_vec(),
            first => first.unwrap_or_default().into(),
        };
        while let Some(part) = parts.next() {
            let selector = part.strip_suffix('}').ok_or(Unresolved::Unknown)?;
            name = match &*selector.to_ascii_lowercase() {
                "u" | "upstream" => self.tracked(&name, tracking::upstream)?,
                "push" => self.tracked(&name, tracking::push_target)?,
                _ if selector.starts_with('-') && name.is_empty() => self.checked_out_before(&selector[1..])?,
                _ if selector.starts_with('-') || parts.next().is_some() => return Err(Unresolved::Unknown),
                _ => return self.logged(&name, selector),
            };
        }
        if let Some(id) = ObjectId::from_hex(&name).ok().filter(|id| id.kind() == self.repository.hash) {
            return Ok(id);
        }
        if let Some(id) = self.refs_named(&name).next().transpose()?.and_then(|(_, followed)| followed.id) {
            return Ok(id);
        }
        // `git describe` writes `v1.0-3-gABCDEF`.
        match name.rsplit_once_str("-g").filter(|(tag, _)| !tag.is_empty()) {
            Some((_, digits)) => self.abbreviated(digits, Some(Kind::Commit)),
            None => self.abbreviated(&name, wanted),
        }
    }

    /// The full name of each ref that a short name may mean, and where that leads.
    fn refs_named(&self, name: &[u8]) -> impl Iterator<Item = Outcome<(Vec<u8>, Followed)>> {
        SPELLINGS.into_iter().filter_map(move |(before, after)| {
            let full = [before.as_bytes(), name, after.as_bytes()].concat();
            self.refs
                .follow(&full)
                .map(|followed| followed.id.map(|_| (full, followed)))
                .map_err(Into::into)
                .transpose()
        })
    }

    fn abbreviated(&self, digits: &[u8], wanted: Option<Kind>) -> Outcome<ObjectId> {
        let digits = digits.to_str().ok().filter(|digits| digits.len() <= self.repository.hash.len_in_hex());
        let prefix = digits.and_then(|digits| Prefix::from_hex(digits).ok()).ok_or(Unresolved::Unknown)?;
        let mut ids = Vec::from_iter(self.objects.beginning_with(prefix, MAX_CANDIDATES));
        if ids.is_empty() {
            return Err(Unresolved::Unknown);
        }
        if (2..MAX_CANDIDATES).contains(&ids.len()) && wanted.is_some() {
            ids.retain(|&id| self.peel(id, wanted).is_ok());
        }
        if let [id] = ids[..] { Ok(id) } else { Err(Unresolved::Ambiguous) }
    }

    fn tracked(&self, branch: &[u8], sibling: fn(&Config, &[u8]) -> Option<Vec<u8>>) -> Outcome<Vec<u8>> {
        let head = matches!(branch, b"" | b"HEAD").then(|| self.refs.follow(b"HEAD")).transpose()?;
        let branch = head.as_ref().map_or(Some(branch), |head| head.name.strip_prefix(b"refs/heads/"));
        sibling(&Config::of(self.repository)?, branch.ok_or(Unresolved::Unknown)?).ok_or(Unresolved::Unknown)
    }

    /// `@{-N}`.
    fn checked_out_before(&self, count: &str) -> Outcome<Vec<u8>> {
        let log = self.refs.log(b"HEAD")?;
        let moves = log.iter().filter_map(|entry| entry.message.strip_prefix(b"checkout: moving from "));
        let mut names = moves.filter_map(|rest| Some(rest.split_once_str(" to ")?.0.to_vec()));
        number(count).and_then(|count| names.nth(count.checked_sub(1)?)).ok_or(Unresolved::Unknown)
    }

    /// `NAME@{N}` and `NAME@{DATE}`. Without a name, they are of the current branch.
    fn logged(&self, name: &[u8], selector: &str) -> Outcome<ObjectId> {
        let head = name.is_empty().then(|| self.refs.follow(b"HEAD")).transpose()?;
        let count = number(selector).filter(|&count| count < FIRST_TIME);
        for found in self.refs_named(head.as_ref().map_or(name, |head| &head.name)) {
            let (full, followed) = found?;
            let mut log = self.refs.log(&full)?;
            if log.is_empty() {
                log = self.refs.log(&followed.name)?;
            }
            let place = match count {
                Some(count) => count,
                None => {
                    let time = gix_date::parse(selector, Some(gix_date::ZonedDateTime::now()));
                    let seconds = time.map_err(|_| Unresolved::Unknown)?.seconds;
                    log.iter().take_while(|entry| entry.seconds > seconds).count()
                }
            };
            let id = match (log.get(place), log.last()) {
                (_, None) if count != Some(0) => continue,
                _ if place == 0 => followed.id,
                (Some(entry), _) => Some(entry.new),
                (None, Some(oldest)) if place == log.len() && !oldest.old.is_null() => Some(oldest.old),
                // For a time before the log begins, Git takes its first value.
                (None, oldest) => oldest.filter(|_| count.is_none()).map(|oldest| oldest.new),
            };
            return id.ok_or(Unresolved::Unknown);
        }
        Err(Unresolved::Unknown)
    }
}
