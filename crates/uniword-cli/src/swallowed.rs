//! Refuses a flag that an option would take as its value, as in `-a $EMPTY -v`.
//!
//! Letters, separators and patterns may start with a hyphen, so the parser itself takes anything there.

use std::ffi::OsString;

use anyhow::{Result, ensure};
use clap::{Arg, Command};

/// The flags in force at one point of the command line.
struct Flags<'a> {
    top: &'a Command,
    subcommand: Option<&'a Command>,
}

/// What one argument is to the parser.
enum Meaning<'a> {
    /// An option whose value is the next argument.
    AwaitsValue(&'a Arg),
    /// Flags that are complete as they stand.
    Complete,
    /// A short option with its value attached, which may as well be letters: `-abc`.
    Ambiguous,
    NoFlag,
}

impl<'a> Flags<'a> {
    fn find(&self, is_wanted: impl Fn(&Arg) -> bool) -> Option<&'a Arg> {
        self.subcommand.into_iter().chain([self.top]).flat_map(Command::get_arguments).find(|arg| is_wanted(arg))
    }

    fn long(&self, text: &str) -> Meaning<'a> {
        let (name, value) = text.split_once('=').map_or((text, None), |(name, value)| (name, Some(value)));
        match self.find(|arg| arg.get_long() == Some(name)) {
            Some(arg) if arg.get_action().takes_values() && value.is_none() => Meaning::AwaitsValue(arg),
            None if name != "help" => Meaning::NoFlag,
            _ => Meaning::Complete,
        }
    }

    fn shorts(&self, text: &str) -> Meaning<'a> {
        for (offset, letter) in text.char_indices() {
            let Some(arg) = self.find(|arg| arg.get_short() == Some(letter)) else {
                if letter == 'h' {
                    continue;
                }
                return Meaning::NoFlag;
            };
            if arg.get_action().takes_values() {
                return match &text[offset + letter.len_utf8()..] {
                    "" => Meaning::AwaitsValue(arg),
                    // Letters that may start with a hyphen are not numbers, as in `-a01`.
                    value if value.starts_with('=') => Meaning::Complete,
                    value if value.starts_with(|c: char| c.is_ascii_digit()) && !arg.is_allow_hyphen_values_set() => {
                        Meaning::Complete
                    }
                    _ => Meaning::Ambiguous,
                };
            }
        }
        Meaning::Complete
    }

    fn meaning(&self, argument: &str) -> Meaning<'a> {
        match (argument.strip_prefix("--"), argument.strip_prefix('-')) {
            (Some(name), _) => self.long(name),
            (_, Some(letters)) if !letters.is_empty() => self.shorts(letters),
            _ => Meaning::NoFlag,
        }
    }
}

pub fn refuse_flags_as_values(top: &Command, arguments: &[OsString]) -> Result<()> {
    let mut flags = Flags { top, subcommand: None };
    let mut arguments = arguments.iter().skip(1).map(|argument| argument.to_string_lossy());
    while let Some(argument) = arguments.next().filter(|argument| argument != "--") {
        match flags.meaning(&argument) {
            Meaning::AwaitsValue(arg) => {
                let value = arguments.next().unwrap_or_default();
                let is_flag = matches!(flags.meaning(&value), Meaning::AwaitsValue(_) | Meaning::Complete);
                ensure!(
                    !(is_flag && arg.is_allow_hyphen_values_set()),
                    "{argument} needs a value, but the flag {value} follows it; if that is the value, write {argument}={value}"
                );
            }
            Meaning::NoFlag if flags.subcommand.is_none() => flags.subcommand = top.find_subcommand(&*argument),
            _ => {}
        }
    }
    Ok(())
}
