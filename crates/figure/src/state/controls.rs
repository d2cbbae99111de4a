//! The controls that suit a scenario, described so that the page needs no coding theory to draw them.

use zigzag_codes::{Field, hadamard::Basis};

use super::{Edit, State};
use crate::{
    Construction,
    link::{Coeffs, Data, Kind, Method, Page, list, offsets_text, vectors_text},
    story::Names,
};

/// One thing to choose.
#[derive(Clone, Debug, PartialEq)]
pub struct Offer {
    /// Its name.
    pub label: String,
    /// What choosing it does.
    pub edit: Edit,
    /// Whether it is chosen now.
    pub on: bool,
}

/// A control. Labels are markup.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs, reason = "each variant's comment covers its fields")]
pub enum Control {
    /// A value between buttons for less and more, each absent at its limit.
    Stepper { label: &'static str, value: String, less: Option<Edit>, more: Option<Edit> },
    /// One of many, in a list that drops down.
    Menu { label: &'static str, offers: Vec<Offer> },
    /// A few buttons that show whether they are on. An empty label is not drawn, and `name` is read aloud.
    Buttons { label: &'static str, name: &'static str, offers: Vec<Offer> },
    /// Typed text, which replaces the empty string in `edit`.
    Text { label: String, value: String, example: &'static str, edit: Edit },
    /// A button.
    Button { label: &'static str, edit: Edit },
}

/// Controls by where they stand.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Controls {
    /// The code's size and the like.
    pub main: Vec<Control>,
    /// Ways to look at it.
    pub views: Vec<Control>,
    /// Beside the title: what applies to this moment.
    pub tools: Vec<Control>,
    /// Folded away.
    pub more: Vec<Control>,
}

impl Edit {
    /// The edit of a [`Control::Text`], with what was typed.
    #[must_use]
    pub fn typed(&self, text: String) -> Self {
        match *self {
            Self::Write(cell, _) => Self::Write(cell, text),
            Self::Set(key, _) => Self::Set(key, text),
            _ => self.clone(),
        }
    }
}

fn stepper(label: &'static str, key: &'static str, value: usize, range: std::ops::RangeInclusive<usize>) -> Control {
    let to = |next: Option<usize>| next.filter(|next| range.contains(next)).map(|next| Edit::set(key, next));
    Control::Stepper { label, value: value.to_string(), less: to(value.checked_sub(1)), more: to(Some(value + 1)) }
}

/// Buttons that each set `key` to a word.
fn switch(label: &'static str, name: &'static str, key: &'static str, now: &str, words: &[(&str, &str)]) -> Control {
    let offers =
        words.iter().map(|&(label, word)| Offer { label: label.into(), edit: Edit::set(key, word), on: word == now });
    Control::Buttons { label, name, offers: offers.collect() }
}

fn text(label: &str, key: &'static str, value: String, example: &'static str) -> Control {
    Control::Text { label: label.into(), value, example, edit: Edit::set(key, "") }
}

impl State {
    /// One button for each node, numbered as the figure numbers them.
    fn nodes(&self, label: &'static str, on: &[usize], edit: fn(usize) -> Edit) -> Control {
        let first = usize::from(self.scenario().code == Kind::Ring);
        let offers = (0..self.scenario().n()).map(|node| Offer {
            label: (node + first).to_string(),
            edit: edit(node),
            on: on.contains(&node),
        });
        Control::Buttons { label, name: label, offers: offers.collect() }
    }

    fn main_controls(&self) -> Vec<Control> {
        let s = self.scenario();
        let mut main = vec![stepper("Data nodes", "k", s.k, s.k_range())];
        main.extend((s.r_range().count() > 1).then(|| stepper("Parity nodes", "r", s.r, s.r_range())));
        if s.page == Page::Lab && !matches!(s.code, Kind::Shift | Kind::Ring) {
            let offers =
                Field::sizes().map(|q| Offer { label: format!("GF({q})"), edit: Edit::set("q", q), on: q == s.q() });
            main.push(Control::Menu { label: "Field", offers: offers.collect() });
        }
        let basis = if s.basis == Basis::Sylvester { "sylvester" } else { "standard" };
        match (s.page, s.code) {
            (Page::Compare, _) => main.extend([
                self.nodes("Lost", &s.lost, Edit::Fail),
                stepper("Helpers", "d", s.d.unwrap_or(s.survivors().len()), s.k..=s.survivors().len()),
            ]),
            (Page::File, code) => {
                let offers = [Kind::Zigzag, Kind::AnyNode, Kind::Coop, Kind::Shift].map(|kind| Offer {
                    label: kind.name().into(),
                    edit: Edit::set("code", kind.word()),
                    on: kind == code,
                });
                main.insert(0, Control::Menu { label: "Code", offers: offers.into() });
            }
            (_, Kind::Coop) => {
                main.extend([self.nodes("Lost", &s.lost, Edit::Fail), self.nodes("Helpers", &s.helpers(), Edit::Ask)])
            }
            (_, Kind::Hadamard) => main.push(switch(
                "Basis",
                "Basis",
                "basis",
                basis,
                &[("Standard", "standard"), ("Sylvester", "sylvester")],
            )),
            (_, Kind::Shift | Kind::Ring) => {
                main.push(switch("", "Layout", "code", s.code.word(), &[("Blocks", "shift"), ("Ring", "ring")]));
                main.extend((s.code == Kind::Ring).then(|| self.nodes("Reader", &s.reader, Edit::Reader)));
            }
            _ => {}
        }
        main
    }

    fn tools(&self, code: &Construction) -> Vec<Control> {
        let (s, view, button) = (self.scenario(), &self.link.view, |label, edit| Control::Button { label, edit });
        if s.method == Method::Manual {
            let picking = [button("Hint", Edit::Hint), button("Start again", Edit::set("pick", ""))];
            return picking
                .into_iter()
                .filter(|_| self.step() == 0)
                .chain([button("Show me", Edit::set("method", "auto"))])
                .collect();
        }
        if let (Some(cell), Some(trial)) = (self.pointer.selected, self.trial()) {
            let label = format!("{} =", Names::new(s, code).cell(cell));
            let value = Control::Text {
                label,
                value: trial.original(cell).to_string(),
                example: "",
                edit: Edit::Write(cell, String::new()),
            };
            let corrupt = (s.code == Kind::Zigzag && !s.lost.contains(&cell.node))
                .then(|| button("Corrupt", Edit::Corrupt(cell)));
            return (cell.node < s.k)
                .then_some(value)
                .into_iter()
                .chain(corrupt)
                .chain([button("Done", Edit::Select(None))])
                .collect();
        }
        if let (Construction::Coop(code), Some((firsts, group))) = (code, self.story.groups(view)) {
            let to = |group: Option<usize>| Some(Edit::set("row", firsts.get(group?)?));
            let value = format!("{}, {}", group / code.s, group % code.s);
            let mut tools = vec![
                stepper("Row", "row", view.row.unwrap_or(0) % code.span, 0..=code.span - 1),
                Control::Stepper { label: "Group", value, less: to(group.checked_sub(1)), more: to(Some(group + 1)) },
            ];
            let followed = self.story.followed(view);
            let offers = s.lost.iter().map(|&node| Offer {
                label: node.to_string(),
                edit: Edit::set("follow", node),
                on: Some(node) == followed,
            });
            tools.extend((s.lost.len() > 1).then(|| Control::Buttons {
                label: "Follow",
                name: "Follow",
                offers: offers.collect(),
            }));
            return tools;
        }
        let whole = view.row.is_some().then(|| button("Follow the step", Edit::set("row", "")));
        whole
            .into_iter()
            .chain(
                (s.code == Kind::Zigzag && self.pointer.corrupting)
                    .then(|| button("Stop corrupting", Edit::Corrupting(false))),
            )
            .collect()
    }

    fn more_controls(&self, code: &Construction) -> Vec<Control> {
        let (s, view) = (self.scenario(), &self.link.view);
        let (numbers, typed) = match &s.data {
            Data::Numbers(numbers) => (list(numbers), String::new()),
            Data::Text(text) => (String::new(), text.clone()),
            Data::Seed(_) => Default::default(),
        };
        let mut more = vec![
            Control::Button { label: "New random data", edit: Edit::Shuffle },
            text("Numbers", "data", numbers, "1, 0, 1"),
            text("Text", "text", typed, "Hi"),
        ];
        let methods =
            [("Best repair", Method::Auto), ("Ordinary decoding", Method::Decode), ("As printed", Method::Printed)];
        let methods: Vec<(&str, &str)> = methods
            .into_iter()
            .filter(|(_, method)| s.methods().contains(method))
            .map(|(label, method)| (label, method.word()))
            .collect();
        let shows = [("Array", "array"), ("Matrices", "matrices"), ("Permutations", "permutations")];
        if !matches!(s.code, Kind::Shift | Kind::Ring) {
            more.push(switch("Method", "Method", "method", s.method.word(), &methods));
            more.push(switch(
                "Show",
                "Show",
                "show",
                view.show.word(),
                &shows[..if s.code == Kind::Zigzag { 3 } else { 2 }],
            ));
        }
        match code {
            Construction::Zigzag(code) => {
                let own = s.vectors.as_deref().map(vectors_text);
                more.push(text(
                    "Vectors",
                    "vectors",
                    own.unwrap_or_else(|| list(code.vectors.iter().map(|&v| code.space.spell(v)))),
                    "empty for the usual ones",
                ));
                let (other, label) = if s.vectors.is_some() {
                    (Coeffs::Mixed, "Mixed by row")
                } else {
                    (Coeffs::Negated, "Li and Tang's signs")
                };
                let choice = s.vectors.is_some() || (s.r, s.q()) == (2, 3);
                more.extend(choice.then(|| {
                    switch(
                        "Coefficients",
                        "Coefficients",
                        "coeffs",
                        s.coeffs.word(),
                        &[("Usual", "default"), (label, other.word())],
                    )
                }));
                more.push(Control::Buttons {
                    label: "Errors",
                    name: "Errors",
                    offers: vec![Offer {
                        label: "Click cells to corrupt them".into(),
                        edit: Edit::Corrupting(!self.pointer.corrupting),
                        on: self.pointer.corrupting,
                    }],
                });
            }
            Construction::AnyNode(_) => more.push(switch(
                "Variant",
                "Variant",
                "variant",
                if s.long { "long" } else { "default" },
                &[("Construction 2", "default"), ("Long", "long")],
            )),
            Construction::Shift(code) | Construction::Ring(zigzag_codes::shift::Ring { inner: code, .. }) => {
                more.push(text("Bits in a block", "len", code.len.to_string(), "8"));
                more.push(text("Offsets", "offsets", offsets_text(&code.offsets), "empty for the usual ones"));
            }
            _ => {}
        }
        if code.shape().rows > 32 && s.code != Kind::Ring {
            more.push(text("Go to row", "row", view.row.map(|row| row.to_string()).unwrap_or_default(), "0"));
        }
        more
    }

    /// The controls for what is on screen.
    pub fn controls(&self) -> Controls {
        let (s, mut controls) = (self.scenario(), Controls { main: self.main_controls(), ..Controls::default() });
        let Some(trial) = self.trial().filter(|_| s.page == Page::Lab) else { return controls };
        if !matches!(s.code, Kind::Shift | Kind::Ring) {
            let now = if self.link.view.values { "values" } else { "symbols" };
            controls.views.push(switch("", "Cells show", "view", now, &[("Symbols", "symbols"), ("Values", "values")]));
        }
        if s.code == Kind::Coop && s.k == 1 && s.n() <= 5 {
            controls.views.insert(
                0,
                Control::Button { label: "Example 2", edit: Edit::Open(crate::gallery::COOP_EXAMPLE_2.into()) },
            );
        }
        if self.can_challenge() {
            let on = s.method == Method::Manual;
            let offers = vec![Offer {
                label: "Your turn".into(),
                edit: Edit::set("method", if on { "auto" } else { "manual" }),
                on,
            }];
            controls.views.push(Control::Buttons { label: "", name: "Practice", offers });
        }
        Controls { tools: self.tools(&trial.code), more: self.more_controls(&trial.code), ..controls }
    }
}
