//! Markup as HTML, for captions and notes. The page's styles give the classes their look.

use zigzag_scene::text::{Node, parse};

/// Text made safe for XML and HTML, inside or outside quotes.
pub fn escape(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for character in text.chars().filter(|&c| !c.is_control() && !matches!(c, '\u{fffe}' | '\u{ffff}')) {
        match character {
            '&' => out += "&amp;",
            '<' => out += "&lt;",
            '>' => out += "&gt;",
            '"' => out += "&quot;",
            _ => out.push(character),
        }
    }
    out
}

fn all(nodes: &[Node]) -> String {
    nodes.iter().map(one).collect()
}

fn span(class: &str, content: &str) -> String {
    format!("<span class=\"{class}\">{content}</span>")
}

fn one(node: &Node) -> String {
    match node {
        Node::Upright(text) => escape(text),
        // An italic f leans over what comes before it, so it gets a hair space.
        Node::Variable(text) => format!("<i>{}</i>", escape(text).replace('f', "\u{200a}f")),
        Node::Math(nodes) => span("math", &all(nodes)),
        Node::Scripts { base, sub, sup } => {
            let script = |tag: &str, nodes: &[Node]| match nodes {
                [] => String::new(),
                _ => format!("<{tag}>{}</{tag}>", all(nodes)),
            };
            let scripts = script("sub", sub) + &script("sup", sup);
            one(base) + &if sub.is_empty() || sup.is_empty() { scripts } else { span("scripts", &scripts) }
        }
        Node::Tilde(base) => span("tilde", &all(base)),
        // A line of prose has no height to spare, so these are written on the line.
        Node::Fraction(top, bottom) => {
            let part = |nodes: &[Node]| match all(nodes) {
                sum if sum.contains(['+', '−']) => format!("({sum})"),
                single => single,
            };
            format!("{}/{}", part(top), part(bottom))
        }
        Node::Matrix(rows) => {
            let row = |row: &Vec<Vec<Node>>| row.iter().map(|block| all(block)).collect::<Vec<_>>().join("  ");
            format!("[{}]", rows.iter().map(row).collect::<Vec<_>>().join(";  "))
        }
    }
}

/// Text with its mathematics typeset. Nothing in it can become an element of its own choosing.
pub fn rich(markup: &str) -> String {
    all(&parse(markup))
}

#[cfg(test)]
mod tests {
    #[test]
    fn text_cannot_become_elements() {
        assert_eq!(
            super::rich(r#"<b id="x">$a_{<} & c^2$"#),
            "&lt;b id=&quot;x&quot;&gt;<span class=\"math\"><i>a</i><sub>&lt;</sub> &amp; <i>c</i><sup>2</sup></span>"
        );
    }
}
