//! Reads a command line, with a parser and a help that are built from the request's tables.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::builder::PossibleValuesParser;
use clap::error::ErrorKind;
use clap::parser::ValueSource;
use clap::{Arg, ArgAction, ArgMatches, value_parser};

use crate::front::request::{COMMANDS, CONTROLS, Caller, Command, Flag, Kind, Request};

const ABOUT: &str = "Counts the real solutions of a polynomial system with parameters, exactly";

const EXAMPLE: &str = "\
A problem file, typed or pasted from LaTeX, Maple, Mathematica, SymPy, Sage, MATLAB, Maxima,
Julia, msolve or SMT-LIB:
  parameters: a, b
  unknowns: x
  x^2 + a*x + b = 0
  x > 0

Exit codes: 0 answered, 2 the input is at fault, 3 a limit was reached, 1 anything else.";

/// What a command line asks for.
pub struct Invocation {
    pub request: Request,
    pub file: PathBuf,
    pub output: Option<PathBuf>,
}

fn argument(flag: &'static Flag) -> Arg {
    let named = Arg::new(flag.name).long(flag.name).short(flag.short).help(flag.help);
    if matches!(flag.kind, Kind::Switch) {
        return named.action(ArgAction::SetTrue);
    }
    let valued = named
        .value_name(flag.placeholder)
        .default_value(flag.default)
        .action(if flag.repeats { ArgAction::Append } else { ArgAction::Set })
        .allow_hyphen_values(matches!(flag.kind, Kind::Polynomial));
    match flag.kind {
        Kind::Choice { words } => valued.value_parser(PossibleValuesParser::new(words())).ignore_case(true),
        Kind::Path => valued.value_parser(value_parser!(PathBuf)),
        kind => valued.value_parser(move |text: &str| kind.check(text).map(|()| text.to_owned())),
    }
}

fn subcommand(command: &'static Command) -> clap::Command {
    let file = Arg::new("file").value_name("FILE").help("The problem, or - for standard input");
    clap::Command::new(command.name)
        .about(command.about)
        .arg(file.required(true).value_parser(value_parser!(PathBuf)))
        .args(command.flags.iter().chain(CONTROLS).map(argument))
}

/// The flags that were typed, as the request takes them.
fn typed_flags(matches: &ArgMatches) -> Vec<(String, String)> {
    let names = matches.ids().map(clap::Id::as_str);
    names
        .filter(|&name| name != "file" && matches.value_source(name) == Some(ValueSource::CommandLine))
        .flat_map(|name| {
            let values = matches.get_raw(name).into_iter().flatten();
            values.map(move |value| (name.to_owned(), value.to_string_lossy().into_owned()))
        })
        .collect()
}

/// A request for the help or the version is an error too, which prints it.
pub fn read(arguments: impl IntoIterator<Item = OsString>) -> Result<Invocation, clap::Error> {
    let mut parser = clap::Command::new("rootscape")
        .version(env!("CARGO_PKG_VERSION"))
        .about(ABOUT)
        .after_help(EXAMPLE)
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands(COMMANDS.iter().filter(|command| command.in_terminal).map(subcommand));
    let (name, mut matches) =
        parser.try_get_matches_from_mut(arguments)?.remove_subcommand().expect("a command is required");
    let request = Request::new(Caller::Terminal, &name, &typed_flags(&matches))
        .map_err(|error| parser.error(ErrorKind::ArgumentConflict, error.message))?;
    let file = matches.remove_one("file").expect("a file is required");
    Ok(Invocation { request, file, output: matches.remove_one("output") })
}
