//! The library's flags as arguments of a command.

use clap::builder::{PossibleValue, PossibleValuesParser};
use clap::error::ErrorKind;
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};
use orthopress::{Flag, Options, Rules, Takes};

pub struct Tuning {
    pub options: Options,
}

impl Tuning {
    pub fn is_grid(&self) -> bool {
        self.options.rules == Rules::Grid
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
        let mut tuning = Self { options: Options::default() };
        tuning.update_from_arg_matches(matches).map(|()| tuning)
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        for flag in Flag::ALL {
            for value in matches.get_raw(flag.name).into_iter().flatten() {
                let set = flag.set(&mut self.options, &value.to_string_lossy());
                set.map_err(|expected| clap::Error::raw(ErrorKind::InvalidValue, expected))?;
            }
        }
        Ok(())
    }
}
