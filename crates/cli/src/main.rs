//! The `zigzag-lab` command.

use std::{
    io::{self, ErrorKind, Write},
    path::{Path, PathBuf},
    process::ExitCode,
};

use clap::Parser;
use zigzag_core::{State, export::Format};
use zigzag_render::svg::Lettering;
use zigzag_story::Problem;

/// Runs the storage-code repair that a Zigzag Lab link describes.
#[derive(Parser)]
#[command(name = "zigzag-lab", version, after_help = "Example: zigzag-lab report 'code=zigzag&k=3&r=2&lost=1'")]
enum Command {
    /// Print the run as JSON
    Report {
        /// A link or a whole address, in quotes
        link: String,
    },
    /// Draw the link's step as SVG or TikZ
    Render {
        /// A link or a whole address, in quotes
        link: String,
        /// The file to write, ending in .svg, .tex or .json [default: SVG on standard output]
        #[arg(short, long)]
        output: Option<PathBuf>,
        /// Write a Beamer frame with one overlay for each step
        #[arg(long)]
        beamer: bool,
        /// Keep an SVG's text as text, in place of outlines that look the same in every program
        #[arg(long)]
        text: bool,
    },
}

fn format(output: Option<&Path>, beamer: bool, text: bool) -> Result<Format, Problem> {
    let ending = output.map(|path| path.extension().unwrap_or_default().to_string_lossy().to_lowercase());
    match (ending.as_deref(), beamer) {
        (None | Some("tex"), true) => Ok(Format::Beamer),
        (_, true) => Err(Problem::new("--beamer writes LaTeX.", "Give a file name that ends in .tex.")),
        (None | Some("svg"), _) => Ok(Format::Svg(if text { Lettering::Text } else { Lettering::Outlines })),
        (Some("tex"), _) => Ok(Format::Tikz),
        (Some("json"), _) => Ok(Format::Json),
        _ => Err(Problem::new(
            "The output's name does not say what to write.",
            "End it in .svg, .tex or .json. For PNG, use Share on the page.",
        )),
    }
}

fn run(command: Command) -> Result<io::Result<()>, Problem> {
    let (link, format, output) = match command {
        Command::Report { link } => (link, Format::Json, None),
        Command::Render { link, output, beamer, text } => (link, format(output.as_deref(), beamer, text)?, output),
    };
    let state = State::open_as_given(&link)?;
    state.warnings.iter().for_each(|warning| eprintln!("warning: {warning}"));
    let contents = state.export(format)?;
    Ok(match output {
        Some(path) => std::fs::write(&path, contents)
            .map_err(|error| io::Error::other(format!("cannot write {}: {error}", path.display()))),
        None => io::stdout().write_all(contents.as_bytes()),
    })
}

fn main() -> ExitCode {
    match run(Command::parse()) {
        Err(problem) => {
            eprintln!("error: {}\nhint: {}", problem.message(), problem.hint);
            ExitCode::from(2)
        }
        Ok(Err(error)) if error.kind() != ErrorKind::BrokenPipe => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
        Ok(_) => ExitCode::SUCCESS,
    }
}
