//! How the text in the dialog has been understood, with a menu to change each part of that.

use web_sys::HtmlSelectElement;
use yew::prelude::*;
use zigzag_codes::Field;
use zigzag_story::words::{capital, many};
use zigzag_tables::{
    field::polynomial_text,
    read::{NumberStyle, Reading, ReadingChoices, TextKind},
};

/// What follows the name of something that the text does not say.
const GUESS: &str = ", a guess";

/// One entry of a menu: its words, whether it holds now, and the choices after it is taken.
type MenuEntry = (String, bool, ReadingChoices);

#[derive(Properties, PartialEq)]
struct MenuProps {
    label: &'static str,
    entries: Vec<MenuEntry>,
    choose: Callback<ReadingChoices>,
}

/// A menu in which nothing holds is a question, and looks like one. A guess is marked too.
#[component]
fn ChoiceMenu(MenuProps { label, entries, choose }: &MenuProps) -> Html {
    let list = use_node_ref();
    let chosen = entries.iter().position(|(_, holds, _)| *holds);
    use_effect({
        let list = list.clone();
        move || {
            _ = list
                .cast::<HtmlSelectElement>()
                .map(|list| list.set_selected_index(chosen.map_or(0, |at| at as i32 + 1)))
        }
    });
    let results: Vec<ReadingChoices> = entries.iter().map(|&(_, _, choices)| choices).collect();
    let onchange = choose.reform(move |event: Event| {
        results[event.target_unchecked_into::<HtmlSelectElement>().selected_index().max(1) as usize - 1]
    });
    html! {
        <label class={chosen.map_or(Some("open"), |at| entries[at].0.ends_with(GUESS).then_some("guessed"))}>
            <span>{*label}</span>
            <select ref={list} {onchange}>
                <option disabled=true hidden=true>{"Choose…"}</option>
                {for entries.iter().map(|(words, ..)| html! { <option>{words}</option> })}
            </select>
        </label>
    }
}

fn field_menus(reading: &Reading, chosen: ReadingChoices) -> [(&'static str, Vec<MenuEntry>); 2] {
    let found = reading.understanding.choices;
    let is_guess = reading.understanding.is_field_a_guess;
    let guess = found.q.filter(|_| is_guess).map(|q| (format!("GF({q}){GUESS}"), true, chosen));
    let size = |q: usize| {
        (format!("GF({q})"), found.q == Some(q) && !is_guess, ReadingChoices { q: Some(q), polynomial: None, ..chosen })
    };
    let is_polynomial_a_guess =
        reading.table.as_ref().is_ok_and(|table| table.field.is_polynomial_a_guess(&table.grid));
    let polynomials = |field: Field| {
        let guess = found.polynomial.filter(|_| is_polynomial_a_guess);
        let guess = guess.map(|usual| (polynomial_text(field, usual) + GUESS, true, chosen));
        guess.into_iter().chain(field.polynomials().map(move |own| {
            let choices = ReadingChoices { q: found.q, polynomial: Some(own), ..chosen };
            (polynomial_text(field, own), found.polynomial == Some(own) && !is_polynomial_a_guess, choices)
        }))
    };
    [
        ("Field", guess.into_iter().chain(Field::sizes().map(size)).collect()),
        ("Polynomial", found.q.and_then(|q| Field::new(q).ok()).into_iter().flat_map(polynomials).collect()),
    ]
}

/// The menus that apply, each with its label.
fn menus(reading: &Reading, chosen: ReadingChoices) -> Vec<(&'static str, Vec<MenuEntry>)> {
    let found = reading.understanding.choices;
    let is_guess = reading.understanding.is_kind_a_guess;
    let kind = |kind: TextKind| {
        let choices = ReadingChoices { kind: Some(kind), is_by_lines: None, has_heading: None, rows: None, ..chosen };
        (capital(kind.name()), found.kind == Some(kind) && !is_guess, choices)
    };
    let guess = found.kind.filter(|_| is_guess).map(|kind| (format!("{}{GUESS}", capital(kind.name())), true, chosen));
    let start = |&line: &usize| {
        let choices =
            ReadingChoices { first_line: Some(line), q: chosen.q, polynomial: chosen.polynomial, ..Default::default() };
        (format!("Line {line}"), found.first_line == Some(line), choices)
    };
    let either = |now: Option<bool>, words: [&str; 2], set: &dyn Fn(Option<bool>) -> ReadingChoices| {
        let entry = |value: bool| (words[usize::from(value)].to_owned(), now == Some(value), set(Some(value)));
        now.map_or(Vec::new(), |_| [false, true].map(entry).into())
    };
    let direction = either(found.is_by_lines, ["A column", "A row"], &|is_by_lines| ReadingChoices {
        is_by_lines,
        rows: None,
        ..chosen
    });
    let heading =
        either(found.has_heading, ["Cells", "Headings"], &|has_heading| ReadingChoices { has_heading, ..chosen });
    let size = |&[nodes, rows]: &[usize; 2]| {
        let words = format!("{} of {}", many(nodes, "node"), many(rows, "row"));
        (words, found.rows == Some(rows), ReadingChoices { rows: Some(rows), ..chosen })
    };
    let style = |style: NumberStyle| {
        (capital(style.name()), found.numbers == Some(style), ReadingChoices { numbers: Some(style), ..chosen })
    };
    let direction_label = match found.kind {
        Some(TextKind::Formulas) => "Each node is",
        Some(TextKind::ParityRows) => "Each parity cell is",
        _ => "Each stored cell is",
    };
    let mut menus = vec![
        ("The matrix begins on", reading.understanding.matrix_lines.iter().map(start).collect()),
        ("The text is", guess.into_iter().chain(TextKind::ALL.map(kind)).collect()),
        (direction_label, direction),
        ("The first row has", heading),
        ("Nodes and rows", reading.understanding.node_sizes.iter().map(size).collect()),
        ("The entries are", found.numbers.map_or(Vec::new(), |_| NumberStyle::ALL.map(style).into())),
    ];
    menus.extend(field_menus(reading, chosen));
    menus.retain(|(_, entries)| !entries.is_empty());
    menus
}

pub fn settings(reading: &Reading, chosen: ReadingChoices, choose: &Callback<ReadingChoices>) -> Html {
    let menu = |(label, entries): (&'static str, Vec<MenuEntry>)| html! { <ChoiceMenu key={label} {label} {entries} choose={choose.clone()} /> };
    html! { <div class="understood" role="group" aria-label="How the text is understood">{for menus(reading, chosen).into_iter().map(menu)}</div> }
}
