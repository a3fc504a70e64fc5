//! `jlscan completions`: the script that teaches a shell the commands and options.

use std::io::{self, Write};

use clap_complete::Shell;

use crate::cli::{Failure, Status};

const EXAMPLES: &str = "\
Examples:
  source <(jlscan completions bash)
  jlscan completions fish > ~/.config/fish/completions/jlscan.fish";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The shell to write completions for
    shell: Shell,
}

impl Args {
    pub(crate) fn run(&self, mut definition: clap::Command) -> Result<Status, Failure> {
        // The generator panics if a write fails, so it is given memory.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut definition, "jlscan", &mut script);
        io::stdout().write_all(&script)?;
        Ok(Status::Done)
    }
}
