//! The papers' examples.

use crate::Examples;

pub(super) const FIGURE_1: &str = "v=2&code=zigzag&k=3&r=2&lost=1";

pub(super) static EXAMPLES: &[Examples] = &[
    (
        "Zigzag (Wang, Tamo, Bruck)",
        &[
            ("Figure 1: one lost node", FIGURE_1),
            ("Figure 2: three parities", "v=2&code=zigzag&k=3&r=3&lost=1&show=permutations"),
            ("Example 1: two lost nodes", "v=2&code=zigzag&k=3&r=3&lost=0,1"),
            ("Why the coefficients: all 1", "v=2&code=zigzag&k=3&r=2&coeffs=ones&lost=1,2&step=stuck"),
            ("Example 3: more nodes, same rows", "v=2&code=zigzag&k=4&r=2&q=8&vectors=1010,1001,0110,0101&lost=0"),
            (
                "Example 3 with m = 6",
                "v=2&code=zigzag&k=9&r=2&vectors=100100,100010,100001,010100,010010,010001,001100,001010,001001&lost=0",
            ),
            ("The threshold code", "v=2&code=zigzag&k=4&r=3&vectors=00,10,01,11&coeffs=mixed&lost=0,3"),
            ("A large array: 28,672 cells", "v=2&code=zigzag&k=12&r=2&lost=3"),
        ],
    ),
    (
        "Errors (Wang, Tamo, Bruck)",
        &[
            ("Figure 6: a loss and an error", "v=2&code=zigzag&k=3&r=2&lost=0&errors=1:0:1"),
            ("Two errors in one column", "v=2&code=zigzag&k=4&r=2&lost=0&errors=1:0:1,1:7:2"),
            ("Algorithm 3: a wrong node", "v=2&code=zigzag&k=3&r=3&errors=2:0:1,2:4:3,2:8:2"),
            ("Past the guarantee", "v=2&code=zigzag&k=3&r=2&errors=3:0:1,4:0:1"),
        ],
    ),
    (
        "Parity repair (Li, Tang)",
        &[
            ("Example 1: first parity, k = 3", "v=2&code=zigzag&k=3&r=2&coeffs=negated&lost=3"),
            ("Example 1: second parity, k = 4", "v=2&code=zigzag&k=4&r=2&coeffs=negated&lost=5"),
            ("Example 1: first parity, k = 5", "v=2&code=zigzag&k=5&r=2&coeffs=negated&lost=5"),
        ],
    ),
];
