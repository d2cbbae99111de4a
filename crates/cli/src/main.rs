//! The `zigzag-lab` command.

use std::{
    fs::File,
    io::{self, ErrorKind, Read, Write},
    path::{Path, PathBuf},
    process::ExitCode,
};

use clap::{Args, Parser};
use zigzag_core::{State, export::Format, with_table};
use zigzag_render::svg::Lettering;
use zigzag_story::Problem;

/// The most bytes read of a file. That is more than any input may have, so a longer file is refused unread.
const MAX_FILE: u64 = 1 << 22;

/// Runs the storage-code repair that a Zigzag Lab link describes.
#[derive(Parser)]
#[command(name = "zigzag-lab", version, after_help = "Example: zigzag-lab report 'code=zigzag&k=3&r=2&lost=1'")]
enum Command {
    /// Print the run as JSON
    Report {
        #[command(flatten)]
        source: Source,
    },
    /// Draw the link's step as SVG or TikZ
    Render {
        #[command(flatten)]
        source: Source,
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

#[derive(Args)]
struct Source {
    /// A link or a whole address, in quotes
    link: String,
    /// A table of formulas to run, as CSV, Markdown, LaTeX or text with tabs
    #[arg(long, value_name = "FILE")]
    table: Option<PathBuf>,
}

impl Source {
    fn open(&self) -> Result<State, Problem> {
        let Some(path) = &self.table else { return State::open_as_given(&self.link) };
        let mut bytes = Vec::new();
        File::open(path).and_then(|file| file.take(MAX_FILE).read_to_end(&mut bytes)).map_err(|error| {
            Problem::new(format!("cannot read {}: {error}", path.display()), "Give --table the name of a text file.")
        })?;
        State::open_as_given(&with_table(&self.link, &bytes)?)
    }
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
    let (source, format, output) = match command {
        Command::Report { source } => (source, Format::Json, None),
        Command::Render { source, output, beamer, text } => (source, format(output.as_deref(), beamer, text)?, output),
    };
    let state = source.open()?;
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
            problem.instead.as_deref().into_iter().for_each(|[label, link]| eprintln!("hint: {label}: {link}"));
            ExitCode::from(2)
        }
        Ok(Err(error)) if error.kind() != ErrorKind::BrokenPipe => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
        Ok(_) => ExitCode::SUCCESS,
    }
}
