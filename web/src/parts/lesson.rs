//! One screen of a lesson, beside the figure that it drives.

use yew::prelude::*;
use zigzag_core::{
    lessons::{Prose, lessons},
    player::Action,
};
use zigzag_story::Edit;

use super::{
    anchor, edit, icon,
    text::{glossed, rich},
};

/// The offer of the first lesson, to someone who has arrived with no link.
pub fn welcome(send: &Callback<Action>) -> Html {
    let first = &lessons()[0];
    html! { <p class="welcome">{"New to storage codes? "}{anchor(send, first.link(0), false, html! { {"Start with lesson 1"} })}</p> }
}

pub fn lesson(Prose { bookmark, paragraphs, task }: &Prose, terms: &[(&str, &str)], send: &Callback<Action>) -> Html {
    let lesson = bookmark.lesson();
    let screen = bookmark.screen;
    let go = |link: String| edit(send, Edit::Open(link));
    let next = match lessons().get(bookmark.lesson + 1) {
        _ if screen + 1 < lesson.screens.len() => ("Next", go(lesson.link(screen + 1))),
        Some(following) => ("Next lesson", go(following.link(0))),
        None => ("Finish", edit(send, Edit::LeaveLesson)),
    };
    html! {
        <section class="lesson" aria-label="Lesson" tabindex="-1">
            <p class="where">
                <span>{format!("{} · {} of {}", lesson.title, screen + 1, lesson.screens.len())}</span>
                <button class="quiet" aria-label="Leave the lesson" onclick={edit(send, Edit::LeaveLesson)}>{icon("m4 4 8 8m0-8-8 8")}</button>
            </p>
            <div aria-live="polite">
                <h2>{lesson.screens[screen].title}</h2>
                {for paragraphs.iter().map(|paragraph| html! { <p>{glossed(paragraph, terms)}</p> })}
                if let Some(task) = task {
                    <p class="task"><b>{"Try: "}</b>{rich(task)}</p>
                }
            </div>
            <p class="turn">
                <button aria-disabled={(screen == 0).to_string()} onclick={screen.checked_sub(1).map(|before| go(lesson.link(before)))}>{"Back"}</button>
                <button class="quiet" title="Put the figure back as this screen has it" onclick={go(lesson.link(screen))}>{"Reset"}</button>
                <button class="primary" onclick={next.1}>{next.0}</button>
            </p>
        </section>
    }
}
