//! The list of commands in `--help`, in groups. Clap would make one list of them.

use std::fmt::Write;

use clap::Command;

/// Each heading, and the first command under it.
const GROUPS: [(&str, &str); 5] = [
    ("A class of words, with or without rules", "count"),
    ("Many classes at once", "table"),
    ("Given words, sequences and event logs", "index"),
    ("Edits, repetition and Simon's congruence", "edit"),
    ("Setting up", "completions"),
];

pub fn grouped(command: Command) -> Command {
    let styles = command.get_styles();
    let (header, literal) = (styles.get_header(), styles.get_literal());
    let width = command.get_subcommands().map(|each| each.get_name().len()).max().unwrap_or(0);
    let mut template = "{about}\n\n{usage-heading} {usage}\n".to_owned();
    for each in command.get_subcommands() {
        let name = each.get_name();
        if let Some((heading, _)) = GROUPS.iter().find(|&&(_, first)| first == name) {
            _ = writeln!(template, "\n{header}{heading}:{header:#}");
        }
        _ = writeln!(
            template,
            "  {literal}{name:width$}{literal:#}  {}",
            each.get_about().cloned().unwrap_or_default()
        );
    }
    _ = write!(template, "\n{header}Options:{header:#}\n{{options}}{{after-help}}");
    command.help_template(template)
}
