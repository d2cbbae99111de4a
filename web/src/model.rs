//! The [`Player`] as the one reducer of the page.

use std::{ops::Deref, rc::Rc};

use yew::Reducible;
use zigzag_core::player::{Action, Player};

#[derive(PartialEq)]
pub struct Model(pub Player);

impl Deref for Model {
    type Target = Player;

    fn deref(&self) -> &Player {
        &self.0
    }
}

impl Reducible for Model {
    type Action = Action;

    fn reduce(self: Rc<Self>, action: Action) -> Rc<Self> {
        let mut next = self.0.clone();
        next.act(action);
        Rc::new(Self(next))
    }
}
