//! A lesson as Beamer frames: each screen's figure above its prose.

use zigzag_core::{export::Layout, lessons::Lesson};
use zigzag_render::{
    svg::Colours,
    tikz::{Writer, fitted, kept, latex},
};
use zigzag_story::Problem;

use super::{Leaf, is_display};

/// Sets prose in a box, shrunk if it is very long, and leaves the height that remains for a figure in `\zzroom`.
const PROSE: &str = r"\ifdefined\zzwords\else\newsavebox\zzwords\fi
\long\def\zzprose#1{\sbox\zzwords{\parbox[b]{\linewidth}{\scriptsize\parskip=2pt #1}}%
\ifdim\ht\zzwords>0.4\textheight\sbox\zzwords{\resizebox{!}{0.4\textheight}{\usebox\zzwords}}\fi
\edef\zzroom{\the\dimexpr0.84\textheight-\ht\zzwords\relax}}%
";

fn paragraph(markup: &str) -> String {
    if is_display(markup) { format!("\\centerline{{{}}}", latex(markup)) } else { latex(markup) }
}

fn frame(writer: &mut Writer, number: usize, heading: &str, leaf: &Leaf) -> Result<String, Problem> {
    let task = leaf.screen.task.iter().map(|task| format!("\\textbf{{Try:}} {}", latex(task)));
    let prose: Vec<String> = leaf.screen.paragraphs.iter().map(|text| paragraph(text)).chain(task).collect();
    let mut layout = Layout::SLIDE;
    layout.room.size.height = 260.0;
    let (definition, picture) = match leaf.drawing(layout)?.map(|sheet| sheet.document(String::new(), None)) {
        None => Default::default(),
        Some(document) => {
            let [definition, name] = kept(number, &writer.picture(&document));
            (definition, fitted(&name, document.instant.size, "\\linewidth", "\\zzroom"))
        }
    };
    Ok(format!(
        "{definition}\\begin{{frame}}{{{}}}\n\\zzprose{{{}}}%\n{picture}\\par\\noindent\\usebox\\zzwords\n\\end{{frame}}\n",
        latex(heading),
        prose.join("\\par\n")
    ))
}

pub fn file(lesson: &Lesson, screens: &[Leaf], solutions: &[Leaf]) -> Result<String, Problem> {
    let first = screens.first().and_then(|leaf| leaf.figure.as_ref());
    let mut writer = Writer::new(first.map_or(Colours::Light, |(state, _)| state.colours()));
    let mut frames = format!(
        "{PROSE}\\begin{{frame}}\n\\centering{{\\LARGE\\usebeamercolor[fg]{{structure}}{{{}}}\\par}}\\bigskip{{{}}}\n\\end{{frame}}\n",
        latex(&lesson.title),
        lesson.summary.iter().map(|text| latex(text)).collect::<Vec<_>>().join("\\par\\medskip\n")
    );
    let headed = screens
        .iter()
        .map(|leaf| (leaf.heading(), leaf))
        .chain(solutions.iter().map(|leaf| (format!("Solution to {}", leaf.heading()), leaf)));
    for (number, (heading, leaf)) in headed.enumerate() {
        frames += &frame(&mut writer, number, &heading, leaf)?;
    }
    if let Some((_, rest)) = frames.split_once("\\Umathchar ") {
        let first = rest.chars().next().unwrap_or_default();
        eprintln!("warning: pdflatex cannot set “{first}”. Use XeLaTeX or LuaLaTeX, with a font that has it.");
    }
    Ok(writer.talk("", &frames))
}
