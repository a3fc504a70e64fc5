//! A call with files, `-L` or `-R`: Java on all threads, the rest in the real ctags meanwhile, and one result.

use std::{
    env, fs,
    io::{self, Read, Write},
    path::{self, Path, PathBuf},
    process::Stdio,
    thread,
};

use foldhash::HashMap;
use rayon::prelude::*;

use super::{
    call::{Address, Call, Foreign, Relative, Settings, Sort},
    files::{self, Excluded},
    order,
    real::{self, Real},
    tagger::{Tagger, warn_of_loss},
};
use crate::cli::{
    Failure, Output, Status,
    file_list::{decoded, path_of},
    format::tags::{self, Way},
};

pub(super) fn run(call: &Call<'_>) -> Result<Status, Failure> {
    let (settings, mut input) = (&call.settings, None);
    let files = match inputs(call, &mut input) {
        Ok(files) => files,
        Err(foreign) => return real::hand_over(call.arguments, input.as_deref(), &foreign),
    };
    let own: Vec<_> = files.iter().filter(|path| settings.languages.takes(path)).collect();
    if own.is_empty() && (!files.is_empty() || !settings.recurses && settings.list.is_none()) {
        return real::hand_over(call.arguments, input.as_deref(), &Foreign("a call without a Java file".into()));
    }
    let real = (own.len() < files.len() && settings.has_others()).then(Real::find);
    match &real {
        Some(None) => real::warn_of_absence(),
        Some(Some(Real { is_universal: false, .. })) => {
            return real::hand_over(call.arguments, input.as_deref(), &Foreign("other languages".into()));
        }
        _ => {}
    }
    let old = old_tags(settings)?;
    let shown = spelling(settings);
    let (ours, theirs) = thread::scope(|scope| {
        let theirs = real.flatten().map(|real| scope.spawn(move || other_tags(&real, call, input.as_deref())));
        let tag = |tagger: &mut Tagger<'_>, path: &&PathBuf| {
            tagger.tags(path, &shown(path)).inspect_err(|error| warn_of_loss(path, error)).ok()
        };
        let ours: Vec<_> = own.par_iter().map_init(|| Tagger::new(settings), tag).collect();
        (ours, theirs.map(|thread| thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))))
    });
    if !ours.is_empty() && ours.iter().all(Option::is_none) && theirs.is_none() {
        return Err(Failure::Refusal("no file could be read".into()));
    }
    let theirs = by_file(&theirs.transpose()?.unwrap_or_default(), settings, &shown);
    write(&old, in_order(&files, own.into_iter().zip(ours), theirs), settings).map_err(|error| {
        settings.destination().map_or(Failure::Write(error.kind().into()), |path| {
            Failure::Refusal(format!("cannot write to {}: {error}", path.display()))
        })
    })?;
    Ok(Status::Done)
}

/// The files of all languages. `input` gets what was read from standard input.
fn inputs(call: &Call<'_>, input: &mut Option<Vec<u8>>) -> Result<Vec<PathBuf>, Foreign> {
    let (settings, mut roots) = (&call.settings, call.paths.clone());
    if let Some(list) = &settings.list {
        let (mut text, foreign) = (Vec::new(), || Foreign(format!("-L {}", list.display())));
        if list.as_os_str() == "-" {
            io::stdin().read_to_end(&mut text).map_err(|_| foreign())?;
            *input = Some(text.clone());
        } else {
            files::read(list, &mut text).map_err(|_| foreign())?;
        }
        for line in decoded(text).split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii).filter(|line| !line.is_empty()) {
            // Such a line is an option.
            roots.push(Some(line).filter(|line| line[0] != b'-').map(path_of).ok_or_else(foreign)?);
        }
    } else if roots.is_empty() {
        roots.push(".".into());
    }
    Ok(files::list(&roots, settings, &Excluded::of(settings)?))
}

/// How `--tag-relative` spells a path.
fn spelling(settings: &Settings) -> impl Fn(&Path) -> PathBuf + Sync {
    let (relative, way) =
        (settings.relative, Way::from_directory_of(settings.destination().unwrap_or("tags".as_ref())));
    move |path| match (relative, &way) {
        (Relative::Never, _) => path::absolute(path).unwrap_or_else(|_| path.into()),
        (Relative::Yes, Some(way)) if path.is_relative() => way.shortest_to(path),
        (Relative::Always, Some(way)) => way.shortest_to(path),
        _ => path.into(),
    }
}

/// What is kept of the file that is to be replaced.
fn old_tags(settings: &Settings) -> Result<Vec<u8>, Failure> {
    let Some(path) = settings.destination().filter(|path| path.is_file()) else { return Ok(Vec::new()) };
    let limit = if settings.appends { u64::MAX } else { 64 << 10 };
    let mut old = Vec::new();
    fs::File::open(path)
        .and_then(|file| file.take(limit).read_to_end(&mut old))
        .map_err(|error| tags::unreadable(path, &error))?;
    if !(settings.is_json && old.starts_with(b"{\"_type\"")) {
        tags::check_file(path, &old)?;
    }
    old.truncate(if settings.appends { old.len() } else { 0 });
    old.extend(old.last().filter(|&&last| last != b'\n').map(|_| b'\n'));
    Ok(old)
}

fn other_tags(real: &Real, call: &Call<'_>, input: Option<&[u8]>) -> Result<Vec<u8>, Failure> {
    let mut command = real.command();
    command.args(call.for_others(&["-f", "-", "--append=no", "--sort=no", "--tag-relative=no", "--extras=-p"]));
    let ended = real::finish(command.stdout(Stdio::piped()), input).map_err(|error| real.failure(error))?;
    if ended.status.success() { Ok(ended.stdout) } else { Err(real.failure(ended.status)) }
}

/// The real one's lines for each path, with the path spelled as ours are.
fn by_file(text: &[u8], settings: &Settings, shown: &impl Fn(&Path) -> PathBuf) -> Vec<(PathBuf, Vec<u8>)> {
    let (mut files, mut field) = (Vec::<(PathBuf, Vec<u8>)>::new(), PathBuf::new());
    for line in order::lines(text) {
        let parts = tags::split(line).filter(|_| !settings.is_json);
        let of_json = || Some(serde_json::from_slice::<serde_json::Value>(line).ok()?["path"].as_str()?.into());
        let path = parts.map(|[_, path, _]| path_of(path)).or_else(of_json).unwrap_or_default();
        if files.last().is_none_or(|last| last.0 != path) {
            field = shown(&path);
            files.push((path, Vec::new()));
        }
        let whole =
            parts.map_or([line, &[], &[]], |[name, _, rest]| [name, field.as_os_str().as_encoded_bytes(), rest]);
        files.last_mut().into_iter().for_each(|(_, text)| text.extend(whole.concat()));
    }
    files
}

fn in_order<'a>(
    files: &[PathBuf],
    ours: impl Iterator<Item = (&'a PathBuf, Option<Vec<u8>>)>,
    theirs: Vec<(PathBuf, Vec<u8>)>,
) -> Vec<Vec<u8>> {
    if theirs.is_empty() {
        return ours.filter_map(|(_, text)| text).collect();
    }
    let ranks: HashMap<_, _> = files.iter().map(|path| path.as_os_str()).zip(0..).collect();
    let rank = |path: &Path| ranks.get(path.as_os_str()).copied().unwrap_or(usize::MAX);
    let ours = ours.filter_map(|(path, text)| Some((rank(path), text?)));
    let mut all: Vec<_> = ours.chain(theirs.into_iter().map(|(path, text)| (rank(&path), text))).collect();
    all.sort_by_key(|&(rank, _)| rank);
    all.into_iter().map(|(_, text)| text).collect()
}

fn header(settings: &Settings) -> String {
    let address = match settings.address {
        Address::Number => "number",
        Address::Pattern => "pattern",
        Address::Mixed => "mixed",
        Address::Combined => "combineV2",
    };
    let here = tags::path_field(&env::current_dir().unwrap_or_default().join(""));
    let more =
        [("PATTERN_LENGTH_LIMIT", &*settings.pattern_limit.to_string()), ("PROC_CWD", &String::from_utf8_lossy(&here))];
    tags::header(settings.sort as u8, address, &more)
}

fn write(old: &[u8], texts: Vec<Vec<u8>>, settings: &Settings) -> io::Result<()> {
    let has_header = settings.destination().is_some() && !settings.is_json && settings.extras.has(b'p');
    let header = if has_header { header(settings) } else { String::new() };
    let is_replaced = |line: &[u8]| {
        line.starts_with(b"!_")
            && tags::split(line).is_some_and(|[name, ..]| header.lines().any(|own| own.as_bytes().starts_with(name)))
    };
    let (old_header, mut lines): (Vec<_>, Vec<_>) =
        order::lines(old).filter(|line| !is_replaced(line)).partition(|line| line.starts_with(b"!_"));
    let header = order::sorted(order::lines(header.as_bytes()).chain(old_header).collect(), Sort::Yes);
    lines.par_extend(texts.par_iter().flat_map_iter(|text| order::lines(text)));
    let mut output = Output::open(settings.destination(), 0)?;
    output.write_all(&header.concat())?;
    tags::write_gathered(&order::sorted(lines, settings.sort), |lines| lines.concat(), &mut output)?;
    output.commit()
}
