//! Algorithm 3, and the search by trial that stands in for it beside a loss.

use zigzag_codes::zigzag::correct::{Finding, Search};

use super::{Beat, Hunt};
use crate::{Equation, Figure, story::sheet::Sheet, words::many};

pub(super) fn narrate(figure: &mut Figure, sheet: &mut Sheet, hunt: &Hunt, beat: Beat) {
    let (s, names, run) = (sheet.scene.scenario, sheet.names, &hunt.trial.run);
    if let (Beat::Verdict, Finding::Located(node)) = (beat, hunt.finding) {
        sheet.focus = hunt.trial.shape.column(node).take(32).collect();
    }
    figure.caption = match (&hunt.search, beat, hunt.finding) {
        (Search::WholeNode { trials }, Beat::Suspect(j), _) => {
            let (image, fits) = &trials[j];
            let clash = (0..image.len()).find(|&row| run.value(image[row]) != run.value(hunt.syndromes[1][row]));
            figure.equations = vec![
                Equation::plain(format!("$A_{{{j}}}S_0$ {} $S_1$", if clash.is_none() { "=" } else { "≠" }))
                    .with_numbers(format!(
                        "$A_{{{j}}}$ moves rows as the zigzags of {} move {}",
                        names.node(s.k + 1),
                        names.node(j)
                    )),
            ];
            sheet.rows.extend(clash);
            let result = match clash {
                Some(row) => format!("It does not: they differ in row {row}."),
                None if *fits => "It does, in every row.".into(),
                None => "It does, but a later syndrome disagrees.".into(),
            };
            format!(
                "If {} is the wrong node, then $S_0$ is minus its errors, and moving them along its zigzag must give $S_1$. {result}",
                names.node(j)
            )
        }
        (Search::WholeNode { .. }, _, Finding::Located(node)) if node >= s.k => {
            format!(
                "Only one syndrome is not zero. A wrong data cell would disturb them all, so the damage is in {} itself.",
                names.node(node)
            )
        }
        (Search::WholeNode { .. }, _, Finding::Located(node)) => {
            format!("{} alone fits, and $S_0$ says how far off each of its cells is.", names.node(node))
        }
        (Search::WholeNode { .. }, _, Finding::Clean) => {
            "Every syndrome is zero: the damage has turned the array into another valid one.".into()
        }
        (Search::WholeNode { .. }, _, Finding::Ambiguous) => "No single node explains the syndromes.".into(),
        (_, _, Finding::Clean) if s.lost.len() == s.r => {
            "Decoding uses up every surviving node, so no parity is left over to check the result.".into()
        }
        (_, _, Finding::Clean) => {
            format!("Decode from {}, and check the result against the spare parity. It agrees.", many(s.k, "node"))
        }
        (_, _, Finding::Located(node)) => format!(
            "A plain decoding disagrees with the spare parity. So treat each survivor in turn as lost too: only without {} does everything agree.",
            names.node(node)
        ),
        (_, _, Finding::Ambiguous) => {
            "No decoding agrees with the spare parity, and there is too little of it to tell which node is at fault."
                .into()
        }
    };
}
