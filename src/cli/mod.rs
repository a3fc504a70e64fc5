//! Reads the arguments, and hands them to their command.

mod args;
mod blocking;
mod commands;
mod file_list;
mod format;
mod inputs;
mod messages;
mod outcome;
mod output;
mod progress;
mod report_file;
mod results;
mod run;
mod scan_options;
mod session;

use std::process::ExitCode;

use self::{
    args::Command,
    messages::Level,
    outcome::{Failure, Status},
    output::Output,
    run::{conclude, run},
    session::Session,
};

pub(crate) fn main() -> ExitCode {
    let status = match args::parse() {
        Command::Stats(args) => run(&args.scan_options, &|session, output| args.run(session, output)),
        Command::Tokens(args) => run(&args.scan_options, &|session, output| args.run(session, output)),
        Command::Check(args) => run(&args.scan_options, &|session, output| args.run(session, output)),
        Command::Export(args) => run(&args.scan_options, &|session, output| args.run(session, output)),
        Command::Symbols(args) => run(&args.scan_options, &|session, output| args.run(session, output)),
        Command::Refs(args) => run(&args.scan_options, &|session, output| args.run(session, output)),
        Command::Ctags(args) => conclude(args.run(args::definition), None),
        Command::Ascii(args) => run(&args.scan_options, &|session, output| args.run(session, output)),
        Command::Bench(args) => run(&args.scan_options, &|session, output| args.run(session, output)),
        Command::Completions(args) => conclude(args.run(args::definition()), None),
    };
    if status == Status::Trouble
        && let Some(name) = args::mistyped_command()
    {
        messages::say(Level::Note, &format!("did you mean `jlscan {name}`?"));
    }
    ExitCode::from(status as u8)
}
