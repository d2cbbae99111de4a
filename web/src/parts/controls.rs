//! Steppers, menus, switches and fields.

use wasm_bindgen::JsValue;
use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;
use zigzag_figure::{Control, Controls, Edit, GALLERY, Offer};

use super::{edit, maybe, text::rich};
use crate::{
    browser::{call, document, focus},
    model::Action,
};

#[derive(Properties, PartialEq)]
struct FieldProps {
    value: String,
    example: &'static str,
    edit: Edit,
    send: Callback<Action>,
}

/// Keeps what is typed until it is entered, whatever else redraws, and also if it is refused.
#[component]
fn Field(FieldProps { value, example, edit, send }: &FieldProps) -> Html {
    let field = use_node_ref();
    let is_cell = matches!(edit, Edit::Write(..));
    use_effect_with((field.clone(), value.clone(), edit.clone()), |(field, value, _)| {
        _ = field.cast::<HtmlInputElement>().map(|field| field.set_value(value))
    });
    use_effect_with((field.clone(), edit.clone()), move |(field, _)| {
        // A cell that was just pressed lends its field the focus, and gets it back.
        let pressed = document().active_element().filter(|_| is_cell);
        if let Some(field) = field.cast::<HtmlInputElement>().filter(|_| is_cell) {
            focus(&field);
            field.select();
        }
        move || {
            _ = pressed
                .filter(|_| document().active_element() == document().body().map(Into::into))
                .map(|cell| focus(&cell))
        }
    });
    let (input, edit) = (field.clone(), edit.clone());
    let enter = maybe(send, move |()| {
        let typed = input.cast::<HtmlInputElement>()?.value();
        (!(is_cell && typed.is_empty())).then(|| Action::Edit(edit.typed(typed)))
    });
    let (oninput, onchange) = (is_cell.then(|| enter.reform(|_| ())), (!is_cell).then(|| enter.reform(|_| ())));
    html! {
        <input ref={field} type="text" class={is_cell.then_some("short")} inputmode={is_cell.then_some("numeric")}
            placeholder={*example} spellcheck="false" autocapitalize="off" {oninput} {onchange} />
    }
}

#[derive(Properties, PartialEq)]
struct MenuProps {
    label: &'static str,
    /// Offers under headings, which may be empty.
    groups: Vec<(&'static str, Vec<Offer>)>,
    send: Callback<Action>,
}

/// Shows the offer that is on, so a refused choice springs back. With none on, it shows its label.
#[component]
fn Menu(MenuProps { label, groups, send }: &MenuProps) -> Html {
    let offers: Vec<Offer> = groups.iter().flat_map(|(_, offers)| offers.clone()).collect();
    let (list, chosen) = (use_node_ref(), offers.iter().position(|offer| offer.on).map_or(0, |at| at as i32 + 1));
    let show = {
        let list = list.clone();
        move || _ = list.cast::<HtmlSelectElement>().map(|list| list.set_selected_index(chosen))
    };
    use_effect(show.clone());
    // Where arrows choose without opening the list, a menu that springs back would never get past its first offer.
    let onkeydown = (chosen == 0).then_some(|event: KeyboardEvent| {
        let list = event.target().map(Into::into).filter(|_| matches!(event.key().as_str(), "ArrowDown" | "ArrowUp"));
        if list.is_some_and(|list| call(&list, "showPicker", &JsValue::UNDEFINED).is_ok()) {
            event.prevent_default();
        }
    });
    let onchange = maybe(send, move |event: Event| {
        let at = event.target_unchecked_into::<HtmlSelectElement>().selected_index() - 1;
        show();
        Some(Action::Edit(offers.get(usize::try_from(at).ok()?)?.edit.clone()))
    });
    let group = |(heading, offers): &(&'static str, Vec<Offer>)| {
        let options: Html = offers.iter().map(|offer| html! { <option>{&offer.label}</option> }).collect();
        if heading.is_empty() {
            options
        } else {
            html! { <optgroup label={*heading}>{options}</optgroup> }
        }
    };
    html! { <select ref={list} aria-label={*label} {onchange} {onkeydown}><option hidden=true>{*label}</option>{for groups.iter().map(group)}</select> }
}

pub fn control(control: &Control, send: &Callback<Action>) -> Html {
    let named = |label: &'static str, name: &'static str, content: Html| {
        html! { <div class="control" role="group" aria-label={name}>if !label.is_empty() { <span>{label}</span> }{content}</div> }
    };
    match control {
        Control::Stepper { label, value, less, more } => {
            // Not `disabled`, which would drop the focus on reaching a limit.
            let button = |sign: &'static str, word: &str, change: &Option<Edit>| {
                html! { <button aria-label={format!("{label}: {word}")} aria-disabled={change.is_none().to_string()} onclick={change.clone().map(|change| edit(send, change))}>{sign}</button> }
            };
            named(
                label,
                label,
                html! { <span class="joined">{button("−", "less", less)}<b>{value}</b>{button("+", "more", more)}</span> },
            )
        }
        Control::Menu { label, offers } => {
            html! { <Menu {label} groups={vec![("", offers.clone())]} send={send.clone()} /> }
        }
        Control::Buttons { label, name, offers } => {
            let button = |offer: &Offer| html! { <button aria-pressed={offer.on.to_string()} onclick={edit(send, offer.edit.clone())}>{&offer.label}</button> };
            named(label, name, html! { <span class="joined">{for offers.iter().map(button)}</span> })
        }
        Control::Text { label, value, example, edit } => {
            html! { <label class="control"><span>{rich(label)}</span><Field value={value.clone()} {example} edit={edit.clone()} send={send.clone()} /></label> }
        }
        Control::Button { label, edit: change } => {
            html! { <button onclick={edit(send, change.clone())}>{*label}</button> }
        }
    }
}

#[derive(Properties, PartialEq)]
pub struct BarProps {
    pub controls: Controls,
    pub send: Callback<Action>,
}

/// The row of settings, with the rare ones folded away below it.
#[component]
pub fn Bar(BarProps { controls, send }: &BarProps) -> Html {
    let unfolded = use_state(|| false);
    let example = |&(name, link): &(&str, &str)| Offer { label: name.into(), edit: Edit::Open(link.into()), on: false };
    let examples: Vec<_> =
        GALLERY.iter().map(|(heading, examples)| (*heading, examples.iter().map(example).collect())).collect();
    let all = |controls: &[Control]| {
        controls.iter().enumerate().map(|(at, one)| html! { <key={at}>{control(one, send)}</> }).collect::<Html>()
    };
    let toggle = Callback::from({
        let unfolded = unfolded.clone();
        move |_| unfolded.set(!*unfolded)
    });
    html! {
        <section class="settings" aria-label="Settings">
            <div class="bar">
                <span class="examples"><Menu label="Examples" groups={examples} send={send.clone()} /></span>
                {all(&controls.main)}
                <div class="views">
                    {all(&controls.views)}
                    if !controls.more.is_empty() {
                        <button aria-expanded={unfolded.to_string()} onclick={toggle}>{"More"}</button>
                    }
                </div>
            </div>
            if *unfolded && !controls.more.is_empty() {
                <div class="bar more">{all(&controls.more)}</div>
            }
        </section>
    }
}
