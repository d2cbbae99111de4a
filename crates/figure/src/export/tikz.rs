//! Pictures as TikZ, in files that pdflatex can either compile alone or `\input`.

use super::Picture;
use crate::draw::{
    Paint, Point, Rect, Shape, Text, decimal,
    markup::{self, Level, Span},
};

/// Printer's points to a pixel of the figure.
const POINTS: f32 = 0.6;
/// LaTeX's usual fonts run wider than the page's, so text is set this much smaller.
const NARROWING: f32 = 0.87;

fn n(value: f32) -> String {
    decimal(value, 1)
}

fn at((x, y): Point) -> String {
    format!("({},{})", n(x), n(y))
}

fn colour(paint: Paint) -> String {
    format!("zz{}", paint.name())
}

/// One character, in a form that means nothing to TeX but itself.
fn character(c: char, math: bool) -> String {
    const SYMBOLS: &str = "αβγζλστℓΣ·×±≤≥≠≡∈⊕→⋯⊥≈′−<>|\\~^";
    const COMMANDS: &str = r"\alpha \beta \gamma \zeta \lambda \sigma \tau \ell \Sigma \cdot \times \pm \leq \geq \neq \equiv \in \oplus \rightarrow \cdots \perp \approx ^\prime - < > | \backslash \sim \wedge";
    let command = SYMBOLS.chars().zip(COMMANDS.split(' ')).find(|&(symbol, _)| symbol == c).map(|(_, command)| command);
    match (c, command) {
        (_, Some(command)) if math => format!("{{{command}}}"),
        (_, Some(command)) => format!("${{{command}}}$"),
        ('{' | '}' | '$' | '&' | '#' | '%' | '_', _) => format!("\\{c}"),
        (' ', _) => "\\ ".into(),
        ('+' | '=' | ',' | ';' | ':', _) if math => format!("{{{c}}}"),
        ('+' | '=', _) => format!("${{{c}}}$"),
        ('“', _) => "``".into(),
        ('”' | '"', _) => "''".into(),
        ('’', _) => "'".into(),
        ('–', _) => "--".into(),
        ('…', _) => "\\ldots{}".into(),
        ('!'..='~', _) => c.into(),
        _ => format!("[U+{:04X}]", u32::from(c)),
    }
}

fn latex(text: &str) -> String {
    let spell = |spans: &[Span]| {
        spans.iter().flat_map(|span| span.text.chars().map(|c| character(c, span.math))).collect::<String>()
    };
    let script = |spans: &[Span]| match spans[0].level {
        Level::Base => spell(spans),
        Level::Sub => format!("_{{{}}}", spell(spans)),
        Level::Sup => format!("^{{{}}}", spell(spans)),
    };
    let run = |spans: &[Span]| match spans[0].math {
        true => format!("${}$", spans.chunk_by(|a, b| a.level == b.level).map(script).collect::<String>()),
        false => spell(spans),
    };
    markup::parse(text).chunk_by(|a, b| a.math == b.math).map(run).collect::<Vec<_>>().join("{}")
}

fn command(shape: &Shape) -> String {
    let corners = |&Rect { x, y, w, h }: &Rect| format!("{} rectangle {}", at((x, y)), at((x + w, y + h)));
    let pen = |paint: Paint, width: f32| format!("draw={},line width={}pt", colour(paint), decimal(width * POINTS, 2));
    match shape {
        Shape::Box { rect, fill, stroke, radius } => {
            let options = [
                fill.map(|fill| format!("fill={}", colour(fill))),
                stroke.map(|(paint, width)| pen(paint, width)),
                (*radius > 0.0).then(|| format!("rounded corners={}pt", n(radius * POINTS))),
            ];
            format!("\\path[{}] {};\n", options.into_iter().flatten().collect::<Vec<_>>().join(","), corners(rect))
        }
        Shape::Boxes { rects, fill } => rects
            .chunks(8)
            .map(|some| {
                format!("\\fill[{}] {};\n", colour(*fill), some.iter().map(corners).collect::<Vec<_>>().join(" "))
            })
            .collect(),
        Shape::Lines { lines, paint, width, dashed } => {
            let options = format!(
                "{}{}{}",
                pen(*paint, *width),
                if *dashed { ",dashed" } else { "" },
                if paint.opacity() < 1.0 { format!(",opacity={}", decimal(paint.opacity(), 2)) } else { String::new() }
            );
            let paths: Vec<String> = lines
                .iter()
                .filter(|line| line.len() > 1)
                .map(|line| line.iter().copied().map(at).collect::<Vec<_>>().join("--"))
                .collect();
            paths.chunks(16).map(|some| format!("\\path[{options}] {};\n", some.join(" "))).collect()
        }
        Shape::Text(Text { at: (x, y), markup, size, paint, anchor }) => {
            let (anchor, scale) =
                (["base west", "base", "base east"][*anchor as usize], decimal(size * POINTS * NARROWING / 10.0, 3));
            format!(
                "\\node[anchor={anchor},scale={scale},text={}] at {} {{{}}};\n",
                colour(*paint),
                at((*x, y + size * 0.3)),
                latex(markup)
            )
        }
    }
}

fn colours() -> String {
    let hex = |paint: Paint| if paint == Paint::Page { "FFFFFF" } else { paint.hex(false) };
    Paint::ALL.iter().map(|&paint| format!("\\definecolor{{{}}}{{HTML}}{{{}}}%\n", colour(paint), hex(paint))).collect()
}

/// A picture, centred in a frame of the given size.
fn drawing(picture: &Picture, (width, height): Point) -> String {
    let mut out = format!(
        "\\begin{{tikzpicture}}[x={0}pt,y=-{0}pt,line cap=round,line join=round,inner sep=0pt,font=\\fontsize{{10}}{{12}}\\rmfamily]\n\\useasboundingbox (0,0) rectangle {1};\n",
        n(POINTS),
        at((width, height)),
    );
    for ((x, y), shapes) in &picture.groups {
        let origin = at((x + (width - picture.width) / 2.0, *y));
        out += &format!(
            "\\begin{{scope}}[shift={{{origin}}}]\n{}\\end{{scope}}\n",
            shapes.iter().map(command).collect::<String>()
        );
    }
    out + "\\end{tikzpicture}%\n"
}

/// Wraps `body` in a preamble that only counts when the file is compiled alone.
fn document(link: &str, needs: &str, preamble: &str, body: &str) -> String {
    let link = if link.len() > 400 { "(too long to repeat here)" } else { link };
    format!(
        "% Zigzag Lab link: {link}\n% Compile this file as it is, or \\input it into {needs}.\n\
         \\expandafter\\ifx\\csname @nodocument\\endcsname\\relax\\def\\zzfinish{{}}\\else\n{preamble}\\def\\zzfinish{{\\end{{document}}}}\n\\begin{{document}}\n\\fi\n{}{body}\\zzfinish\n",
        colours(),
    )
}

pub(super) fn figure(picture: &Picture, link: &str) -> String {
    let (width, height) = (picture.width * POINTS, picture.height * POINTS);
    let preamble = format!(
        "\\documentclass{{article}}\n\\usepackage[paperwidth={}pt,paperheight={}pt,margin=1pt]{{geometry}}\n\\usepackage{{tikz}}\n\\pagestyle{{empty}}\n",
        n(width + 2.0),
        n(height + 4.0),
    );
    let body = format!(
        "\\noindent\\resizebox{{\\linewidth}}{{!}}{{%\n{}}}%\n",
        drawing(picture, (picture.width, picture.height))
    );
    document(link, "a document that loads tikz", &preamble, &body)
}

pub(super) fn frame(pictures: &[Picture], link: &str) -> String {
    let (width, height) =
        pictures.iter().fold((0.0f32, 0.0f32), |(w, h), picture| (w.max(picture.width), h.max(picture.height)));
    // Never taller than a 16:9 slide at full width.
    let size = (width.max(height * 1.72), height);
    // Beamer copies a frame's text several times, so long pictures inside it would exhaust TeX's memory.
    let define = |(at, picture): (usize, &Picture)| {
        format!("\\expandafter\\def\\csname zzstep{}\\endcsname{{%\n{}}}%\n", at + 1, drawing(picture, size))
    };
    let overlay = |step: usize| {
        format!("\\only<{step}>{{\\resizebox{{\\linewidth}}{{!}}{{\\csname zzstep{step}\\endcsname}}}}%\n")
    };
    let (steps, overlays): (String, String) =
        (pictures.iter().enumerate().map(define).collect(), (1..=pictures.len()).map(overlay).collect());
    let body = format!("{steps}\\begin{{frame}}[plain]\n{overlays}\\end{{frame}}\n");
    let preamble = "\\documentclass[aspectratio=169]{beamer}\n\\usepackage{tikz}\n\\usefonttheme[onlymath]{serif}\n\\setbeamertemplate{navigation symbols}{}\n\\setbeamersize{text margin left=4mm,text margin right=4mm}\n";
    document(link, "a Beamer talk that loads tikz", preamble, &body)
}

#[cfg(test)]
mod tests {
    use crate::draw::markup::escape;

    #[test]
    fn text_cannot_become_commands() {
        assert_eq!(super::latex(&escape(r"\input{x}$%é")), r"${\backslash}$input\{x\}\$\%[U+00E9]");
        assert_eq!(super::latex("$f_{0,1}^{(2)}$ − 1"), r"$f_{0{,}1}^{(2)}${}\ ${-}$\ 1");
    }
}
