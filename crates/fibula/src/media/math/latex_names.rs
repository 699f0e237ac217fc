//! How LaTeX spells the characters that it does not take as they are.

/// Each character is followed by the name of its command.
const COMMANDS: &str = "\
    αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ϑvartheta ιiota κkappa λlambda μmu µmu \
    νnu ξxi πpi ϖvarpi ρrho ϱvarrho σsigma ςvarsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega ΓGamma ΔDelta \
    ∆Delta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ϒUpsilon ΦPhi ΨPsi ΩOmega ΩOmega {lbrace }rbrace |vert ‖Vert \
    <lt >gt *ast ∗ast ~sim \\backslash ⟨langle ⟩rangle ⌊lfloor ⌋rfloor ⌈lceil ⌉rceil ±pm ∓mp ×times ÷div ⋅cdot \
    ·cdot •bullet ∙bullet ∘circ ⊕oplus ⊗otimes ⊙odot ∧wedge ∨vee ¬neg ∩cap ∪cup ∖setminus ≤le ≥ge ≠ne ≈approx \
    ≡equiv ∼sim ≃simeq ≅cong ≐doteq ≜triangleq ∝propto ≪ll ≫gg ≺prec ≻succ ⊲triangleleft ⊳triangleright ∈in \
    ∉notin ∋ni ⊂subset ⊃supset ⊆subseteq ⊇supseteq ⊥perp ∥parallel ∣mid ∠angle △triangle □square ◊lozenge \
    ⋄diamond →to ←leftarrow ↔leftrightarrow ↑uparrow ↓downarrow ↕updownarrow ⇒Rightarrow ⇐Leftarrow \
    ⇔Leftrightarrow ⇑Uparrow ⇓Downarrow ↦mapsto ⇄rightleftarrows ⇌rightleftharpoons ↗nearrow ↘searrow ∞infty \
    ∂partial ∇nabla ∀forall ∃exists ∅emptyset ∴therefore ∵because ℏhbar ℓell ℘wp ℜRe ℑIm ℵaleph †dagger …ldots \
    ⋯cdots ⋮vdots ⋱ddots √surd ∑sum ∏prod ∐coprod ⋃bigcup ⋂bigcap ∫int ∬iint ∭iiint ∮oint ∯oiint ∰oiiint \
    ‵backprime ⌢frown ⌣smile";

/// Greek letters without a command, and the Latin ones that look the same.
const LOOKALIKES: (&str, &str) = ("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo");

/// The name of its command.
pub fn command(character: char) -> Option<&'static str> {
    if character.is_ascii_alphanumeric() {
        return None;
    }
    COMMANDS.split(' ').find_map(|entry| entry.strip_prefix(character))
}

pub fn latin_lookalike(letter: char) -> Option<char> {
    LOOKALIKES.0.chars().zip(LOOKALIKES.1.chars()).find(|pair| pair.0 == letter).map(|pair| pair.1)
}

/// What takes more than one command.
pub fn phrase(character: char) -> Option<&'static str> {
    Some(match character {
        '−' => "-",
        '′' => "'",
        '″' => "\'\'",
        '‴' => "\'\'\'",
        '°' => r"{}^{\circ}",
        '^' => r"\hat{}",
        '⊄' => r"\not\subset ",
        'ℂ' => r"\mathbb{C}",
        'ℕ' => r"\mathbb{N}",
        'ℚ' => r"\mathbb{Q}",
        'ℝ' => r"\mathbb{R}",
        'ℤ' => r"\mathbb{Z}",
        '%' => r"\%",
        '#' => r"\#",
        '&' => r"\&",
        '$' => r"\$",
        '_' => r"\_",
        '`' => r"\backprime ",
        _ => return None,
    })
}
