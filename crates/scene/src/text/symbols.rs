//! Mathematical characters, and their commands in LaTeX. Where two commands give one character, the first is written.

const TABLE: &str = "αalpha βbeta γgamma δdelta εvarepsilon εepsilon ζzeta ηeta θtheta κkappa λlambda μmu νnu ξxi πpi ρrho \
σsigma τtau φvarphi φphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΠPi Πprod ΣSigma Σsum ΦPhi ΩOmega ℓell ·cdot ×times \
±pm ≤leq ≤le ≥geq ≥ge ≠neq ≠ne ≡equiv ≈approx ∈in ∉notin ⊂subset ⊆subseteq ∪cup ∩cap ∖setminus ⊕oplus ⊗otimes →rightarrow →to \
←leftarrow ↔leftrightarrow ⇒Rightarrow ↦mapsto ⋯cdots …ldots …dots ⋮vdots ⊥perp ∘circ ∞infty ⌊lfloor ⌋rfloor ⌈lceil ⌉rceil \
∀forall ∃exists ∣mid";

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
