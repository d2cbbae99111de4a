//! Pictures as TikZ, in files that pdflatex can either compile alone or `\input`.

mod latex;
mod shapes;

use shapes::{POINTS, at, colour, command, length};
use zigzag_scene::{Instant, Paint, Size, Vec2};

use crate::{Document, svg::Colours};

/// The least width of a slide's picture over its height, so that it fits a 16:9 frame at full width.
const SLIDE_ASPECT: f64 = 1.72;

fn colours() -> String {
    let define =
        |&paint: &Paint| format!("\\definecolor{{{}}}{{HTML}}{{{}}}%\n", colour(paint), Colours::Light.hex(paint));
    Paint::ALL.iter().map(define).collect()
}

/// A picture, centred across a frame of the given size.
fn drawing(instant: &Instant, size: Size) -> String {
    let mut out = format!(
        "\\begin{{tikzpicture}}[x={0}pt,y=-{0}pt,line cap=round,line join=round,inner sep=0pt,font=\\fontsize{{10}}{{12}}\\rmfamily]\n\\useasboundingbox (0,0) rectangle {1};\n",
        length(POINTS),
        at(size.to_vec2().to_point()),
    );
    let indent = Vec2::new((size.width - instant.size.width) / 2.0, 0.0);
    for sprite in &instant.sprites {
        out.extend(sprite.shapes.iter().map(|shape| command(shape, sprite.origin.to_vec2() + indent)));
    }
    out + "\\end{tikzpicture}%\n"
}

/// Wraps `body` in a preamble that only counts when the file is compiled alone.
fn file(link: &str, needs: &str, preamble: &str, body: &str) -> String {
    let link = if link.len() > 400 { "(too long to repeat here)" } else { link };
    format!(
        "% Zigzag Lab link: {link}\n% Compile this file as it is, or \\input it into {needs}.\n\
         \\expandafter\\ifx\\csname @nodocument\\endcsname\\relax\\def\\zzfinish{{}}\\else\n{preamble}\\def\\zzfinish{{\\end{{document}}}}\n\\begin{{document}}\n\\fi\n{}{body}\\zzfinish\n",
        colours(),
    )
}

/// One picture at rest, as wide as the line.
pub fn figure(document: &Document) -> String {
    let paper = document.instant.size * POINTS + Size::new(2.0, 4.0);
    let preamble = format!(
        "\\documentclass{{article}}\n\\usepackage[paperwidth={}pt,paperheight={}pt,margin=1pt]{{geometry}}\n\\usepackage{{tikz}}\n\\pagestyle{{empty}}\n",
        length(paper.width),
        length(paper.height),
    );
    let body = format!(
        "\\noindent\\resizebox{{\\linewidth}}{{!}}{{%\n{}}}%\n",
        drawing(&document.instant, document.instant.size)
    );
    file(&document.link, "a document that loads tikz", &preamble, &body)
}

/// A Beamer frame with an overlay for each picture.
pub fn slides(pictures: &[Instant], link: &str) -> String {
    let largest = pictures.iter().fold(Size::ZERO, |size, picture| size.max(picture.size));
    let size = Size::new(largest.width.max(largest.height * SLIDE_ASPECT), largest.height);
    // Beamer copies a frame's text several times, so long pictures inside it would exhaust TeX's memory.
    let define = |(at, picture): (usize, &Instant)| {
        format!("\\expandafter\\def\\csname zzstep{}\\endcsname{{%\n{}}}%\n", at + 1, drawing(picture, size))
    };
    let overlay = |step: usize| {
        format!("\\only<{step}>{{\\resizebox{{\\linewidth}}{{!}}{{\\csname zzstep{step}\\endcsname}}}}%\n")
    };
    let steps: String = pictures.iter().enumerate().map(define).collect();
    let overlays: String = (1..=pictures.len()).map(overlay).collect();
    let body = format!("{steps}\\begin{{frame}}[plain]\n{overlays}\\end{{frame}}\n");
    let preamble = "\\documentclass[aspectratio=169]{beamer}\n\\usepackage{tikz}\n\\usefonttheme[onlymath]{serif}\n\\setbeamertemplate{navigation symbols}{}\n\\setbeamersize{text margin left=4mm,text margin right=4mm}\n";
    file(link, "a Beamer talk that loads tikz", preamble, &body)
}
