//! The bar across the top of the page.

use yew::prelude::*;
use zigzag_figure::{
    Edit, TABS,
    link::{Kind, Link, Page, Theme},
};

use super::{act, anchor, edit, icon};
use crate::model::{Action, Dialog};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub link: Option<Link>,
    pub send: Callback<Action>,
}

#[component]
pub fn Header(Props { link, send }: &Props) -> Html {
    let place = link.as_ref().map(|link| {
        (link.scenario.page, if link.scenario.code == Kind::Ring { Kind::Shift } else { link.scenario.code })
    });
    let tab = |&(name, link, page, code): &(&'static str, &str, Page, Kind)| {
        let current = place.is_some_and(|place| place.0 == page && (page != Page::Lab || place.1 == code));
        anchor(send, link.to_owned(), current, name.into())
    };
    let theme = link.as_ref().map_or(Theme::Auto, |link| link.view.theme);
    let next = Theme::WORDS[(theme as usize + 1) % Theme::WORDS.len()].0;
    let theme = format!("Theme: {}. Change to {next}", theme.word());
    let open = |dialog| act(send, Action::Open(Some(dialog)));
    html! {
        <header>
            <span class="brand">{"Zigzag Lab"}</span>
            <nav aria-label="Codes">{for TABS.iter().map(tab)}</nav>
            <div class="actions">
                <button class="quiet" onclick={open(Dialog::Lessons)}>{"Lessons"}</button>
                if link.is_some() {
                    if place.is_some_and(|(page, _)| page != Page::File) {
                        <button class="quiet roomy" onclick={act(send, Action::Present(true))}>{"Present"}</button>
                    }
                    <button class="quiet" aria-label={theme.clone()} title={theme} onclick={edit(send, Edit::set("theme", next))}>
                        {icon("M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2v12M10 3v10M12 4v8")}
                    </button>
                    <button class="quiet roomy" aria-label="Keyboard shortcuts" title="Keyboard shortcuts" onclick={open(Dialog::Keys)}>{"?"}</button>
                    <button onclick={open(Dialog::Share)}>{"Share"}</button>
                }
            </div>
        </header>
    }
}
