//! The page's tabs, and the papers' examples.

use crate::link::{Kind, Link, Page};

/// Each tab's name, the link that it opens, and the page and code under which it counts as current.
pub const TABS: [(&str, &str, Page, Kind); 7] = [
    ("Zigzag", Link::HOME, Page::Lab, Kind::Zigzag),
    ("Any-node", "v=1&code=anynode&k=2&r=2&lost=2", Page::Lab, Kind::AnyNode),
    ("Hadamard", "v=1&code=hadamard&k=2&r=2&lost=0", Page::Lab, Kind::Hadamard),
    ("Cooperative", "v=1&code=coop&k=1&r=3&lost=0,1", Page::Lab, Kind::Coop),
    ("Shift-XOR", "v=1&code=shift&k=3&r=3&lost=0,1,2", Page::Lab, Kind::Shift),
    ("Compare", "v=1&page=compare&code=zigzag&k=3&r=2&lost=0", Page::Compare, Kind::Zigzag),
    ("Your file", "v=1&page=file&code=zigzag&k=4&r=2", Page::File, Kind::Zigzag),
];

pub(crate) const COOP_EXAMPLE_2: &str = "v=1&code=coop&k=2&r=4&lost=0,1&helpers=3,4,5";

/// Headings, each with its examples' names and links.
pub const GALLERY: [(&str, &[(&str, &str)]); 8] = [
    (
        "Zigzag (Wang, Tamo, Bruck)",
        &[
            ("Figure 1: one lost node", Link::HOME),
            ("Figure 2: three parities", "v=1&code=zigzag&k=3&r=3&lost=1&show=permutations"),
            ("Example 1: two lost nodes", "v=1&code=zigzag&k=3&r=3&lost=0,1"),
            ("Example 3: more nodes, same rows", "v=1&code=zigzag&k=4&r=2&q=8&vectors=1010,1001,0110,0101&lost=0"),
            (
                "Example 3 with m = 6",
                "v=1&code=zigzag&k=9&r=2&vectors=100100,100010,100001,010100,010010,010001,001100,001010,001001&lost=0",
            ),
            ("The threshold code", "v=1&code=zigzag&k=4&r=3&vectors=00,10,01,11&coeffs=mixed&lost=0,3"),
            ("A large array: 28,672 cells", "v=1&code=zigzag&k=12&r=2&lost=3"),
        ],
    ),
    (
        "Errors (Wang, Tamo, Bruck)",
        &[
            ("Figure 6: a loss and an error", "v=1&code=zigzag&k=3&r=2&lost=0&errors=1:0:1"),
            ("Two errors in one column", "v=1&code=zigzag&k=4&r=2&lost=0&errors=1:0:1,1:7:2"),
            ("Algorithm 3: a wrong node", "v=1&code=zigzag&k=3&r=3&errors=2:0:1,2:4:3,2:8:2"),
            ("Past the guarantee", "v=1&code=zigzag&k=3&r=2&errors=3:0:1,4:0:1"),
        ],
    ),
    (
        "Parity repair (Li, Tang)",
        &[
            ("Example 1: first parity, k = 3", "v=1&code=zigzag&k=3&r=2&coeffs=negated&lost=3"),
            ("Example 1: second parity, k = 4", "v=1&code=zigzag&k=4&r=2&coeffs=negated&lost=5"),
            ("Example 1: first parity, k = 5", "v=1&code=zigzag&k=5&r=2&coeffs=negated&lost=5"),
        ],
    ),
    (
        "Any-node (Wang, Tamo, Bruck)",
        &[
            ("Figure 4: a lost parity node", TABS[1].1),
            ("Figure 4: a lost data node", "v=1&code=anynode&k=2&r=2&lost=0"),
            ("Figure 3: three parities", "v=1&code=anynode&k=2&r=3&lost=2&step=1"),
            ("Section VI: the long variant", "v=1&code=anynode&k=3&r=2&variant=long&lost=4"),
        ],
    ),
    (
        "Hadamard (Tang, Yang, Li)",
        &[
            ("Example 1: a data node", TABS[2].1),
            ("Example 5: the second parity", "v=1&code=hadamard&k=2&r=2&lost=3"),
            ("Example 2: k = 3", "v=1&code=hadamard&k=3&r=2&lost=0"),
            ("Table 3: operations", "v=1&code=hadamard&k=2&r=2&lost=0&step=11"),
            ("Table 4: operations", "v=1&code=hadamard&k=3&r=2&lost=0&step=11"),
        ],
    ),
    (
        "Cooperative (Liu, Cai, Tang)",
        &[
            ("The smallest case", TABS[3].1),
            ("Example 1: parity matrices", "v=1&code=coop&k=2&r=4&lost=0&helpers=3,4,5&show=matrices"),
            ("Example 2: two newcomers", COOP_EXAMPLE_2),
            ("The last node, as printed", "v=1&code=coop&k=2&r=4&lost=4,5&helpers=0,1,2&method=printed&step=7"),
            ("Three newcomers", "v=1&code=coop&k=1&r=4&lost=0,1,2"),
        ],
    ),
    (
        "Shift-XOR (Sung, Gong)",
        &[
            ("Figure 1: two blocks", "v=1&code=shift&k=2&r=3&offsets=1:0,0:0,0:1&lost=0,1,2"),
            ("Figure 3: three blocks", TABS[4].1),
            ("Figure 4: matrix (14)", "v=1&code=shift&k=3&r=3&offsets=0:1:2,0:3:6,0:4:8&lost=0,1,2"),
            ("Peeling stalls", "v=1&code=shift&k=3&r=3&offsets=0:0:x,x:0:0,0:0:0&lost=0,1,2"),
        ],
    ),
    (
        "The ring (Sung, Gong)",
        &[
            ("Figure 5: copying", "v=1&code=ring&k=4&r=2&lost=1"),
            ("A reader", "v=1&code=ring&k=4&r=2&reader=0,2"),
            ("Neighbours fail together", "v=1&code=ring&k=4&r=2&lost=1,2"),
        ],
    ),
];
