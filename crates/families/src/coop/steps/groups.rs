//! Finding the groups that the equations fall into, and why they do.

use zigzag_codes::coop::GroupUnknown;
use zigzag_story::{
    Figure,
    draw::*,
    words::{count, many, spelled},
};

use super::tools::{another_equation, click_the_matrix};
use crate::coop::{
    moment::ParityCheck,
    newcomer::NewcomerView,
    parts::{
        lines::digit,
        names::round_key,
        pattern::{DOTS, MatrixNeed, MatrixPattern, beside_matrix},
        system::{GroupEquationsTable, label_key},
    },
    step::{CoopStep, USUAL},
};

/// The most settings of the helpers' digits, and the most equations, that are listed.
const MAX_SETTINGS: usize = 9;
const MAX_EQUATIONS: usize = 32;
/// The height of a row in either list, and the widths of the columns.
const ROW: Length = Length::flexible(13.0, 26.0, 46.0);
const NAME_WIDTH: Length = Length::by_scale(54.0, 44.0, 44.0);
const DIGIT_WIDTH: Length = Length::flexible(12.0, 46.0, 54.0);
const TOTAL_WIDTH: Length = Length::flexible(76.0, 160.0, 176.0);

/// What the steps that start from one equation have in common.
const FROM_AN_EQUATION: CoopStep = CoopStep {
    phase: "Group",
    in_paper: "$ℓ$ and $τ$ are (13) and (14).",
    hint: click_the_matrix,
    tools: another_equation,
    ..USUAL
};

pub const GROW: CoopStep = CoopStep {
    name: "grow",
    in_paper: "Equation (15).",
    words: |moment| {
        let view = moment.followed()?;
        let size = view.rounds().rows.iter().flatten().count();
        let caption = format!(
            "Start with any equation, and mark its unknowns. Round 1 collects every equation that shares one, and the next round repeats that. Soon none joins: these {} have {} that appear nowhere else. They are a group.",
            many(size, "equation"),
            many(view.rounds().columns.iter().flatten().count(), "unknown"),
        );
        Ok(Figure::new(format!("One equation pulls in only {}", spelled(size - 1, "other")), caption))
    },
    picture: |moment| {
        let view = moment.followed()?;
        let mut table = GroupEquationsTable::new(view);
        let round_name = |round: usize| if round == 0 { "start".into() } else { round.to_string() };
        let joins = |row: usize| label(TextStyle::REMARK, table.rounds.rows[row].map_or(String::new(), round_name));
        table.right_sides = table.named().map(joins).collect();
        table.right_heading = label(TextStyle::REMARK, "round");
        table.foot = Some((nothing(), Vec::new()));
        let rounds = (0..=table.rounds.last()).map(|round| together(round_key(Some(round))).and(long_pause()));
        let matrix = || MatrixPattern::new(view).unsorted(usize::MAX);
        Ok(beside_matrix(moment, MatrixNeed::Some, matrix, table.part()).timed(rounds))
    },
    ..FROM_AN_EQUATION
};

pub const SAME: CoopStep = CoopStep {
    name: "same",
    words: |moment| {
        let view = moment.followed()?;
        let caption = format!(
            "Here are the rows of the group’s equations, digit by digit. The helpers’ digits are the same in all of them. So is a total: the {} digits plus the check’s number, mod {}.",
            view.absent(),
            view.code.s,
        );
        Ok(Figure::new("What stayed the same in the group?", caption))
    },
    picture: |moment| {
        let view = moment.followed()?;
        let s = view.code.s;
        let [ell, tau] = if view.symbols.paper { [", $ℓ$", ", $τ$"] } else { [""; 2] };
        let ways = view.newcomer.groups() / s;
        let of_helpers = [
            vec![format!("the helpers’: all the same{ell}"), format!("the same{ell}"), "same".into()],
            vec![format!("one of {} ways", count(ways)), many(ways, "way")],
        ];
        let of_totals = [
            vec![format!("mod {s}: all the same{tau}"), format!("same mod {s}{tau}")],
            vec![format!("one of {s} ways")],
        ];
        let rows = view.equations().into_iter().take(MAX_EQUATIONS).map(|check| equation_digits(view, check, None));
        let table = digit_table(view, rows.collect(), of_helpers, of_totals);
        let table = table.timed([long_pause(), together(HELPERS).and(long_pause()), together(TOTALS)]);
        Ok(beside_matrix(moment, MatrixNeed::Some, || MatrixPattern::new(view).unsorted(usize::MAX), table))
    },
    ..FROM_AN_EQUATION
};

pub const WHY_SAME: CoopStep = CoopStep {
    name: "why-same",
    words: |moment| {
        let view = moment.followed()?;
        let (unknown, ..) = view.traced();
        let node = view.newcomer.others.first().unwrap_or(&view.newcomer.node);
        let (moves, back, effect) = match view.code.s {
            2 => (
                "flips",
                "flip away",
                "That digit and the check’s number each change by 1, so the total stays even or stays odd.",
            ),
            _ => ("steps", "step back", "That digit falls by 1 as the check’s number rises by 1, so the total stays."),
        };
        let caption = format!(
            "Check $t$ reaches {} by $t$ {moves} of digit {node}, so each later check must start one more {back}. {effect} No helper’s digit is touched, and the other unknowns do likewise.",
            view.unknown(unknown).name,
        );
        Ok(Figure::new("Why? Follow one unknown into its equations", caption))
    },
    picture: |moment| {
        let view = moment.followed()?;
        let (unknown, a, holding) = view.traced();
        let operand = view.unknown(unknown);
        let name = Tile::new(operand.name.split('[').next().unwrap_or_default(), operand.tone).part().optional();
        let name = name.spot(&format!("The unknown {}", operand.name), None);
        let own_row =
            digit_row(name, spread(view, a, None), label(TextStyle::REMARK, ["the unknown’s own row", "its own row"]));
        let rows = [own_row].into_iter().chain(holding.into_iter().map(|check| equation_digits(view, check, Some(a))));
        let of_helpers = [["the helpers’: never moved", "not moved"].wordings(), Vec::new()];
        let of_totals = [
            ["the black digit makes up", "digit makes up"].wordings(),
            ["for the check’s number", "for the check"].wordings(),
        ];
        let table = digit_table(view, rows.collect(), of_helpers, of_totals).timed([long_pause(), in_turn(REMARKS)]);
        Ok(beside_matrix(moment, MatrixNeed::Some, || MatrixPattern::new(view).unsorted(usize::MAX), table))
    },
    ..FROM_AN_EQUATION
};

pub const GROUPS: CoopStep = CoopStep {
    name: "groups",
    phase: "Group",
    in_paper: "$ℓ$ and $τ$ are (13) and (14).",
    words: |moment| {
        let view = moment.followed()?;
        let groups = view.newcomer.groups();
        let s = view.code.s;
        let caption = format!(
            "The helpers’ digits can be set in {} ways, and the total in {s}. Sort the equations and unknowns by the two, and every dot falls into one of {} small squares, each a system by itself. That saves work, not traffic.",
            count(groups / s),
            count(groups),
        );
        Ok(Figure::new(format!("So one large system falls apart into {} small ones", count(groups)), caption))
    },
    picture: |moment| {
        let view = moment.followed()?;
        let whole =
            beside_matrix(moment, MatrixNeed::Great, || MatrixPattern::new(view).sorted(), list_of_groups(view));
        let sorting = staggered(DOTS).and(together("joined")).and(staggered("listed"));
        Ok(whole.timed([pause(), sorting, pause(), together("outlines")]))
    },
    hint: |_| "Press any group to choose it.".into(),
    ..USUAL
};

impl NewcomerView<'_> {
    /// The unknown that is traced: a sum of the equation in view if it has one, or else its unshifted cell. With it
    /// come its row, and the group's equations that hold it, check by check.
    pub fn traced(&self) -> (GroupUnknown, usize, Vec<ParityCheck>) {
        let node = self.newcomer.others.first().copied().unwrap_or(self.newcomer.node);
        let own = self.code.rotation(node);
        let a = own.advance(self.check.a, self.check.t);
        let unknown = match node == self.newcomer.node {
            true => GroupUnknown::Own(self.code.cell(node, self.newcomer.instance(0), a)),
            false => GroupUnknown::Sum { node, a },
        };
        let matrix = self.newcomer.recover_matrix(self.group());
        let column = self.newcomer.unknowns(self.group()).iter().position(|&other| other == unknown);
        let holds = |&(row, _): &(usize, ParityCheck)| column.is_some_and(|column| matrix.get(row, column) != 0);
        let holding: Vec<ParityCheck> =
            self.equations().into_iter().enumerate().filter(holds).map(|(_, check)| check).collect();
        (unknown, a, (0..self.r()).filter_map(|t| holding.iter().copied().find(|check| check.t == t)).collect())
    }

    /// Whose digits the checks change on their way to an unknown.
    pub fn absent(&self) -> &'static str {
        match (self.newcomer.others.len(), self.newcomer.others.iter().all(|node| self.lost().contains(node))) {
            (0, _) => "lost node’s",
            (_, true) => "lost nodes’",
            _ => "absent nodes’",
        }
    }
}

/// The groups of what a table of digits says about the helpers' digits and about the totals, and of its two remarks.
const HELPERS: &str = "of helpers";
const TOTALS: &str = "of totals";
const REMARKS: &str = "remarks";

/// The digits of row a in columns. Any that differs from that of the row `other` is marked.
fn spread(view: NewcomerView, a: usize, other: Option<usize>) -> Part {
    let one = |node: usize| {
        let of = |a: usize| view.code.rotation(node).digit(a);
        let digit = layers([digit(of(a), other.is_some_and(|other| of(other) != of(a)), None)]);
        let digit = digit.wide(DIGIT_WIDTH).high(Length::FILL).group(("digit column", node));
        if view.helpers.contains(&node) { digit.group("helpers’ digits") } else { digit }
    };
    row(Space::None, (0..view.n()).map(one)).as_one()
}

fn digit_row(name: Part, digits: Part, total: Part) -> Part {
    let total = total.wide(TOTAL_WIDTH).high(Length::FILL).group("total column");
    row(Space::Small, [name.wide(NAME_WIDTH).high(Length::FILL), digits, total]).high(ROW)
}

/// An equation's check, its row's digits, and the total that its group keeps.
fn equation_digits(view: NewcomerView, check: ParityCheck, other: Option<usize>) -> Part {
    let absent = (0..view.n()).filter(|node| !view.helpers.contains(node));
    let terms: Vec<usize> = absent.map(|node| view.code.rotation(node).digit(check.a)).chain([check.t]).collect();
    let sum = terms.iter().sum::<usize>() % view.code.s;
    let spelled: Vec<String> = terms.iter().map(usize::to_string).collect();
    let wordings =
        [format!("{} ≡ {sum}", spelled.join(" + ")), format!("{} ≡ {sum}", spelled.join("+")), sum.to_string()];
    let spoken = format!("{}: {}", view.equation_name(check), wordings[0]);
    let key = label_key(check);
    let digits = spread(view, check.a, other).named(key.named("spread")).enter(Entrance::From(key.named("digits")));
    let total = label(TextStyle::SYMBOL, wordings).named(key.named("total")).group(TOTALS);
    digit_row(label(TextStyle::REMARK, view.symbols.check(check.t)).named(key), digits, total).spot(&spoken, None)
}

/// Rows of digits under their headings, with a band and two lines of remarks for the helpers' digits and the totals.
fn digit_table(view: NewcomerView, rows: Vec<Part>, of_helpers: [Vec<String>; 2], of_totals: [Vec<String>; 2]) -> Part {
    let heading = |wordings: [String; 2], over: MarkKey| {
        label(TextStyle::REMARK, wordings).padded(Space::Hair, Space::None).across(over).above(over).bottom()
    };
    let remarks = |lines: [Vec<String>; 2], under: &str| {
        column(Space::None, lines.map(|wordings| label(TextStyle::REMARK, wordings))).across(under).group(REMARKS)
    };
    let foot = layers([
        remarks(of_helpers, "helpers’ digits").top().group(HELPERS),
        remarks(of_totals, "total column").group(TOTALS),
    ]);
    let room_above = label(TextStyle::REMARK, "?").shown_if(false);
    let digit_heading =
        |node: usize| heading([format!("digit {node}"), node.to_string()], ("digit column", node).into());
    let band = |&node: &usize| {
        around(("digit column", node), BoxStyle::patch(Paint::ReadFill)).named(("band", node)).group(HELPERS)
    };
    let of_totals = [
        heading([format!("{} digits + check", view.absent()), "others + check".into()], "total column".into()),
        around("total column", BoxStyle::patch(Paint::Faint)).named("band"),
    ];
    let additions = (0..view.n())
        .map(digit_heading)
        .chain(view.helpers.iter().map(band))
        .chain(of_totals.map(|part| part.group(TOTALS)));
    column(Space::Hair, [room_above, window(Space::None, 0, rows), foot]).with(additions)
}

/// A tile for each group: the helpers' digits down, and the total across.
fn list_of_groups(view: NewcomerView) -> Part {
    let s = view.code.s;
    let settings = view.newcomer.groups() / s;
    let size = view.equations().len();
    let line = |first: Part, rest: Vec<Part>| {
        row(Space::Hair, [first].into_iter().chain(rest).map(|part| part.wide(Tile::WIDTH)))
    };
    let heading = |tau: usize| match view.symbols.paper {
        true => label(TextStyle::REMARK, format!("$τ$ = {tau}")),
        false => label(TextStyle::REMARK, [format!("digits + check ≡ {tau}"), format!("total {tau}")]),
    };
    let tile = |group: usize| {
        let tile = Tile::new([many(size, "equation"), count(size)], Tone::Plain).styled(TextStyle::HEADING).high(ROW);
        tile.named(("listed", group))
            .group("listed")
            .spot(&format!("Group {}", view.group_name(group)), view.open(group))
    };
    let in_view = view.group() / s;
    let first = (in_view / MAX_SETTINGS * MAX_SETTINGS).min(settings.saturating_sub(MAX_SETTINGS));
    let rows = (first..settings).take(MAX_SETTINGS).map(|ell| {
        line(label(TextStyle::REMARK, view.setting_name(ell)), (ell * s..(ell + 1) * s).map(tile).collect())
    });
    let whole = column(
        Space::Hair,
        [
            line(label(TextStyle::REMARK, ["helpers’ digits", "helpers"]), (0..s).map(heading).collect()),
            window(Space::Hair, in_view - first, rows),
            label(TextStyle::REMARK, format!("{} × {s} = {}", count(settings), many(settings * s, "group")))
                .group("outlines"),
        ],
    );
    whole.with([around(("listed", view.group()), BoxStyle::RING).named("equation")])
}
