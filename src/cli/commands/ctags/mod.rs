//! `jlscan ctags`: answers for Java in the place of Universal Ctags, and leaves all else to a real one.
//!
//! | Module | Job |
//! |---|---|
//! | [`call`] | Reads the arguments, or finds one that only the real ctags understands |
//! | [`batch`], [`filter`], [`interactive`] | The three ways to be asked for tags |
//! | [`files`], [`tagger`], [`entry`], [`patterns`], [`order`] | From paths to the lines of tags |
//! | [`real`] | Finds and starts the real ctags |

mod batch;
mod call;
mod entry;
mod files;
mod filter;
mod interactive;
mod order;
mod patterns;
mod real;
mod tagger;

use std::{
    env,
    ffi::OsString,
    io::{self, Write},
};

use self::{
    call::{Call, Foreign},
    real::Real,
};
use crate::cli::{Failure, Status};

/// Zoekt looks for `+interactive` in the help.
const DETAILS: &str = "\
Features: +interactive, +json

A link to jlscan whose name contains `ctags` is this command too. It answers for *.java itself. Other
files, and calls that it does not understand, go to the ctags in JLSCAN_CTAGS, or else on the PATH.

Examples:
  jlscan ctags -R --fields=+nKi src
  ln -s \"$(command -v jlscan)\" /usr/local/bin/jlscan-ctags
  CTAGS_COMMAND=/usr/local/bin/jlscan-ctags zoekt-index src";

/// Editors and OpenGrok look for `Universal Ctags` in it.
const VERSION: &str = concat!("jlscan ", env!("CARGO_PKG_VERSION"), ", in the place of Universal Ctags\n");

#[derive(clap::Args)]
#[command(after_help = DETAILS)]
pub(crate) struct Args {
    /// The arguments of Universal Ctags
    #[arg(value_name = "ARGS")]
    pub(crate) arguments: Vec<OsString>,
}

impl Args {
    pub(crate) fn run(&self, definition: fn() -> clap::Command) -> Result<Status, Failure> {
        if env::var_os(real::MARK).is_some() {
            return Err(Failure::Refusal("jlscan does not relay to itself".into()));
        }
        let arguments = &self.arguments[..];
        let only = if let [only] = arguments { only.to_str() } else { None };
        match only {
            Some("--version" | "-V") => return introduce(VERSION, "--version"),
            Some("--help" | "-h") => {
                let mut definition = definition();
                definition.build();
                let help = definition.find_subcommand_mut("ctags").map(|own| own.render_long_help().to_string());
                return introduce(&help.unwrap_or_default(), "--help");
            }
            Some("--list-languages") if Real::find().is_none() => return introduce("Java\n", ""),
            _ => {}
        }
        if arguments.iter().any(|argument| argument.as_encoded_bytes().starts_with(b"--_interactive")) {
            return interactive::serve(arguments);
        }
        match Call::read(arguments) {
            Ok(call) if call.settings.is_filter => filter::serve(&call),
            Ok(call) if call.has_inputs() => batch::run(&call),
            Ok(_) if arguments.is_empty() => interactive::serve(arguments),
            Ok(_) => real::hand_over(arguments, None, &Foreign("a call without files".into())),
            Err(foreign) => real::hand_over(arguments, None, &foreign),
        }
    }
}

/// Prints our text, and then the real one's, in which callers look for its version and its options.
fn introduce(own: &str, option: &str) -> Result<Status, Failure> {
    let theirs = Real::find().and_then(|real| real.command().arg(option).output().ok());
    io::stdout().write_all(&[own.as_bytes(), &theirs.map(|output| output.stdout).unwrap_or_default()].concat())?;
    Ok(Status::Done)
}
