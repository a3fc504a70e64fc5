//! What each option means for Java.

use std::path::{Path, PathBuf};

use super::{
    flags::{EXTRAS, FIELDS, Flags, KINDS},
    read_lines,
};

/// No limit would make the tags of a file of one line quadratic.
const LONGEST_PATTERN: usize = 1024;

/// What ctags passes over by default. Those of its patterns that can only match other languages are left out.
const EXCLUDED: &str = ".arch-ids .bzr .deps .git .hg .svn BitKeeper CVS EIFGEN PENDING RCS RESYNC SCCS _darcs \
    autom4te.cache {arch} *~ *.a *.class *.dll *.exe *.lib *.o *.obj *.so .DS_Store .gitattributes .gitignore";

/// The beginnings of the options that name one language before their `=`.
const OF_A_LANGUAGE: [&str; 14] = [
    "_extradef-",
    "_fielddef-",
    "_mtable-extend-",
    "_mtable-regex-",
    "_roledef-",
    "_tabledef-",
    "alias-",
    "extras-",
    "fields-",
    "kinddef-",
    "kinds-",
    "mline-regex-",
    "regex-",
    "roles-",
];

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Address {
    Number,
    Pattern,
    Mixed,
    Combined,
}

/// In the order of their numbers in a file's header.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Sort {
    No,
    Yes,
    FoldCase,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Relative {
    No,
    Yes,
    Always,
    Never,
}

/// Which files are ours.
pub(crate) struct Languages {
    has_java: bool,
    has_others: bool,
    /// Whether `--language-force` names Java, if it names a language.
    is_java_forced: Option<bool>,
}

impl Default for Languages {
    fn default() -> Self {
        Self { has_java: true, has_others: true, is_java_forced: None }
    }
}

impl Languages {
    /// A list replaces the enabled languages, unless it begins with a sign. A sign holds until the next.
    pub(crate) fn enable(&mut self, list: &str) {
        let (keeps, mut adds) = (list.starts_with(['+', '-']), true);
        (self.has_java, self.has_others) = (self.has_java && keeps, self.has_others && keeps);
        for item in list.split(',') {
            let name = item.trim_start_matches(['+', '-']).to_ascii_lowercase();
            if name.len() < item.len() {
                adds = item.starts_with('+');
            }
            match &*name {
                "java" => self.has_java = adds,
                "all" => (self.has_java, self.has_others) = (adds, adds),
                _ => self.has_others |= adds,
            }
        }
    }

    pub(crate) fn force(&mut self, name: &str) {
        self.is_java_forced = (!name.eq_ignore_ascii_case("auto")).then(|| name.eq_ignore_ascii_case("java"));
    }

    pub(crate) fn takes(&self, path: &Path) -> bool {
        self.has_java
            && self
                .is_java_forced
                .unwrap_or_else(|| path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("java")))
    }
}

pub(crate) struct Settings {
    pub(crate) languages: Languages,
    /// Whether the call gives Java more endings, which are left to the real ctags.
    has_more_endings: bool,
    pub(crate) recurses: bool,
    pub(crate) follows_links: bool,
    pub(crate) max_depth: usize,
    pub(crate) excluded: Vec<String>,
    pub(crate) list: Option<PathBuf>,
    pub(crate) is_filter: bool,
    pub(crate) terminator: String,
    output: Option<PathBuf>,
    pub(crate) appends: bool,
    pub(crate) is_json: bool,
    pub(crate) sort: Sort,
    pub(crate) address: Address,
    pub(crate) relative: Relative,
    pub(crate) pattern_limit: usize,
    pub(crate) fields: Flags,
    pub(crate) extras: Flags,
    pub(crate) kinds: Flags,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            languages: Languages::default(),
            has_more_endings: false,
            recurses: false,
            follows_links: true,
            max_depth: usize::MAX,
            excluded: EXCLUDED.split_whitespace().map(String::from).collect(),
            list: None,
            is_filter: false,
            terminator: String::new(),
            output: None,
            appends: false,
            is_json: false,
            sort: Sort::Yes,
            address: Address::Mixed,
            relative: Relative::No,
            pattern_limit: 96,
            fields: Flags::of("fkst"),
            extras: Flags::of("Fps"),
            kinds: Flags::of("acefgimp"),
        }
    }
}

fn boolean(value: &str) -> Option<bool> {
    match &*value.to_ascii_lowercase() {
        "" | "1" | "y" | "yes" | "on" | "true" => Some(true),
        "0" | "n" | "no" | "off" | "false" => Some(false),
        _ => None,
    }
}

pub(crate) fn pattern_limit(value: &str) -> Option<usize> {
    value.parse().ok().map(|limit: usize| if limit == 0 { LONGEST_PATTERN } else { limit.min(LONGEST_PATTERN) })
}

impl Settings {
    /// The tags file, or `None` for standard output.
    pub(crate) fn destination(&self) -> Option<&Path> {
        let path = self.output.as_deref().or((!self.is_json).then_some("tags".as_ref()));
        path.filter(|path| !self.is_filter && !matches!(path.to_str(), Some("-" | "/dev/stdout")))
    }

    /// Whether each tag has its line's number, and so needs no pattern that finds only that line.
    pub(crate) fn always_gives_lines(&self) -> bool {
        match self.address {
            _ if self.is_json => self.fields.has(b'n'),
            Address::Pattern => self.fields.has(b'n'),
            other => other != Address::Mixed,
        }
    }

    /// Whether a file that is not ours may have tags.
    pub(crate) fn has_others(&self) -> bool {
        self.languages.has_others || self.has_more_endings
    }

    /// `None` unless the option is understood.
    pub(super) fn apply(&mut self, name: &str, value: &str) -> Option<()> {
        match (&*name.to_ascii_lowercase(), value) {
            _ if name.len() == 2 => self.apply_letter(name, value)?,
            ("--recurse", _) => self.recurses = boolean(value)?,
            ("--links", _) => self.follows_links = boolean(value)?,
            ("--maxdepth", _) => self.max_depth = value.parse().ok().filter(|&depth| depth > 0)?,
            ("--exclude", "") => self.excluded.clear(),
            ("--exclude", _) => match value.strip_prefix('@') {
                Some(file) => self.excluded.extend(read_lines(file.as_ref())?),
                None => self.excluded.push(value.into()),
            },
            ("--filter", _) => self.is_filter = boolean(value)?,
            ("--filter-terminator", _) => self.terminator = value.into(),
            ("--append", _) => self.appends = boolean(value)?,
            ("--output-format", "json" | "u-ctags") => self.is_json = value == "json",
            ("--sort", "foldcase") => self.sort = Sort::FoldCase,
            ("--sort", _) => self.sort = if boolean(value)? { Sort::Yes } else { Sort::No },
            ("--excmd", "n" | "number") => self.address = Address::Number,
            ("--excmd", "p" | "pattern") => self.address = Address::Pattern,
            ("--excmd", "m" | "mix" | "mixed") => self.address = Address::Mixed,
            ("--excmd", "c" | "combine") => self.address = Address::Combined,
            ("--tag-relative", "always") => self.relative = Relative::Always,
            ("--tag-relative", "never") => self.relative = Relative::Never,
            ("--tag-relative", _) => self.relative = if boolean(value)? { Relative::Yes } else { Relative::No },
            ("--pattern-length-limit", _) => self.pattern_limit = pattern_limit(value)?,
            ("--fields", _) => self.fields.change(value, FIELDS)?,
            ("--extras" | "--extra", _) => self.change_extras(value)?,
            ("--file-scope", _) => self.change_extras(if boolean(value)? { "+F" } else { "-F" })?,
            ("--kinds-java" | "--kinds-all", "*") => self.kinds = Flags::of("acefgilmp"),
            ("--kinds-java" | "--java-kinds" | "--java-types", _) => self.kinds.change(value, KINDS)?,
            ("--languages", _) => self.languages.enable(value),
            ("--language-force", _) => self.languages.force(value),
            ("--langmap", _) => value.split(',').try_for_each(|map| self.map(map.split_once(':')?))?,
            ("--langdef", _) if !value.to_ascii_lowercase().contains("=java}") => {}
            ("--totals" | "--verbose" | "--put-field-prefix", _) if !boolean(value)? => {}
            ("--format", "2") | ("--quiet", _) => {}
            (name, _) => self.apply_to_language(&name[2..], value)?,
        }
        Some(())
    }

    fn apply_letter(&mut self, name: &str, value: &str) -> Option<()> {
        match name {
            "-R" => self.recurses = true,
            "-L" => self.list = Some(value.into()),
            "-f" | "-o" if value == "-" || !value.starts_with('-') => self.output = Some(value.into()),
            "-a" => self.appends = true,
            "-u" => self.sort = Sort::No,
            "-n" => self.address = Address::Number,
            "-N" => self.address = Address::Pattern,
            "-F" | "-w" => {}
            _ => return None,
        }
        Some(())
    }

    fn change_extras(&mut self, list: &str) -> Option<()> {
        let mut added = Flags::of("");
        added.change(list, EXTRAS)?;
        // These ask for tags, or for a header, that only the real ctags writes.
        (!b"fpqr".iter().any(|&letter| added.has(letter))).then(|| self.extras.change(list, EXTRAS))?
    }

    /// Other languages may have any endings but Java's, and Java may have more.
    fn map(&mut self, (language, endings): (&str, &str)) -> Option<()> {
        let is_java = language.eq_ignore_ascii_case("java");
        self.has_more_endings |= is_java;
        let takes_away = endings.contains(".java") || endings.contains("*)") || endings == "default";
        (if is_java { endings.starts_with('+') } else { !takes_away }).then_some(())
    }

    /// Passes an option that concerns only another language.
    fn apply_to_language(&mut self, name: &str, value: &str) -> Option<()> {
        if let Some(language) = name.strip_prefix("map-") {
            return self.map((language, value));
        }
        let language = OF_A_LANGUAGE.iter().find_map(|start| name.strip_prefix(start));
        let language = language.or_else(|| name.strip_suffix("-kinds")).filter(|_| !name.starts_with("list-"))?;
        (!matches!(language.split('.').next(), Some("java" | "all" | "*" | ""))).then_some(())
    }
}
