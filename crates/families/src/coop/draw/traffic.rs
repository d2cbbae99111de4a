//! What each newcomer holds at a step, and what is on its way.

use zigzag_codes::coop::{Newcomer, Progress};
use zigzag_scene::{Key, Paint};
use zigzag_story::{
    Edit,
    draw::Tone,
    words::{count, fraction, many, numbered},
};

use super::{
    network::{Bundle, Chip, Hand, Network, Work},
    parts::sums_key,
};
use crate::coop::{
    beat::Beat,
    case::{Case, Reached},
    repair::Telling,
};

/// The seconds between one stage of a newcomer's work and the next.
const PACE: f64 = 1.2;

/// When a stage begins, in a step that starts after another.
pub fn delay(before: Reached, stage: Reached) -> f64 {
    0.3 + PACE * (stage as u8).saturating_sub(before as u8 + 1) as f64
}

fn node_key(node: usize) -> Key {
    Key::new("node", &[node])
}

/// One newcomer's part in a step.
struct Part<'a> {
    case: &'a Case<'a>,
    node: usize,
    before: Reached,
    now: Reached,
}

impl Part<'_> {
    fn blank(&self) -> Hand {
        let can_follow = self.case.telling == Telling::Summed && self.case.h() > 1;
        Hand {
            node: self.node,
            follow: can_follow.then_some(Edit::Follow(self.node)),
            is_followed: can_follow
                && self.case.me == Some(self.node)
                && matches!(self.case.beat, Beat::BoundEach | Beat::Send | Beat::SolveRest),
            remark: String::new(),
            received: Vec::new(),
            solved: Work::default(),
            swaps: Vec::new(),
            tally: Vec::new(),
        }
    }

    /// A block of some node, as this newcomer holds it.
    fn block(&self, node: usize, instance: usize, tone: Tone) -> Chip {
        let symbols = &self.case.symbols;
        let names = vec![symbols.block(node, instance), symbols.instance(instance)];
        Chip { key: Key::new("held", &[self.node, node, instance]), names, tone }
    }

    fn whole(&self, node: usize, tone: Tone) -> Vec<Chip> {
        (0..self.case.code.instances).map(|instance| self.block(node, instance, tone)).collect()
    }

    fn bundle(&self, from: Key, chips: Vec<Chip>, stage: Reached) -> Bundle {
        let is_new = stage > self.before;
        let paint = if stage == Reached::Received { Paint::Read } else { Paint::Sum };
        Bundle {
            from,
            chips,
            lit: is_new.then_some(paint),
            delay: is_new.then(|| delay(self.before, stage)),
            tag: String::new(),
        }
    }

    fn work(&self, how: &[&str], chips: Vec<Chip>, stage: Reached) -> Work {
        let delay = if stage > self.before { delay(self.before, stage) } else { 0.0 };
        Work { how: how.iter().map(|&words| words.into()).collect(), chips, delay }
    }

    /// Ordinary decoding, by this newcomer or, if the first `forwards`, by that one alone.
    fn decoding(&self, forwards: bool) -> Hand {
        let case = self.case;
        let first = Part { node: case.lost()[0], ..*self };
        if forwards && self.node != first.node {
            let from = first.block(self.node, case.code.instances / 2, Tone::Sum).key;
            let bundle = self.bundle(from, self.whole(self.node, Tone::Rebuilt), Reached::Swapped);
            return Hand { swaps: vec![(bundle, Work::default())], ..self.blank() };
        }
        let fetch = |&node: &usize| self.bundle(node_key(node), self.whole(node, Tone::Read), Reached::Received);
        let wanted = case.lost().iter().filter(|&&node| forwards || node == self.node);
        let chips =
            wanted.flat_map(|&node| self.whole(node, if node == self.node { Tone::Rebuilt } else { Tone::Sum }));
        Hand {
            received: case.asked().iter().map(fetch).collect(),
            solved: self.work(&["decode"], chips.collect(), Reached::Solved),
            ..self.blank()
        }
    }

    /// One instance, from a share of each helper's rows.
    fn single(&self) -> Hand {
        let case = self.case;
        let share = fraction(1, case.code.s);
        let fetch = |&node: &usize| {
            let name = case.symbols.block(node, 0);
            let names = vec![format!("{share} of {name}"), format!("{share} {name}"), share.clone()];
            self.bundle(
                node_key(node),
                vec![Chip { key: sums_key(self.node, node), names, tone: Tone::Read }],
                Reached::Received,
            )
        };
        let solved = self.work(&["solve"], self.whole(self.node, Tone::Rebuilt), Reached::Solved);
        Hand { received: case.helpers.iter().map(fetch).collect(), solved, ..self.blank() }
    }

    fn sums(&self, newcomer: &Newcomer, node: usize, tone: Tone) -> Chip {
        Chip { key: sums_key(newcomer.node, node), names: self.case.symbols.sums(newcomer, node), tone }
    }

    /// What solving gives, node by node.
    fn solved(&self, Progress { newcomer, solvable, sums }: &Progress) -> Work {
        let case = self.case;
        let mut chips = Vec::new();
        for node in (0..case.n()).filter(|node| !case.helpers.contains(node)) {
            let has_sums = sums[node][0].is_some();
            if has_sums {
                chips.push(self.sums(
                    newcomer,
                    node,
                    if case.lost().contains(&node) { Tone::Sum } else { Tone::Spent },
                ));
            } else if node == self.node {
                let tone = if *solvable { Tone::Rebuilt } else { Tone::Lost };
                chips.extend((0..case.code.s).map(|w| self.block(node, newcomer.instance(w), tone)));
            }
        }
        let systems = format!("solve {}", many(newcomer.groups(), "system"));
        let how = match solvable {
            false => ["too few independent equations", "stuck"],
            true if case.beat.is_preview() || case.code.s == 1 => ["solve", ""],
            true => [&systems, "solve"],
        };
        self.work(&how, chips, Reached::Solved)
    }

    /// The sums that another newcomer has of this one's blocks, and the block that they give.
    fn swap(&self, sender: &Newcomer) -> (Bundle, Work) {
        let symbols = &self.case.symbols;
        let last = self.case.code.s - 1;
        let sent = self.sums(sender, self.node, Tone::Sum);
        let bundle = self.bundle(sent.key, vec![Chip { key: sent.key.named("sent"), ..sent }], Reached::Swapped);
        let known: Vec<String> = (0..last).map(|w| format!("− {}", symbols.shifted(sender, self.node, w))).collect();
        let known = known.join(" ");
        let how = if last == 0 { ["keep".into(), String::new()] } else { [format!("{known}, shift back"), known] };
        let result =
            (self.now == Reached::Finished).then(|| self.block(self.node, sender.instance(last), Tone::Rebuilt));
        (bundle, self.work(&[&how[0], &how[1]], result.into_iter().collect(), Reached::Finished))
    }

    fn summing(&self, progress: &Progress) -> Hand {
        let case = self.case;
        let mut hand = self.blank();
        let fetch = |&node: &usize| {
            self.bundle(node_key(node), vec![self.sums(&progress.newcomer, node, Tone::Read)], Reached::Received)
        };
        hand.received.extend(case.helpers.iter().map(fetch));
        if self.now >= Reached::Solved {
            hand.solved = self.solved(progress);
        }
        let senders = case
            .shown_newcomers()
            .iter()
            .filter(|sender| sender.solvable && progress.solvable && sender.newcomer.node != self.node);
        hand.swaps.extend(senders.filter(|_| self.now >= Reached::Swapped).map(|sender| self.swap(&sender.newcomer)));
        hand
    }

    /// Lights the helpers' links that the first part of the lower bound counts.
    fn light(&self, hand: &mut Hand) {
        let passed_over = self.case.trial.shape.k.saturating_sub(self.case.h());
        hand.received.iter_mut().skip(passed_over).for_each(|bundle| bundle.lit = Some(Paint::Read));
    }

    /// Counts the followed newcomer's links: those that must bring its blocks, and those of k − 1 helpers besides.
    fn count_links(&self, hand: &mut Hand) {
        let case = self.case;
        let (silent, needed) = hand.received.split_at_mut(case.trial.shape.k - 1);
        hand.remark = format!(": {} in all", silent.len() + needed.len() + hand.swaps.len());
        if !hand.is_followed {
            return hand.swaps.clear();
        }
        hand.solved = Work::default();
        hand.swaps.iter_mut().for_each(|(_, work)| *work = Work::default());
        let swaps = hand.swaps.iter_mut().map(|(bundle, _)| (bundle, Paint::Sum));
        let mut tags = Vec::new();
        for (bundle, paint) in needed.iter_mut().map(|bundle| (bundle, Paint::Read)).chain(swaps) {
            bundle.lit = Some(paint);
            bundle.tag = (tags.len() + 1).to_string();
            tags.push(bundle.tag.clone());
        }
        let own = many(tags.len(), case.symbols.part());
        hand.tally.push((tags, [format!("carry at least {own}, the size of a node"), format!("carry {own}")]));
        silent.iter_mut().for_each(|bundle| bundle.tag = "+1".into());
        let others = numbered("helper", &case.helpers[..silent.len()]);
        let words = [format!("from {others}, as on any helper’s link"), format!("from {others}")];
        hand.tally.extend((!silent.is_empty()).then(|| (vec![format!("+{}", silent.len())], words)));
    }
}

fn hand(case: &Case, at: usize) -> Hand {
    let node = case.lost()[at];
    let part = Part { case, node, before: case.had_reached(node), now: case.reached(node, case.beat) };
    let mut hand = match (case.beat, case.telling) {
        (Beat::Alone, _) => part.decoding(false),
        (Beat::Forward, _) => Part { before: Reached::Received, ..part }.decoding(true),
        (Beat::Fail, _) | (_, Telling::Overwhelmed) => part.blank(),
        (_, Telling::Decoded) => part.decoding(true),
        (_, Telling::Single) => part.single(),
        _ if part.now == Reached::Blank => part.blank(),
        _ => part.summing(&case.shown_newcomers()[at]),
    };
    match case.beat {
        Beat::Bound => part.light(&mut hand),
        Beat::BoundEach => part.count_links(&mut hand),
        _ => {}
    }
    hand
}

pub fn network(case: &Case) -> Network {
    let blocks = count(case.h() * case.code.instances);
    let argues = case.beat == Beat::Bound && case.h() <= case.trial.shape.k;
    Network {
        hands: (0..case.h()).map(|at| hand(case, at)).collect(),
        rows: ["receives", "works out", if case.h() > 1 { "is passed" } else { "" }],
        cut: if argues {
            vec![format!("{blocks} blocks must cross"), format!("at least {blocks}")]
        } else {
            Vec::new()
        },
    }
}
