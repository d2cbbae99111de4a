//! Matrices as programs and papers print them, and the questions and mistakes that they lead to.

use zigzag_tables::{
    field::field_name,
    read::{self, KIND_QUESTION, NumberStyle, ROWS_QUESTION, ReadingChoices, TextKind},
};

fn kind(kind: TextKind) -> ReadingChoices {
    ReadingChoices { kind: Some(kind), ..ReadingChoices::default() }
}

/// The field, with a question mark if it is a guess, and the cells as a link has them.
#[track_caller]
fn chosen(text: &str, choices: ReadingChoices) -> String {
    let found = read::code(text, &choices).table.unwrap_or_else(|problem| panic!("{text}\n{problem}"));
    format!("{}{} {}", field_name(found.field.field), if found.field.is_guess { "?" } else { "" }, found.grid.link())
}

#[track_caller]
fn code(text: &str) -> String {
    chosen(text, ReadingChoices::default())
}

#[track_caller]
fn refusal(text: &str) -> String {
    read::table(text).expect_err(text).message()
}

#[test]
fn each_program_s_output_gives_the_same_code() {
    for text in [
        "Generator matrix over GF(8)\n1 0 1 3\n0 1 2 7",
        "Over GF(8)\n\n1,0\n0,1\n1,2\n3,7\n",
        "GF(8)\n| | c0 | node 1 | P | Q |\n|-|-|-|-|-|\n| first | 1 | 0 | 1 | 3 |\n| second | 0 | 1 | 2 | 7 |",
        "GF([[1, 0, 1, 3],\n    [0, 1, 2, 7]], order=2^3)",
        "GF([[1, 0,   1, α^3],\n    [0, 1,   α, α^5]], order=2^3)",
        "GF([[1, 0, 1, α + 1],\n    [0, 1, α, α^2 + α + 1]], order=2^3)",
        ">>> G  # over GF(8)\narray([[1, 0, 1,\n        3],\n       [0, 1, 2,\n        7]], dtype=uint8)",
        "# GF(8)\n[[1. 0. 1. 3.]\n [0. 1. 2. 7.]]",
        "# GF(8)\n1.000e+00 0.000e+00 1.000e+00 3.000e+00\n0.000e+00 1.000e+00 2.000e+00 7.000e+00",
        "GF(8)\n1E+00;0E+00;1E+00;3E+00\n0E+00;1E+00;2E+00;7E+00",
        "sage: C.generator_matrix()\n[          1           0           1       a + 1]\n[          0           1           a a^2 + a + 1]\nsage: C.base_ring()\nFinite Field in a of size 2^3",
        "[1 0|1 z3 + 1]\n[0 1|z3 z3^2 + z3 + 1]\nover Finite Field in z3 of size 2^3",
        "matrix(GF(2^3, 'a'), [[1, 0, 1, 3], [0, 1, 2, 7]])",
        "G = gf([1 0 1 3; 0 1 2 7], 3);",
        "G = gf([1, 0, ...\n  1, 3 % first\n  0, 1, 2, 7], 3, 11)",
        "G = GF(2^3) array. Primitive polynomial = D^3+D+1 (11 decimal)\n\nArray elements = \n\n   1   0   1   3\n   0   1   2   7\n",
        "% GF(8)\nG =\n\n  Columns 1 through 3\n\n     1     0     1\n     0     1     2\n\n  Column 4\n\n     3\n     7\n",
        "/* GF(2^3) */\nstatic const uint8_t matrix[4][2] = {\n  {0x01, 0x00}, /* data */\n  {0x00, 0x01},\n  {0x01u, 0x02u}, // parity\n  {0x03, 0x07}\n};",
        "int w = 3;\nint matrix[4 * 2] = {\n  1, 0,\n  0, 1,\n  1, 2,\n  3, 7,\n};",
        "// GF(8)\nm := [][]byte{{1, 0}, {0, 1}, {1, 2}, {3, 7}}",
        "k=2 m=2 w=3\nLast m rows of the Generator Matrix (G^T):\n\n1 2\n3 7\n",
        r"Over $\mathbb{F}_8$, \[ G = \begin{pmatrix} 1 & 0 & 1 & \alpha^3 \\ 0 & 1 & \alpha & \alpha^{5} \end{pmatrix}. \]",
        "$\\mathbf{G} = \\left[\\begin{array}{cc|cc}\n1 & 0 & 1 & 3 \\\\[2pt]\n0 & 1 & 2 & 7 \\\\\n\\end{array}\\right]$ over $\\mathrm{GF}(8)$",
        "GF(8)\nH =\n1 2 1 0\n3 7 0 1",
        "GF(8), parity-check matrix\n1 3\n2 7\n1 0\n0 1",
        "GF(8)\nH = [1 2 1 0; 2 5 1 1; 3 7 0 1]",
        "GF(8)\nG\na0: 01 00\na1: 00 01\np0: 01 02\np1: 03 07",
    ] {
        let is_open = read::table(text).is_err_and(|problem| problem.hint.contains("MATLAB’s parity-check"));
        let answer = ReadingChoices { kind: is_open.then_some(TextKind::Generator), ..ReadingChoices::default() };
        assert_eq!(chosen(text, answer), "GF(8) a0,a1,a0.2a1,3a0.7a1", "{text}");
    }
}

#[test]
fn bytes_are_hexadecimal_where_they_look_so() {
    assert_eq!(code("01 00\n00 01\n10 2f\ne1 11"), "GF(256)? a0,a1,16a0.47a1,225a0.17a1");
    assert_eq!(code("01 00\n00 01\n10 25"), "GF(256)? a0,a1,16a0.37a1");
    assert_eq!(code("1 0\n0 1\n10 25"), "GF(256)? a0,a1,10a0.25a1");
    assert_eq!(code("1 0\n0 1\n2 5"), "GF(7)? a0,a1,2a0.5a1");
    let decimal = ReadingChoices { numbers: Some(NumberStyle::Decimal), ..ReadingChoices::default() };
    assert_eq!(chosen("01 00\n00 01\n10 12", decimal), "GF(13)? a0,a1,10a0.12a1");
}

#[test]
fn a_bit_matrix_has_a_node_for_each_block() {
    let expected = "GF(2) a0_0,a0_1,a0_0.a0_1,a0_0.a1_1:a1_0,a1_1,a1_0.a1_1,a1_0.a0_1.a1_1";
    assert_eq!(code("10 10\n01 01\n\n10 01\n01 11\n"), expected);
    assert_eq!(
        code("k=2 m=2 w=2, from GF(2^2)\n10 00\n01 00\n\n00 10\n00 01\n\n10 10\n01 01\n\n10 01\n01 11\n"),
        expected
    );
    assert_eq!(code("H =\n1101100\n1011010\n0111001"), "GF(2) a0,a1,a2,a3,a0.a1.a3,a0.a2.a3,a1.a2.a3");
    assert_eq!(chosen("100 010", kind(TextKind::ParityRows)), "GF(2) a0,a1,a2,a3,a4,a5,a0.a4");
}

#[test]
fn checks_in_an_odd_field_give_negated_parities() {
    assert_eq!(code("GF(5)\nH = [1 1 1 0; 1 -2 0 1]"), "GF(5) a0,a1,-a0-a1,-a0.2a1");
}

#[test]
fn what_the_text_leaves_open_is_asked() {
    let question = |text: &str, choices| read::code(text, &choices).table.unwrap_err().key.unwrap();
    assert_eq!(question("1 1 1 0\n1 2 0 1", ReadingChoices::default()), KIND_QUESTION);
    assert_eq!(question("1 0 1 1\n0 1 1 0", ReadingChoices::default()), KIND_QUESTION);
    assert_eq!(question("1 1 1", ReadingChoices::default()), KIND_QUESTION);
    assert_eq!(chosen("1 1 1", kind(TextKind::ParityRows)), "GF(2)? a0,a1,a2,a0.a1.a2");
    assert_eq!(question("G = [1 0 α; 0 1 α^2]", ReadingChoices::default()), "q");
    assert_eq!(question("H = [1 1 1 1; 1 2 3 4]", ReadingChoices::default()), "q");

    let tall = "1 0\n0 1\n".repeat(9);
    assert_eq!(question(&tall, ReadingChoices::default()), ROWS_QUESTION);
    let reading = read::code(&tall, &ReadingChoices { rows: Some(3), ..ReadingChoices::default() });
    assert_eq!(reading.understanding.node_sizes, [[9, 2], [6, 3], [3, 6], [2, 9]]);
    assert_eq!(
        reading.summary().unwrap(),
        "Lines 1 to 18 were read as a generator matrix, in decimal numbers: 6 nodes of 3 rows, over GF(2). The field is a guess, because the text does not name it."
    );
    assert!(
        reading.understanding.notices[0]
            .ends_with("Its first rows are an identity matrix, so it was taken as a generator matrix.")
    );
}

#[test]
fn an_empty_last_column_and_a_guessed_polynomial_are_mentioned() {
    let notices = |text: &str| read::code(text, &ReadingChoices::default()).understanding.notices.join(" ");
    assert!(notices("G =\n1,0,1,\n0,1,1,").contains("A column with nothing in it was left out."));
    assert!(!notices("G = {\n1,0,1,\n0,1,1,\n}").contains("column"));
    assert!(notices("GF(256)\nG =\n1 0 1\n0 1 2").ends_with("The lab took the usual one: GF(256) modulo 0x11d."));
    for text in ["GF(256), 0x11d\nG =\n1 0 1\n0 1 2", "GF(256)\nG =\n1 0 1\n0 1 1", "GF(4)\nG =\n1 0 1\n0 1 2"] {
        assert!(!notices(text).contains("polynomial"), "{text}");
    }
}

#[test]
fn the_record_of_a_session_says_what_its_matrix_is() {
    let checks = "GF(2)? a0,a1,a0.a1";
    assert_eq!(code(">> h = f(3)\n\nh =\n\n  1  1  1\n"), checks);
    assert_eq!(code(">>> code.G.shape\n>>> code.H\narray([[1, 1, 1]])"), checks);
    assert_eq!(
        code("sage: F = GF(8)\nsage: g = x^2 + 1\nA code over GF(2)\nsage: C.parity_check_matrix()\n[1 1 1]"),
        checks.replace('?', "")
    );
    let with_data = "The Coding Matrix:\n\n1 1\n2 7\n\nData\nD0 : 6f c1 a7\nD1 : 82 13 7f";
    assert_eq!(code(with_data), "GF(8)? a0,a1,a0.a1,2a0.7a1");
    let second = ReadingChoices { first_line: Some(5), ..ReadingChoices::default() };
    assert_eq!(chosen("G =\n1 0 1\n0 1 1\nH =\n1 1 0\n0 1 1", second), "GF(2)? a0,a0,a0");
}

#[test]
fn a_mistake_in_a_matrix_is_named_with_its_line() {
    assert_eq!(refusal("1 0 0\n0 1 0\n0 0 1\n1 1 1?"), "On line 4, “1?” is not a number.");
    assert_eq!(refusal("1 0 0\n0 1 0\n0 0 1\n1 1"), "The row on line 4 has 2 entries, and the row on line 1 has 3.");
    assert_eq!(refusal("1 0\n0 1\n1 1\n1"), "Line 4 has one entry, and the rows beside it have 2.");
    for word in ["NaN", "#N/A", "1(?)"] {
        for (line, rows) in
            [(1, ["?,0,0", "0,1,0", "0,0,1"]), (2, ["1,0,0", "?,1,0", "0,0,1"]), (3, ["1,0,0", "0,1,0", "?,0,1"])]
        {
            let message = refusal(&rows.join("\n").replace('?', word));
            assert!(
                message.starts_with(&format!("On line {line}, “")) && message.ends_with("is not a number."),
                "{message}"
            );
        }
    }
    assert_eq!(refusal("1,0,,1\n0,1,1,\n1,1,1"), "Line 1 has an empty entry.");
    assert_eq!(refusal("GF(8)\n1 0\nO 1\n1 1"), "On line 3, “O” cannot be read among powers of a letter.");
    assert_eq!(refusal("GF(5)\n1 0\n0 1\n1 7"), "On line 4, “7” is not in GF(5).");
    assert_eq!(refusal("1 0\n0 1\n1 700"), "On line 3, “700” is too large.");
    assert_eq!(refusal("1 0\n0 1\n1 0.5"), "On line 3, “0.5” is not a number.");
    assert_eq!(refusal("[[1 0 1]\n [0 1 1]\n [1 ... 1]]"), "Line 3 has dots in place of some entries.");
    assert_eq!(refusal("G =\n1 0 1\n0 1 1\nH =\n1 1 1\n1 1 1"), "This text has 2 matrices, on lines 2 and 5.");
    assert_eq!(
        refusal(&format!("1 0\n{}", "0 1\n".repeat(66))),
        "This matrix describes 67 cells, which cannot be divided into nodes."
    );
}
