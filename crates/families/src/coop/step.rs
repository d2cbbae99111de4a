//! What a step of the story consists of.

use zigzag_story::{Control, Figure, Problem, View, draw::Part};

use super::{
    moment::{BlocksInUse, RunAtStep, StagesReached, StepTopic},
    parts::{holdings::cards, network::network},
    run::CoopRun,
};

/// One step, with all that is particular to it. Write only what differs from [`USUAL`].
pub struct CoopStep {
    /// Its name in links. It must never get another meaning.
    pub name: &'static str,
    /// The title of its part of the story, which the player shows. Neighbouring steps with the same title form one
    /// part.
    pub phase: &'static str,
    /// Whether it has anything to say of a run.
    pub is_told: fn(&CoopRun) -> bool,
    /// The sentence that ends its caption in the paper's notation.
    pub in_paper: &'static str,
    /// What the nodes and the count of blocks, which stay above every picture, are to show.
    pub topic: StepTopic,
    pub blocks_in_use: BlocksInUse,
    /// How far the newcomers are at its end. With none, they are where the repair's earlier steps left them.
    pub reached: Option<StagesReached>,
    /// Its title, its caption and its equations.
    pub words: fn(&RunAtStep) -> Result<Figure, Problem>,
    /// What stands below the nodes.
    pub picture: fn(&RunAtStep) -> Result<Part, Problem>,
    /// What can be done with the picture, unless `words` has said that.
    pub hint: fn(&RunAtStep) -> String,
    /// Its controls.
    pub tools: fn(&CoopRun, &View) -> Vec<Control>,
}

/// A step of the repair that shows what the newcomers hold, and changes nothing.
pub const USUAL: CoopStep = CoopStep {
    name: "",
    phase: "",
    is_told: |_| true,
    in_paper: "",
    topic: StepTopic::Repair,
    blocks_in_use: BlocksInUse::Summed,
    reached: None,
    words: |_| Ok(Figure::default()),
    picture: |moment| Ok(network(moment, cards(moment))),
    hint: |moment| {
        let part = moment.symbols.part();
        format!("Press a node’s name to fail it or bring it back, or one of its {part}s to open its rows.")
    },
    tools: |_, _| Vec::new(),
};
