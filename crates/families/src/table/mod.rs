//! A code that someone has typed as a table of formulas, a column for each node.
//!
//! `zigzag_tables` turns text into a grid of formulas, `code` builds that over a field, `search` makes its `findings`,
//! and `story` tells the run in `steps` that are drawn on a `sheet`. `sums` has the steps of a repair in which helpers
//! add. A built-in code gets those too, once `convert` has written it as a table. `design` lets the reader choose among a
//! table's `options`.

mod claims;
mod code;
mod convert;
mod design;
mod family;
mod field_check;
mod findings;
mod naming;
mod options;
mod presets;
mod run;
mod search;
mod sheet;
mod step;
mod steps;
mod story;
mod sums;

use family::TableFamily;
use presets::PRESETS;
use zigzag_story::{ExtraView, RepairMethod};
use zigzag_tables::KEY;

use crate::{FamilyInfo, KeyPosition, TypedCode};

/// The link keys for the field's polynomial, and for a field that is only a guess.
const POLYNOMIAL: &str = "poly";
const GUESS: &str = "guess";

/// The link key for the cells that are open to choice.
const OPTIONS: &str = "options";

const FIRST: &str = "v=2&code=table&k=4&r=2&table=rdp";

pub(crate) static ABOUT: FamilyInfo = FamilyInfo {
    word: "table",
    name: "Your code",
    blank: || Box::new(TableFamily::preset(&PRESETS[0])),
    tab: FIRST,
    examples: &[
        (
            "Open any of these, and press “Type or paste” for your own table or matrix",
            &[
                ("RAID-5", "v=2&code=table&k=3&r=1&table=raid5&lost=0"),
                ("The (4, 2) code", "v=2&code=table&k=2&r=2&table=four2&lost=0"),
                ("EVENODD", "v=2&code=table&k=5&r=2&table=evenodd&lost=0"),
                ("RDP", "v=2&code=table&k=4&r=2&table=rdp&lost=0"),
                ("RDP with p = 7", "v=2&code=table&k=6&r=2&table=rdp7&lost=0"),
                ("X-code", "v=2&code=table&k=3&r=2&table=xcode&lost=0"),
                ("Piggybacked Reed–Solomon", "v=2&code=table&k=4&r=2&table=piggyback&lost=0"),
                ("A locally repairable code", "v=2&code=table&k=6&r=4&table=lrc&lost=0"),
            ],
        ),
        (
            "Codes whose helpers add before they send",
            &[
                ("Product-matrix MSR", "v=2&code=table&k=3&r=2&table=msr&lost=0&method=sums"),
                ("Product-matrix MBR", "v=2&code=table&k=2&r=2&table=mbr&lost=0&method=sums"),
                ("Reed–Solomon with trace repair", "v=2&code=table&k=4&r=4&table=trace&lost=0&method=sums"),
                (
                    "Your turn: choose the sums",
                    "v=2&code=table&k=2&r=2&table=scales&lost=1&method=manual&send=0:1.0,2:1.0,3:1.0",
                ),
            ],
        ),
    ],
    keys: &[
        (POLYNOMIAL, KeyPosition::CodeAndFiles),
        (GUESS, KeyPosition::CodeAndFiles),
        (KEY, KeyPosition::CodeAndFiles),
        (OPTIONS, KeyPosition::Code),
    ],
    methods: &[RepairMethod::AUTO, RepairMethod::DECODE, RepairMethod::MANUAL, RepairMethod::SUMS],
    shows: &[ExtraView::ARRAY],
    views: &[],
    always_decodes: false,
    two_notations: false,
    takes_errors: false,
    bitwise: false,
    not_for_files: None,
    typed: Some(KEY),
};

pub(crate) const TYPED_CODE: TypedCode = TypedCode {
    can_hold: convert::fits_a_table,
    from_run: |trial| convert::as_table(ABOUT.word, trial),
    keys_of: family::keys_of,
    write: convert::written,
    tell_with_sums: convert::tell_with_sums,
};
