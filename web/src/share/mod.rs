//! The Share dialog: a link, an embed, a file to keep, or a picture.

mod copy;
mod files;

use copy::Snippet;
use files::{Export, save};
use js_sys::Function;
use yew::prelude::*;
use zigzag_core::{Link, State, export::Format};
use zigzag_render::html::escape;
use zigzag_scene::text::spoken;
use zigzag_story::{Page, Room};

use crate::{
    app::{Host, Root},
    browser::describe,
};

const TABS: [&str; 4] = ["Link", "Embed", "Offline file", "Figure"];

#[derive(Properties, PartialEq)]
pub struct Props {
    pub state: State,
    pub site: Option<String>,
    pub single_file: Function,
}

/// The snippets that put a scenario in another page: a frame, and an element.
fn snippets(site: &str, link: &Link, title: &str) -> [String; 2] {
    let folder = &site[..site.rfind('/').map_or(0, |slash| slash + 1)];
    // The single file starts in any sandbox and on any host.
    let file = if site.ends_with(".html") && !site.ends_with("/index.html") {
        site.to_owned()
    } else {
        format!("{folder}zigzag-lab.html")
    };
    let framed = link.embedded(true);
    [
        format!(
            "<iframe src=\"{}\" title=\"{}\" width=\"100%\" height=\"480\" style=\"border:0\" sandbox=\"allow-scripts allow-popups allow-popups-to-escape-sandbox\"></iframe>",
            escape(&format!("{file}?{framed}")),
            escape(title),
        ),
        format!(
            "<script src=\"{}zigzag-lab.js\" defer></script>\n<zigzag-lab scenario=\"{}\" site=\"{}\"></zigzag-lab>",
            escape(folder),
            escape(&link.to_string()),
            escape(site)
        ),
    ]
}

#[component]
pub fn Share(Props { state, site, single_file }: &Props) -> Html {
    let (tab, failure) = (use_state(|| 0), use_state(String::new));
    let (link, site) = (&state.link, site.clone().unwrap_or_else(|| "zigzag-lab.html".into()));
    let button = |label: &'static str, export: Export| {
        let (state, single_file, failure) = (state.clone(), single_file.clone(), failure.setter());
        let onclick = Callback::from(move |_| {
            let (state, single_file, failure) = (state.clone(), single_file.clone(), failure.clone());
            wasm_bindgen_futures::spawn_local(async move {
                let result = save(export, &state, &single_file).await;
                failure.set(
                    result
                        .err()
                        .map(|error| format!("The file could not be made: {}.", describe(&error)))
                        .unwrap_or_default(),
                );
            });
        });
        html! { <button class={(export == Export::Page).then_some("primary")} {onclick}>{label}</button> }
    };
    let local = html! {
        if !site.starts_with("http") || site.contains("//127.0.0.1") || site.contains("//localhost") {
            <p>{"This address works only on your own machine. For other people, send the offline file, or put it on a web site and share from there."}</p>
        }
    };
    let content = match *tab {
        0 => html! { <>
            <Snippet label="Link to this step" text={format!("{site}?{link}")} />
            if let Some(challenge) = state.challenge() {
                <Snippet label="Challenge: opens on “Your turn”, without the answer" text={format!("{site}?{challenge}")} />
            }
            {local}
        </> },
        1 => {
            let title = state.figure(0, Room::PAPER).map(|figure| spoken(&figure.title)).unwrap_or_default();
            let [frame, element] = snippets(&site, link, &title);
            html! { <><Snippet label="Frame: for slides, notes and course sites" text={frame} /><Snippet label="Element: for many figures on one page" text={element} />{local}</> }
        }
        2 => html! { <>
            <p>{"One HTML file that holds the whole lab and opens on this step. It works from disk with no network, as an attachment, and on any web host."}</p>
            <p>{button("Download this scenario", Export::Page)}</p>
        </> },
        _ => html! { <>
            <p>{"This step as a picture, or as TikZ that LaTeX can compile or \\input."}</p>
            <p class="buttons">{button("SVG", Export::Text(Format::SVG))}{button("PNG", Export::Png)}{button("TikZ", Export::Text(Format::Tikz))}</p>
            <p>{"Every step as the overlays of one slide, or the whole run as data."}</p>
            <p class="buttons">{button("Beamer", Export::Text(Format::Beamer))}{button("JSON", Export::Text(Format::Json))}</p>
        </> },
    };
    let choice = |(at, name): (usize, &&'static str)| {
        let set = tab.setter();
        html! { <button aria-pressed={(*tab == at).to_string()} onclick={move |_| set.set(at)}>{*name}</button> }
    };
    let host = use_memo((), |()| Host::Element { site: String::new(), changed: Callback::noop() });
    html! {
        <div class="share">
            <div class="ways">
                <div class="joined" role="group" aria-label="Way to share">{for TABS.iter().enumerate().map(choice)}</div>
                {content}
                <p class="failure" role="alert">{&*failure}</p>
            </div>
            <div class="preview" role="group" aria-label="Preview">
                if *tab == 3 {
                    <img alt="The exported figure" src={files::data_address(&state.export(Format::SVG).unwrap_or_default())} />
                } else if state.scenario().page == Page::File {
                    <p>{"What you share opens with this code and these lost nodes. Your file is not part of it."}</p>
                } else {
                    <Root link={link.to_string()} host={(*host).clone()} />
                }
            </div>
        </div>
    }
}
