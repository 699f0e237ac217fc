//! `fibula generate`: shell completions and the manual page, from the definitions of the arguments.

use std::io::{self, Write};

use clap::{Args, Command, Subcommand};
use clap_complete::Shell;
use clap_mangen::Man;

use crate::output::Pipe;
use crate::{Status, terminal};

#[derive(Args)]
pub struct Arguments {
    #[command(subcommand)]
    product: Product,
}

#[derive(Subcommand)]
enum Product {
    /// Print the completion script for a shell
    Completions { shell: Shell },
    /// Print the manual page, in roff
    Man,
}

pub fn run(arguments: &Arguments, mut program: Command) -> Status {
    let mut bytes = Vec::new();
    let made = match arguments.product {
        Product::Completions { shell } => {
            clap_complete::generate(shell, &mut program, "fibula", &mut bytes);
            Ok(())
        }
        Product::Man => manual(program, &mut bytes),
    };
    let mut out = Pipe::stdout();
    match made.and_then(|()| out.write_all(&bytes)).and_then(|()| out.flush()) {
        Ok(()) => Status::Success,
        Err(cause) => {
            terminal::say(format_args!("cannot write standard output: {cause}"));
            Status::Failure
        }
    }
}

/// One page, with a section for each subcommand.
fn manual(program: Command, out: &mut Vec<u8>) -> io::Result<()> {
    let mut program = program.disable_help_subcommand(true);
    program.build();
    let page = Man::new(program.clone());
    page.render_title(out)?;
    page.render_name_section(out)?;
    page.render_synopsis_section(out)?;
    page.render_options_section(out)?;
    for command in program.get_subcommands() {
        writeln!(out, ".SH \"FIBULA {}\"", command.get_name().to_uppercase())?;
        let part = Man::new(command.clone());
        let mut sections = Vec::new();
        part.render_description_section(&mut sections)?;
        part.render_synopsis_section(&mut sections)?;
        part.render_options_section(&mut sections)?;
        for inner in command.get_subcommands() {
            let inner = Man::new(inner.clone());
            inner.render_synopsis_section(&mut sections)?;
            inner.render_options_section(&mut sections)?;
        }
        if command.get_after_help().is_some() {
            part.render_extra_section(&mut sections)?;
        }
        out.extend(String::from_utf8_lossy(&sections).replace("\n.SH ", "\n.SS ").bytes());
    }
    page.render_extra_section(out)
}
