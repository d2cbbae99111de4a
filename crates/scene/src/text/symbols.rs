//! Mathematical characters, and their commands in LaTeX. Where two commands give one character, the first is written.

const TABLE: &str = "αalpha βbeta γgamma δdelta εvarepsilon εepsilon ζzeta ηeta θtheta κkappa λlambda μmu νnu ξxi πpi ρrho \
σsigma τtau φvarphi φphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΠPi Πprod ΣSigma Σsum ΦPhi ΩOmega ℓell ·cdot ×times \
±pm ≤leq ≤le ≥geq ≥ge ≠neq ≠ne ≡equiv ≈approx ∈in ∉notin ⊂subset ⊆subseteq ∪cup ∩cap ∖setminus ⊕oplus ⊗otimes →rightarrow →to \
←leftarrow ↔leftrightarrow ⇒Rightarrow ↦mapsto ⋯cdots …ldots …dots ⋮vdots ⊥perp ∘circ ∞infty ⌊lfloor ⌋rfloor ⌈lceil ⌉rceil \
∀forall ∃exists ∣mid ⟨langle ⟩rangle ∅emptyset ⇒implies ⇔Leftrightarrow ⇔iff □square ■blacksquare ∎blacksquare \
⊤top ∼sim ∧wedge ∧land ∨vee ∨lor ¬neg √surd ∗ast ⊃supset ⊇supseteq ∤nmid ≅cong ≪ll ≫gg";

fn entries() -> impl Iterator<Item = (char, &'static str)> {
    TABLE.split(' ').filter_map(|entry| entry.chars().next().map(|symbol| (symbol, &entry[symbol.len_utf8()..])))
}

/// The character that a command, without its backslash, stands for.
pub fn symbol(command: &str) -> Option<char> {
    entries().find(|entry| entry.1 == command).map(|entry| entry.0)
}

/// The command for a character, without its backslash.
pub fn command(symbol: char) -> Option<&'static str> {
    entries().find(|entry| entry.0 == symbol).map(|entry| entry.1)
}

/// Commands that change a letter's alphabet, with the code of the A of each and its number of letters.
const ALPHABETS: [(&str, u32, usize); 3] = [("mathbf", 0x1d400, 52), ("mathcal", 0x1d4d0, 26), ("mathbb", 0x1d538, 26)];
/// The double-struck letters that Unicode keeps elsewhere.
const OLDER: [(char, char); 7] = [('C', 'ℂ'), ('H', 'ℍ'), ('N', 'ℕ'), ('P', 'ℙ'), ('Q', 'ℚ'), ('R', 'ℝ'), ('Z', 'ℤ')];

fn letters() -> impl Iterator<Item = (&'static str, char, char)> {
    ALPHABETS.into_iter().flat_map(|(command, first, count)| {
        ('A'..='Z').chain('a'..='z').take(count).zip(first..).filter_map(move |(plain, code)| {
            let older = OLDER.iter().find(|(own, _)| *own == plain && command == "mathbb");
            Some((command, plain, older.map_or(char::from_u32(code), |(_, letter)| Some(*letter))?))
        })
    })
}

/// A letter in the alphabet of a command such as `mathbb`, if that has it.
pub fn styled(command: &str, plain: char) -> Option<char> {
    letters().find(|letter| (letter.0, letter.1) == (command, plain)).map(|letter| letter.2)
}

/// The command and the plain letter that give such a letter.
pub fn unstyled(styled: char) -> Option<(&'static str, char)> {
    letters().find(|letter| letter.2 == styled).map(|letter| (letter.0, letter.1))
}
