//! `uniword completions` and `uniword man`, both made from the definitions of the options.

use std::io::Write;

use anyhow::Result;
use clap::Command;
use clap_mangen::Man;

use crate::context::Context;

#[derive(clap::Args)]
pub struct Completions {
    /// The shell that is to load the script
    shell: clap_complete::Shell,
}

pub fn completions(args: &Completions, mut command: Command, context: &mut Context) -> Result<()> {
    // The generator panics on a failed write, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut command, "uniword", &mut script);
    Ok(context.out.write_all(&script)?)
}

/// One page: the general options, then a section for each command.
pub fn man(command: Command, context: &mut Context) -> Result<()> {
    let command = command.disable_help_subcommand(true);
    let out = &mut context.out;
    let page = Man::new(command.clone());
    page.render_title(out)?;
    page.render_name_section(out)?;
    page.render_synopsis_section(out)?;
    page.render_options_section(out)?;
    writeln!(
        out,
        ".SH \"EXIT STATUS\"\n0 on success; 1 if check finds a word that fails, or coverage a share below \
         \\-\\-fail\\-under; 2 for any error."
    )?;
    for subcommand in command.get_subcommands() {
        let page = Man::new(subcommand.clone().disable_help_flag(true));
        let mut section = Vec::new();
        page.render_description_section(&mut section)?;
        page.render_options_section(&mut section)?;
        page.render_extra_section(&mut section)?;
        let section = String::from_utf8(section)?
            .replace(".SH DESCRIPTION\n", "")
            .replace(".SH EXTRA", ".PP")
            .replace(".SH", ".SS");
        write!(out, ".SH \"UNIWORD {}\"\n{section}", subcommand.get_name().to_uppercase())?;
    }
    Ok(())
}
