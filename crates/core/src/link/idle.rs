//! Keys that are allowed, but do nothing in the link that has them.

use zigzag_families::KeyPosition;
use zigzag_story::{ExtraView, RepairMethod};

use super::Link;
use crate::Page;

/// A warning for each.
pub(super) fn warnings(link: &Link) -> Vec<String> {
    let subject = &link.subject;
    let scenario = &subject.scenario;
    let about = subject.about();
    let view = &link.view;
    let on_lab = subject.page == Page::Lab;
    let has_newcomers = on_lab && about.views.contains(&"follow");
    let keys = [
        ("follow".into(), view.follow.is_some() && !has_newcomers),
        ("check".into(), view.check.is_some() && !(on_lab && about.views.contains(&"check"))),
        (
            format!("show={}", view.show.word),
            view.show != ExtraView::ARRAY && !(on_lab && about.shows.contains(&view.show)),
        ),
        ("disk or speed".into(), view.disk.or(view.speed).is_some() && subject.page != Page::Compare),
        ("object".into(), view.object.is_some() && subject.page != Page::Compare),
        ("method=decode".into(), scenario.method == RepairMethod::DECODE && about.always_decodes),
        (
            "show, follow or check".into(),
            scenario.uses_sums() && (view.show != ExtraView::ARRAY || view.follow.or(view.check).is_some()),
        ),
        (
            "helpers".into(),
            scenario.uses_sums() && subject.own_keys(&[KeyPosition::Repair]).iter().any(|(key, _)| *key == "helpers"),
        ),
        ("data, seed or text".into(), !on_lab && scenario.data != subject.default_data()),
    ];
    let here = if on_lab { format!("code={}", about.word) } else { format!("page={}", subject.page.word()) };
    let here = if scenario.uses_sums() { "sums".into() } else { here };
    let idle = keys.into_iter().filter(|(_, is_idle)| *is_idle);
    idle.map(|(key, _): (String, bool)| format!("The link's {key} does nothing with {here}.")).collect()
}
