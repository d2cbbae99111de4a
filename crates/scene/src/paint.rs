//! The palette, for the page and for exports.

macro_rules! palette {
    ($($paint:ident $name:literal $light:literal $dark:literal),+ $(,)?) => {
        /// A colour, named for its job.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Paint {
            $(#[doc = $name] $paint),+
        }

        impl Paint {
            /// Every colour.
            pub const ALL: &[Self] = &[$(Self::$paint),+];

            /// Its name in CSS and TikZ.
            pub fn name(self) -> &'static str {
                [$($name),+][self as usize]
            }

            /// Its six hexadecimal digits.
            pub fn hex(self, dark: bool) -> &'static str {
                [$([$light, $dark]),+][self as usize][usize::from(dark)]
            }
        }
    };
}

palette! {
    Page "page" "FBFAF7" "15171B",
    Paper "paper" "FFFFFF" "1D2026",
    Ink "ink" "1C1E22" "ECEAE4",
    Soft "soft" "595E6B" "A9AEB9",
    Rule "rule" "C6C3B8" "4A4F59",
    Faint "faint" "EFEDE7" "282C33",
    Grey "grey" "A9A699" "737985",
    Read "read" "0A60A8" "7DB9F2",
    ReadFill "readfill" "DAEAF9" "1B3550",
    Lost "lost" "A33A08" "F5A273",
    LostFill "lostfill" "F4D8C8" "54321F",
    Rebuilt "rebuilt" "14683C" "7AD6A3",
    RebuiltFill "rebuiltfill" "D7F0E2" "193D2B",
    Corrupt "corrupt" "9A1F78" "F29BDA",
    CorruptFill "corruptfill" "F8DDF0" "4B2040",
    Sum "sum" "7D5600" "EBC468",
    SumFill "sumfill" "F9E8C0" "463915",
    Trace "trace" "F0A500" "F0B429",
}

impl Paint {
    /// How much it covers what lies below. The trace is a highlighter.
    pub fn opacity(self) -> f64 {
        if self == Self::Trace { 0.55 } else { 1.0 }
    }
}
