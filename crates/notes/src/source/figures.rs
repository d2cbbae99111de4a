//! Telling a figure's link from other text, and reading the options of its block.

use zigzag_lesson::{FigureControl, FigureGoal, FigurePart, LessonFigure, LessonMistake};

/// The keys of the lab's links. Text in backticks is a link only if it has one of them.
pub const LINK_KEYS: [&str; 46] = [
    "send",
    "poly",
    "guess",
    "v",
    "page",
    "code",
    "k",
    "r",
    "q",
    "d",
    "lost",
    "errors",
    "puzzle",
    "method",
    "pick",
    "data",
    "seed",
    "text",
    "step",
    "view",
    "show",
    "row",
    "check",
    "follow",
    "notation",
    "disk",
    "speed",
    "object",
    "theme",
    "embed",
    "lesson",
    "screen",
    "vectors",
    "coeffs",
    "variant",
    "basis",
    "mixing",
    "helpers",
    "instances",
    "digit",
    "equations",
    "len",
    "offsets",
    "reader",
    "table",
    "options",
];

/// The class of a fenced block that holds a figure.
const CLASS: &str = "zigzag-lab";

/// The keys and values in a link or an address.
fn pairs(text: &str) -> impl Iterator<Item = (String, &str)> {
    let pairs = text.split(['?', '#', '&', ';']).filter_map(|pair| pair.split_once('='));
    pairs.map(|(key, value)| (key.trim().to_ascii_lowercase(), value.trim()))
}

/// Whether text can only be one of the lab's links. Other sites' addresses have keys such as `v` and `page` too.
fn is_surely_link(text: &str) -> bool {
    let is_address = text.contains("://");
    let is_ours = |(key, value): (String, &str)| match key.as_str() {
        "v" => value.len() == 1 && value.starts_with(|c: char| c.is_ascii_digit()),
        "page" => ["compare", "file"].contains(&value),
        "code" => !is_address || (value.len() <= 8 && value.chars().all(|c| c.is_ascii_alphabetic())),
        "lost" => true,
        _ => false,
    };
    !text.contains([' ', '$']) && pairs(text).any(is_ours)
}

/// Whether code is a link. With words after its only `=`, as in `k = n - r`, it is a statement instead.
fn is_link_in_code(code: &str) -> bool {
    let is_setting = |(key, value): (String, &str)| {
        let is_expression = value.contains(' ') && !value.starts_with(|c: char| c.is_ascii_digit());
        LINK_KEYS.contains(&key.as_str()) && (!is_expression || !code.contains(" = "))
    };
    pairs(code).any(is_setting)
}

/// The link that a line holds and nothing else: bare, in backticks or angle brackets, or as a Markdown link.
pub fn link_on_line(line: &str) -> Option<String> {
    if !line.contains('=') {
        return None;
    }
    let line = line.replace('\u{a0}', " ");
    let line = line.trim().trim_end_matches('\\').trim_end();
    let line = line.strip_prefix("**").and_then(|line| line.strip_suffix("**")).unwrap_or(line);
    let is_code = line.starts_with('`') && !line.trim_matches('`').contains('`');
    let target = line.strip_prefix('[').and_then(|line| line.strip_suffix(')')?.split_once("]("));
    let link = target.map_or(line, |(_, target)| target).trim_matches(['`', '<', '>']).replace('\\', "");
    (!line.starts_with("![") && (is_surely_link(&link) || (is_code && is_link_in_code(&link)))).then_some(link)
}

/// The items that a list of words names.
fn choices<T: Copy>(list: &str, known: &[(T, &str)]) -> Option<Vec<T>> {
    let one = |word: &str| known.iter().find(|(_, name)| name.eq_ignore_ascii_case(word.trim())).map(|(item, _)| *item);
    list.split(',').map(one).collect()
}

/// Gives a figure one option, or says what the option may be.
fn set_option(figure: &mut LessonFigure, key: &str, value: &str) -> Result<(), &'static str> {
    match (key, value) {
        ("steps", _) => figure.steps = Some(value.into()),
        ("parts", _) => {
            let hint = "Give a list of figure, title, equation, caption, costs and key.";
            figure.parts = Some(choices(value, &FigurePart::ALL).ok_or(hint)?);
        }
        ("controls", "none") => figure.controls = Some(Vec::new()),
        ("controls", _) => {
            let hint = "Give none, or a list of player, tools and settings.";
            figure.controls = Some(choices(value, &FigureControl::ALL).ok_or(hint)?);
        }
        ("goal", "rebuilt") => figure.goal = Some(FigureGoal::Rebuilt),
        ("goal", "bound") => figure.goal = Some(FigureGoal::Bound),
        ("goal", "msr") => figure.goal = Some(FigureGoal::Msr),
        ("goal", _) => {
            let reads =
                value.parse().map_err(|_| "Give rebuilt, bound, msr, or the largest number of cells to read.")?;
            figure.goal = Some(FigureGoal::Reads(reads));
        }
        _ => return Err("A figure's options are steps, parts, controls and goal, each with = and no spaces."),
    }
    Ok(())
}

/// The figure in a block of code, if the block has the lab's class or holds nothing but a link. `info` is what follows
/// the opening fence, which is on `line`.
pub fn figure_in_block(info: &str, code: &str, line: usize, warnings: &mut Vec<LessonMistake>) -> Option<LessonFigure> {
    let mut words = info.trim_matches(['{', '}', ' ']).split_whitespace();
    if words.next().map(|class| class.trim_matches(['.', '}'])) != Some(CLASS) {
        let link = Some(code.trim()).filter(|code| !code.contains('\n') && info != "math").and_then(link_on_line)?;
        return Some(LessonFigure { link, line, ..LessonFigure::default() });
    }
    let mut figure = LessonFigure { link: code.lines().map(str::trim).collect(), line, ..LessonFigure::default() };
    for option in words.map(|option| option.trim_start_matches('{')).filter(|option| !option.is_empty()) {
        let (key, value) = option.split_once('=').unwrap_or(("", option));
        if let Err(hint) = set_option(&mut figure, key, value.trim_matches(['"', '\''])) {
            warnings.push(LessonMistake::new(line, format!("The figure's option “{option}” is not used."), hint));
        }
    }
    Some(figure)
}
