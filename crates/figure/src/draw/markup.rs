//! Text with mathematics in it: `$a_{0,1} + c^2$`, as in LaTeX. A backslash makes the next character plain.

/// Where a span stands against the line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    /// On it.
    Base,
    /// A subscript.
    Sub,
    /// A superscript. Straight after a subscript, it stands above it.
    Sup,
}

/// Characters in one style.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Span {
    /// The characters.
    pub text: String,
    /// Whether they are variables.
    pub italic: bool,
    /// Their height.
    pub level: Level,
    /// Whether they stand between dollar signs.
    pub math: bool,
}

/// The size of a subscript or superscript against its line.
pub const SCRIPT: f32 = 0.72;

/// How far a superscript stands clear of the italic letter before it, in font sizes.
const SLANT: f32 = 0.14;

/// Makes any text safe to put in markup.
pub fn escape(text: &str) -> String {
    text.replace('\\', "\\\\").replace('$', "\\$")
}

/// Splits markup into spans.
pub fn parse(markup: &str) -> Vec<Span> {
    let mut spans: Vec<Span> = Vec::new();
    let (mut math, mut level, mut braced) = (false, Level::Base, false);
    let mut chars = markup.chars().peekable();
    while let Some(c) = chars.next() {
        match c {
            '$' => math = !math,
            '_' | '^' if math => {
                level = if c == '_' { Level::Sub } else { Level::Sup };
                braced = chars.next_if_eq(&'{').is_some();
            }
            '}' if braced => (level, braced) = (Level::Base, false),
            _ => {
                let shown = if c == '\\' { chars.next().unwrap_or(c) } else { c };
                let italic = math && c.is_alphabetic() && c != 'Σ';
                match spans.last_mut() {
                    Some(last) if (last.italic, last.level, last.math) == (italic, level, math) => {
                        last.text.push(shown)
                    }
                    _ => spans.push(Span { text: shown.into(), italic, level, math }),
                }
                if !braced {
                    level = Level::Base;
                }
            }
        }
    }
    spans
}

/// Advance widths in STIX Two Text of the printable ASCII characters, in hundredths of the font size.
#[rustfmt::skip]
const WIDTHS: [u8; 95] = [
    24, 28, 33, 57, 50, 69, 74, 19, 34, 34, 41, 72, 24, 32, 24, 39, 50, 50, 50, 50, 50, 50, 50, 50, 50, 50, 24, 24, 70, 72, 70, 41,
    90, 72, 62, 67, 73, 63, 59, 72, 78, 36, 40, 70, 58, 90, 74, 74, 57, 74, 66, 50, 60, 75, 68, 94, 66, 65, 59, 35, 38, 35, 48, 51,
    22, 50, 52, 45, 54, 45, 30, 47, 57, 28, 26, 53, 28, 84, 57, 50, 53, 52, 38, 39, 31, 57, 46, 73, 47, 47, 45, 31, 27, 31, 56,
];

impl Span {
    /// About how wide it is set, in font sizes.
    pub fn width(&self) -> f32 {
        let advance = |c: char| match c {
            ' '..='~' => u32::from(WIDTHS[c as usize - 32]),
            '·' | '′' | '’' => 28,
            'α'..='ω' | 'ℓ' | '“' | '”' | '–' => 50,
            '⋯' | '→' | '⊕' | '…' => 92,
            _ => 72,
        };
        self.text.chars().map(advance).sum::<u32>() as f32 / 100.0
            * if self.level == Level::Base { 1.0 } else { SCRIPT }
    }
}

/// Each span with the sideways jump before it, in font sizes, that stacks a superscript on a subscript.
pub fn placed(markup: &str) -> Vec<(f32, Span)> {
    let (mut sub, mut sup) = (0.0f32, 0.0f32);
    let place = |span: Span| {
        let mut jump = 0.0;
        match span.level {
            Level::Sub => sub += span.width(),
            Level::Sup => (jump, sup) = (if sup == 0.0 { SLANT - sub } else { 0.0 }, sup + span.width()),
            Level::Base => (jump, sub, sup) = (if sup > 0.0 { (sub - sup).max(0.0) } else { 0.0 }, 0.0, 0.0),
        }
        (jump, span)
    };
    parse(markup).into_iter().map(place).collect()
}

/// About how wide markup is set at a font size.
pub fn width(markup: &str, size: f32) -> f32 {
    let ends = placed(markup).into_iter().scan(0.0, |x, (jump, span)| {
        *x += jump + span.width();
        Some(*x)
    });
    size * ends.fold(0.0, f32::max)
}

/// Markup as plain text, for reports and screen readers: `C1`, `a(0,1)`, `c^2`.
pub fn spoken(markup: &str) -> String {
    let mut out = String::new();
    for run in parse(markup).chunk_by(|a, b| a.level == b.level) {
        let text: String = run.iter().map(|span| span.text.as_str()).collect();
        let bracketed = !text.starts_with('(') && text.contains([',', '+', '−']);
        out += if run[0].level == Level::Sup { "^" } else { "" };
        out += &if run[0].level != Level::Base && bracketed { format!("({text})") } else { text };
    }
    out
}

/// Breaks markup into lines no wider than `limit`, at spaces outside mathematics.
pub(crate) fn wrap(markup: &str, size: f32, limit: f32) -> Vec<String> {
    let (mut math, mut escaped) = (false, false);
    let breaks = |c: char| {
        math ^= c == '$' && !escaped;
        escaped = c == '\\' && !escaped;
        c == ' ' && !math
    };
    let mut lines: Vec<String> = Vec::new();
    for word in markup.split(breaks) {
        match lines.last_mut() {
            Some(line) if width(line, size) + width(word, size) + size / 4.0 <= limit => *line += &format!(" {word}"),
            _ => lines.push(word.into()),
        }
    }
    lines
}
