//! The drafts of lessons that a browser keeps. Each has a key of its own, so no tab overwrites what another has
//! written.

use web_sys::Storage;
use zigzag_core::lessons::TEMPLATE;
use zigzag_story::words::many;

use crate::browser::window;

/// The key of the only draft that the first editor kept. The keys of all other drafts begin with it.
const FIRST_KEY: &str = "zigzag-lab-lesson";
/// The key under which a tab, and the browser as a whole, note the draft that they used last.
const LAST_USED: &str = "zigzag-lab-last-draft";
/// The most characters of a title in the list of drafts.
const LONGEST_TITLE: usize = 40;

fn browser_storage() -> Option<Storage> {
    window().local_storage().ok()?
}

fn tab_storage() -> Option<Storage> {
    window().session_storage().ok()?
}

fn stored(key: &str) -> Option<String> {
    browser_storage()?.get_item(key).ok()?
}

/// A key that no draft has. Its time puts drafts in the order in which they were begun.
fn new_key() -> String {
    format!("{FIRST_KEY}-{}-{}", js_sys::Date::now(), (js_sys::Math::random() * 1e9) as u32)
}

/// The draft that one tab is editing.
#[derive(Clone)]
pub struct LessonDraft {
    key: String,
    pub text: String,
    /// What the storage held under the key when this tab last read it or wrote it.
    last_seen: Option<String>,
    /// Whether this tab has changed the text.
    is_edited: bool,
}

/// What came of keeping a draft.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum DraftStatus {
    #[default]
    Kept,
    /// Another tab has changed the draft, so this tab's text is now a draft of its own.
    KeptApart,
    /// The browser has no storage, or that is full.
    NotKept,
}

impl LessonDraft {
    /// A draft that takes the place of none.
    pub fn new(text: String) -> Self {
        Self { key: new_key(), text, last_seen: None, is_edited: false }
    }

    /// The draft under a key, if there is one.
    pub fn open(key: &str) -> Option<Self> {
        let text = stored(key)?;
        Some(Self { key: key.into(), last_seen: Some(text.clone()), text, is_edited: false })
    }

    /// The draft that this tab used last or, in a new tab, the one that any tab did.
    pub fn last_used() -> Self {
        let noted =
            [tab_storage(), browser_storage()].into_iter().filter_map(|storage| storage?.get_item(LAST_USED).ok()?);
        noted.chain([FIRST_KEY.into()]).find_map(|key| Self::open(&key)).unwrap_or_else(|| Self::new(TEMPLATE.into()))
    }

    /// Takes a new text, and keeps it.
    pub fn edit(&mut self, text: String) -> DraftStatus {
        self.is_edited |= text != self.text;
        self.text = text;
        self.keep()
    }

    /// Keeps the text. An empty one, or the untouched template, needs no keeping.
    pub fn keep(&mut self) -> DraftStatus {
        let Some(storage) = browser_storage() else { return DraftStatus::NotKept };
        let was_changed_elsewhere = stored(&self.key) != self.last_seen;
        if was_changed_elsewhere {
            self.key = new_key();
        }
        let text = Some(self.text.clone()).filter(|text| text != TEMPLATE && !text.trim().is_empty());
        let written = match &text {
            Some(text) => storage.set_item(&self.key, text),
            None => storage.remove_item(&self.key),
        };
        self.last_seen = stored(&self.key);
        for storage in [tab_storage(), Some(storage)].into_iter().flatten() {
            storage.set_item(LAST_USED, &self.key).ok();
        }
        match written {
            Err(_) => DraftStatus::NotKept,
            Ok(()) if was_changed_elsewhere => DraftStatus::KeptApart,
            Ok(()) => DraftStatus::Kept,
        }
    }

    /// Whether another tab has written over work that was done in this one.
    pub fn is_overwritten(&self) -> bool {
        self.is_edited && stored(&self.key) != self.last_seen
    }

    /// The key and a short description of each other draft, newest first.
    pub fn others(&self) -> Vec<(String, String)> {
        let Some(storage) = browser_storage() else { return Vec::new() };
        let keys = (0..storage.length().unwrap_or(0)).filter_map(|at| storage.key(at).ok()?);
        let mut keys: Vec<String> = keys.filter(|key| key.starts_with(FIRST_KEY) && *key != self.key).collect();
        keys.sort_unstable();
        keys.into_iter().rev().filter_map(|key| stored(&key).map(|text| (key, describe(&text)))).collect()
    }
}

/// A draft's first heading and its length, which tells two versions of one lesson apart.
fn describe(text: &str) -> String {
    let heading = text
        .lines()
        .find_map(|line| line.trim().strip_prefix('#'))
        .map_or("No title", |line| line.trim_matches(['#', ' ']));
    let title: String = heading.chars().take(LONGEST_TITLE).collect();
    format!("{title} ({})", many(text.chars().count(), "character"))
}
