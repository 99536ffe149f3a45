//! The library's flags as arguments of a command.

use clap::builder::{PossibleValue, PossibleValuesParser};
use clap::error::ErrorKind;
use clap::parser::ValueSource;
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};
use orthopress::{Flag, Options, Takes};

pub struct Tuning {
    pub options: Options,
    /// What the command line says, in order.
    given: Vec<(&'static Flag, String)>,
}

impl Tuning {
    /// `base`, with what the command line overrules.
    pub fn over(&self, mut base: Options) -> Options {
        // Each value has been checked.
        self.given.iter().for_each(|(flag, value)| _ = flag.set(&mut base, value));
        base
    }
}

fn argument(flag: &'static Flag) -> Arg {
    let argument = Arg::new(flag.name).long(flag.name).help(flag.help).help_heading("Compaction");
    let checked = |text: &str| flag.set(&mut Options::default(), text).map(|()| text.to_owned());
    match flag.takes {
        Takes::One(name) => argument.value_name(name).value_parser(checked).allow_negative_numbers(true),
        Takes::Many(name) => argument
            .value_name(name)
            .value_parser(checked)
            .allow_negative_numbers(true)
            .action(ArgAction::Append),
        Takes::Choice(words) => {
            let values = words.iter().map(|&(word, help)| PossibleValue::new(word).help(help));
            argument
                .value_name(flag.name.to_uppercase())
                .value_parser(PossibleValuesParser::new(values))
                .default_value(words[0].0)
        }
        _ => argument.action(ArgAction::SetTrue),
    }
}

impl Args for Tuning {
    fn augment_args(command: Command) -> Command {
        command.args(Flag::ALL.iter().map(argument))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for Tuning {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut tuning = Self { options: Options::default(), given: Vec::new() };
        tuning.update_from_arg_matches(matches).map(|()| tuning)
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        for flag in
            Flag::ALL.iter().filter(|flag| matches.value_source(flag.name) == Some(ValueSource::CommandLine))
        {
            for value in matches.get_raw(flag.name).into_iter().flatten() {
                let set = flag.set(&mut self.options, &value.to_string_lossy());
                set.map_err(|expected| clap::Error::raw(ErrorKind::InvalidValue, expected))?;
                self.given.push((flag, value.to_string_lossy().into()));
            }
        }
        Ok(())
    }
}
