//! Markup as LaTeX that needs no package.

use zigzag_scene::text::{Node, parse};

/// One character, in a form that means nothing to TeX but itself.
fn character(c: char, math: bool) -> String {
    const SYMBOLS: &str = "αβγζλστℓΣ·×±≤≥≠≡∈⊕→⋯⊥≈′″←↔∘⋮−<>|\\~^";
    const COMMANDS: &str = r"\alpha \beta \gamma \zeta \lambda \sigma \tau \ell \Sigma \cdot \times \pm \leq \geq \neq \equiv \in \oplus \rightarrow \cdots \perp \approx ^\prime ^{\prime\prime} \leftarrow \leftrightarrow \circ \vdots - < > | \backslash \sim \wedge";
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
        ('‘', _) => "`".into(),
        ('–', _) => "--".into(),
        ('—', _) => "---".into(),
        ('…', _) => "\\ldots{}".into(),
        ('!'..='~', _) => c.into(),
        _ => format!("[U+{:04X}]", u32::from(c)),
    }
}

fn all(nodes: &[Node], math: bool) -> String {
    nodes.iter().map(|node| one(node, math)).collect::<Vec<_>>().join(if math { "" } else { "{}" })
}

fn one(node: &Node, math: bool) -> String {
    match node {
        Node::Upright(text) if math && text.contains(|c: char| c.is_ascii_alphabetic()) => {
            format!("\\mathrm{{{}}}", text.chars().map(|c| character(c, math)).collect::<String>())
        }
        Node::Upright(text) | Node::Variable(text) => text.chars().map(|c| character(c, math)).collect(),
        Node::Math(nodes) => format!("${}$", if nodes.is_empty() { "{}".into() } else { all(nodes, true) }),
        Node::Scripts { base, sub, sup } => {
            let script = |sign: char, nodes: &[Node]| match nodes {
                [] => String::new(),
                _ => format!("{sign}{{{}}}", all(nodes, true)),
            };
            one(base, true) + &script('_', sub) + &script('^', sup)
        }
        Node::Tilde(base) => format!("\\tilde{{{}}}", all(base, true)),
        Node::Fraction(top, bottom) => format!("\\frac{{{}}}{{{}}}", all(top, true), all(bottom, true)),
        Node::Matrix(rows) => {
            let row = |row: &Vec<Vec<Node>>| row.iter().map(|block| all(block, true)).collect::<Vec<_>>().join("&");
            let columns = "c".repeat(rows.iter().map(Vec::len).max().unwrap_or(1));
            let body = rows.iter().map(row).collect::<Vec<_>>().join("\\\\");
            format!("\\left[\\begin{{array}}{{@{{}}{columns}@{{}}}}{body}\\end{{array}}\\right]")
        }
    }
}

pub(super) fn latex(markup: &str) -> String {
    all(&parse(markup), false)
}

#[cfg(test)]
mod tests {
    use zigzag_scene::text::escape;

    use super::latex;

    #[test]
    fn text_cannot_become_commands() {
        assert_eq!(latex(&escape(r"\input{x}$%é")), r"${\backslash}$input\{x\}\$\%[U+00E9]");
        assert_eq!(latex("$f_{0,1}^{(2)}$ − 1"), r"$f_{0{,}1}^{(2)}${}\ ${-}$\ 1");
        assert_eq!(latex(r"$\input{x}$"), r"$\mathrm{input\{}x\}$");
    }

    #[test]
    fn every_kind_of_node_has_its_command() {
        assert_eq!(
            latex(r"$\matrix{\tilde{S} & \frac{1}{2} ; 0 & T}$"),
            r"$\left[\begin{array}{@{}cc@{}}\tilde{S}&\frac{1}{2}\\0&T\end{array}\right]$"
        );
    }
}
