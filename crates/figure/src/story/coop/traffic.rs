//! The cost of a cooperative repair.

use zigzag_codes::{Phase, Site};

use super::Cooperative;
use crate::{
    Meter, Note,
    link::Scenario,
    words::{agree, and, count, many},
};

/// The most links that are named one by one.
const MAX_LINKS: usize = 6;

/// Bound (1): h(d + h − 1)N / (d − k + h).
pub(super) fn bound(story: &Cooperative, s: &Scenario) -> usize {
    let (h, d) = (s.lost.len(), story.helpers.len());
    (h * (d + h - 1) * story.trial.shape.rows).div_ceil((d + h).saturating_sub(s.k).max(1))
}

pub(super) fn meters(story: &Cooperative, s: &Scenario) -> Vec<Meter> {
    let Some((download, once)) = story.ordinary else { return Vec::new() };
    let cost = story.trial.run.ledger.total();
    let bars = vec![
        ("This repair", cost.sent),
        ("Lower bound", bound(story, s)),
        ("Decode once, forward", once.sent),
        ("Each decodes alone", s.lost.len() * download),
    ];
    let all = cost.read == story.helpers.len() * story.trial.shape.rows;
    vec![
        Meter { title: "Symbols sent", context: "in all".into(), bars },
        Meter {
            title: "Cells read",
            context: if all { "(helpers read everything)" } else { "" }.into(),
            bars: vec![("This repair", cost.read), ("Ordinary decoding", once.read)],
        },
    ]
}

/// Symbols by phase and link.
pub(super) fn links(story: &Cooperative) -> Option<Note> {
    let traffic = story.trial.run.ledger.traffic();
    let mut body = Vec::new();
    for (phase, name) in [(Phase::Download, "Download"), (Phase::Exchange, "Exchange")] {
        let links: Vec<(Site, Site, usize)> = traffic
            .iter()
            .filter(|(key, _)| key.0 == phase)
            .map(|(&(_, from, to), &amount)| (from, to, amount))
            .collect();
        for alike in links.chunk_by(|a, b| a.2 == b.2) {
            let arrow = |link: &(Site, Site, usize)| format!("{}→{}", link.0, link.1).replace("node ", "");
            let which = if alike.len() <= MAX_LINKS { and(alike.iter().map(arrow)) } else { many(alike.len(), "link") };
            body.push(format!(
                "{name}: {}, as {} on {}{which}.",
                count(alike[0].2 * alike.len()),
                count(alike[0].2),
                agree(alike.len(), "", "each of ")
            ));
        }
    }
    (!body.is_empty()).then(|| Note { title: "Traffic by phase and link".into(), body, ..Note::default() })
}
