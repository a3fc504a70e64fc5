//! Splits the arguments, and the files of options that ctags would read, into options with their values.

use std::{
    env,
    ffi::{OsStr, OsString},
    fs,
    io::Read,
    path::{Path, PathBuf},
};

use super::Foreign;

const LARGEST_FILE: u64 = 1 << 20;
/// Files of options can name each other.
const MOST_FILES: usize = 256;
/// The short options that have a value.
const VALUED: &str = "fohDIL";

#[derive(Default)]
pub(super) struct Words {
    /// Each with its dashes.
    pub(super) options: Vec<(String, String)>,
    files: usize,
}

fn is_option(word: &OsStr) -> bool {
    word.len() > 1 && word.as_encoded_bytes().starts_with(b"-")
}

impl Words {
    /// Gives the paths that follow the options.
    pub(super) fn read_call<'a>(&mut self, arguments: &'a [OsString]) -> Result<&'a [OsString], Foreign> {
        let quiet = arguments.iter().take_while(|argument| *argument == "--quiet").count();
        let is_bare = arguments.get(quiet).is_some_and(|argument| argument == "--options=NONE");
        if !is_bare {
            preloads().iter().try_for_each(|file| self.read_file(file))?;
        }
        let paths = self.read(&arguments[quiet + usize::from(is_bare)..])?;
        // There an option holds only for the later paths.
        match paths.iter().find(|path| is_option(path)) {
            Some(late) => Err(Foreign(format!("{} after a file", late.display()))),
            None => Ok(paths),
        }
    }

    fn read<'a>(&mut self, mut words: &'a [OsString]) -> Result<&'a [OsString], Foreign> {
        let text = |word: &'a OsString| word.to_str().ok_or_else(|| Foreign(word.display().to_string()));
        while let Some(word) = words.first().filter(|word| is_option(word)) {
            let word = text(word)?;
            words = &words[1..];
            if word.starts_with("--") {
                match word.split_once('=').unwrap_or((word, "")) {
                    ("--options-maybe", path) if !Path::new(path).exists() => {}
                    ("--options" | "--options-maybe", path) if Path::new(path).is_dir() => {
                        files_in(path.as_ref()).iter().try_for_each(|file| self.read_file(file))?;
                    }
                    ("--options" | "--options-maybe", path) => self.read_file(path.as_ref())?,
                    (name, value) => self.options.push((name.into(), value.into())),
                }
                continue;
            }
            let mut letters = word[1..].chars();
            while let Some(letter) = letters.next() {
                let mut value = "";
                if VALUED.contains(letter) {
                    value = std::mem::replace(&mut letters, "".chars()).as_str();
                    if value.is_empty() {
                        value = text(words.split_off_first().ok_or_else(|| Foreign(word.into()))?)?;
                    }
                }
                self.options.push((format!("-{letter}"), value.into()));
            }
        }
        Ok(words)
    }

    fn read_file(&mut self, path: &Path) -> Result<(), Foreign> {
        let foreign = || Foreign(format!("the options in {}", path.display()));
        self.files += 1;
        let lines = read_lines(path).filter(|_| self.files <= MOST_FILES).ok_or_else(foreign)?;
        let is_odd = |line: &String| !line.starts_with("--") && line.contains(char::is_whitespace);
        let lines: Vec<_> = lines.into_iter().filter(|line| !line.starts_with('#')).collect();
        let words: Vec<_> = lines.iter().map(OsString::from).collect();
        (!lines.iter().any(is_odd) && self.read(&words)?.is_empty()).then_some(()).ok_or_else(foreign)
    }
}

/// The lines that are not blank, trimmed, of a small regular file. A pipe is left unread for the real ctags.
pub(crate) fn read_lines(path: &Path) -> Option<Vec<String>> {
    let mut text = String::new();
    fs::metadata(path).ok().filter(|file| file.is_file() && file.len() <= LARGEST_FILE)?;
    fs::File::open(path).ok()?.take(LARGEST_FILE).read_to_string(&mut text).ok()?;
    Some(text.lines().map(str::trim).filter(|line| !line.is_empty()).map(String::from).collect())
}

fn files_in(directory: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(directory).into_iter().flatten().flatten().map(|entry| entry.path());
    let mut files: Vec<_> = paths.filter(|path| path.extension().is_some_and(|ending| ending == "ctags")).collect();
    files.sort();
    files
}

/// The files of options that ctags reads unasked, in its order.
fn preloads() -> Vec<PathBuf> {
    let home = env::var_os("HOME").map(PathBuf::from);
    let settings = env::var_os("XDG_CONFIG_HOME").map(PathBuf::from).or_else(|| Some(home.as_ref()?.join(".config")));
    let personal = [settings.map(|all| all.join("ctags")), home.map(|home| home.join(".ctags.d"))];
    let directories = personal.into_iter().flatten().chain([".ctags.d", "ctags.d"].map(PathBuf::from));
    directories.flat_map(|directory| files_in(&directory)).collect()
}
