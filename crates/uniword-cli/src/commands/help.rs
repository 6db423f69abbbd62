//! The layout of `--help`: an example first, and then what a user of that command needs.

use std::fmt::Write;

use clap::{Arg, Command};

use crate::args::{LOG_HEADING, TABLE_HEADING};

/// Each heading in the list of commands, and the first command under it.
const GROUPS: [(&str, &str); 5] = [
    ("A class of words, with or without rules", "count"),
    ("Many classes at once", "table"),
    ("Given words, sequences and event logs", "index"),
    ("Edits, repetition and Simon's congruence", "edit"),
    ("Setting up", "completions"),
];

/// Headings of options that few users of most commands need, each with the commands that explain them.
/// The other commands only name those options, and refer to the first that explains them.
const SIDE_TOPICS: [(&str, &[&str]); 2] =
    [(TABLE_HEADING, &["check", "barcodes"]), (LOG_HEADING, &["coverage", "cover", "index"])];

/// The commands that run an engine, and the general options that only they have a use for.
const WITH_ENGINES: [&str; 6] = ["count", "rank", "unrank", "list", "sample", "absent"];
const ABOUT_ENGINES: [&str; 2] = ["method", "verbose"];

/// Options that some commands share with others, but that cannot change what these give.
const IDLE_OPTIONS: [(&str, &[&str]); 6] = [
    ("order", &["count"]),
    ("gc", &["series", "language"]),
    ("id", &["coverage", "cover", "concat", "simon"]),
    ("json", &["completions", "man"]),
    ("threads", &["completions", "man"]),
    ("max_memory", &["completions", "man"]),
];

/// The options that say which words are meant, and so are listed first.
const LEADING_OPTIONS: [&str; 3] = ["n", "k", "exact"];

/// `{after-help}` is the example.
const TOP: &str = "{about}{after-help}\n\n{usage-heading} {usage}\n";

pub fn with_layout(command: Command) -> Command {
    let general: Vec<Arg> = command.get_arguments().cloned().collect();
    let header = *command.get_styles().get_header();
    let template = format!("{TOP}{}\n{header}Options:{header:#}\n{{options}}", list_of_commands(&command));
    command.help_template(template).mut_subcommands(|each| with_own_layout(each, &general))
}

/// Clap would list the commands without groups.
fn list_of_commands(command: &Command) -> String {
    let styles = command.get_styles();
    let (header, literal) = (styles.get_header(), styles.get_literal());
    let width = command.get_subcommands().map(|each| each.get_name().len()).max().unwrap_or(0);

    let mut list = String::new();
    for each in command.get_subcommands() {
        let name = each.get_name();
        if let Some((heading, _)) = GROUPS.iter().find(|&&(_, first)| first == name) {
            _ = writeln!(list, "\n{header}{heading}:{header:#}");
        }
        let about = each.get_about().cloned().unwrap_or_default();
        _ = writeln!(list, "  {literal}{name:width$}{literal:#}  {about}");
    }
    list
}

fn can_matter(option: &Arg, command: &str) -> bool {
    let name = option.get_id().as_str();
    if ABOUT_ENGINES.contains(&name) {
        return WITH_ENGINES.contains(&command);
    }
    if option.get_help_heading() == Some(LOG_HEADING) && command == "barcodes" {
        return false;
    }
    !IDLE_OPTIONS.iter().any(|(idle, commands)| *idle == name && commands.contains(&command))
}

/// `general` are the options that every command takes.
fn with_own_layout(mut command: Command, general: &[Arg]) -> Command {
    let name = command.get_name().to_owned();
    command = command.mut_args(|option| if can_matter(&option, &name) { option } else { option.hide(true) });
    let mut references = String::new();
    for (heading, explaining) in SIDE_TOPICS {
        let is_on_topic = |option: &Arg| option.get_help_heading() == Some(heading) && !option.is_hide_set();
        let options: Vec<Arg> = command.get_arguments().filter(|option| is_on_topic(option)).cloned().collect();
        if options.is_empty() || explaining.contains(&command.get_name()) {
            continue;
        }
        references += &reference(&command, heading, &options, &format!("uniword {} --help", explaining[0]));
        command = command.mut_args(|option| if is_on_topic(&option) { option.hide(true) } else { option });
    }
    let useful: Vec<Arg> = general.iter().filter(|option| can_matter(option, &name)).cloned().collect();
    references += &reference(&command, "General", &useful, "uniword --help");

    // A hidden copy of a general option keeps clap from listing it, and acts as the option does.
    let hidden = general.iter().map(|option| option.clone().hide(true));
    command.mut_args(put_in_place).args(hidden).help_template(format!("{TOP}\n{{all-args}}{references}"))
}

fn put_in_place(option: Arg) -> Arg {
    if let Some(place) = LEADING_OPTIONS.iter().position(|name| option.get_id() == name) {
        return option.display_order(place);
    }
    let place = option.get_display_order() + LEADING_OPTIONS.len();
    option.display_order(place)
}

/// A paragraph that names the `options`, and says that `elsewhere` explains them.
fn reference(command: &Command, heading: &str, options: &[Arg], elsewhere: &str) -> String {
    let header = command.get_styles().get_header();
    let flags: Vec<String> = options.iter().filter_map(Arg::get_long).map(|name| format!("--{name}")).collect();
    format!("\n\n{header}{heading}:{header:#}\n  {}; see {elsewhere}", flags.join(", "))
}
