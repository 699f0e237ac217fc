//! Which sprms bear on a [`Scope`]. Without the others most runs look alike, so there are far fewer to read and show.

#[cfg(test)]
mod tests;

use super::pieces::Pieces;
use crate::base::symbol::SymbolFont;
use crate::base::{Cursor, Warnings};
use crate::format::sprm::{self, CharacterSprm, Group, ParagraphSprm, PictureSprm, Prl, TableSprm};
use crate::model::{CharFormat, Font, FontId, Styles};
use crate::read::Scope;

// The classes of sprms.
const TEXT: u8 = 1;
const MARKDOWN: u8 = 2;
/// It matters only where there is a symbol font.
const FONT: u8 = 4;
/// Raised text can read as an exponent, depending on its size.
const RAISE: u8 = 8;
const SIZE: u8 = 16;
const OTHER: u8 = 32;

/// The `ispmd`, `fSpec` and `sgc` of an opcode, which leave out only the size of its operand.
const IDENTITY: u16 = 0x1FFF;

static CLASSES: [u8; IDENTITY as usize + 1] = {
    let mut classes = [OTHER; _];
    macro_rules! class {
        ($class:ident $group:ident: $($name:ident)*) => {
            $(classes[($group::$name as u16 & IDENTITY) as usize] = $class;)*
        };
    }
    class!(TEXT CharacterSprm: CIstd CIstdPermute CDefault CPlain CMajority CMajority50 CCnf
        CFRMarkDel CFRMarkIns CWall CPropRMark CPropRMark90 CFVanish CFSdtVanish
        CFSpec CSymbol CPicLocation CFData CFOle2);
    class!(MARKDOWN CharacterSprm: CFBold CFItalic CFBoldBi CFItalicBi CFBiDi CFComplexScripts CFStrike CFDStrike CIss);
    class!(FONT CharacterSprm: CRgFtc0);
    class!(RAISE CharacterSprm: CHpsPos CHpsPosAdj CSizePos);
    class!(SIZE CharacterSprm: CHps CHpsInc CHpsInc1 CHpsNew50 CHpsMul);
    class!(TEXT ParagraphSprm: PIstd PIstdPermute PIncLvl PCnf PWall PPropRMark PPropRMark90
        POutLvl PIlfo PIlvl PAnld80 PFInTable PFTtp PItap PDtap PFInnerTableCell PFInnerTtp);
    // Rows in different frames are different tables.
    class!(TEXT ParagraphSprm: PPc PDxaAbs PDyaAbs PDxaWidth PWHeightAbs PWr PDcs PFLocked PFNoAllowOverlap
        PDxaFromText PDxaFromText10 PDyaFromText PFrameTextFlow);
    class!(MARKDOWN ParagraphSprm: PDxaLeft PDxaLeft80 PDxaLeft1 PDxaLeft180 PNest PNest80 PFBiDi PDxaRight80);
    class!(TEXT TableSprm: TDefTable TInsert TDelete TDxaCol TDxaLeft TDxaGapHalf TMerge TSplit TVertMerge
        TTableHeader TFBiDi TFBiDi90 TPc TDxaAbs TDyaAbs TIstd TTlp TCHorzBands TCVertBands TCnf);
    class!(TEXT PictureSprm: PicScale);
    classes
};

#[inline]
fn class(prl: &Prl) -> u8 {
    CLASSES[usize::from(prl.opcode & IDENTITY)]
}

/// The classes of sprms that are kept.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Sieve(u8);

impl Sieve {
    pub const KEEP_ALL: Self = Self(u8::MAX);

    /// For styles, list levels and paragraphs.
    pub fn new(scope: Scope) -> Self {
        match scope {
            Scope::Text => Self(TEXT | FONT),
            Scope::Markdown => Self(TEXT | FONT | MARKDOWN | RAISE | SIZE),
            Scope::Everything => Self::KEEP_ALL,
        }
    }

    #[inline]
    pub fn keeps(self, prl: &Prl) -> bool {
        class(prl) & self.0 != 0
    }

    /// Applies the sprms that it keeps to a state, with a warning if one is damaged.
    pub fn decode<G: Group + Default>(self, grpprl: &[u8], place: &str, warnings: &Warnings) -> G {
        let mut state = G::default();
        warnings.optional(state.apply_some(grpprl, |prl| self.keeps(prl)), place, super::formatting::COST);
        state
    }
}

/// The sieve for runs, nearly all of which set a font and a size that do not matter.
pub(super) struct RunSieve {
    usual: Sieve,
    /// For a run that is raised or in a symbol font.
    fine: Sieve,
    is_symbol: Vec<bool>,
}

impl RunSieve {
    pub const KEEP_ALL: Self = Self { usual: Sieve::KEEP_ALL, fine: Sieve::KEEP_ALL, is_symbol: Vec::new() };

    pub fn new(scope: Scope, styles: &Styles, fonts: &[Font], pieces: &Pieces) -> Self {
        if scope == Scope::Everything {
            return Self::KEEP_ALL;
        }
        let fine = Sieve::new(scope);
        let is_symbol = fonts.iter().map(|font| SymbolFont::named(&font.name).is_some()).collect();
        let mut sieve = Self { usual: Sieve(fine.0 & !(FONT | SIZE)), fine, is_symbol };
        // What lies under a run or over it can make its font or its size matter.
        let regions = styles.iter().filter_map(|(_, style)| style.table.as_ref()).flat_map(|table| &table.conditional);
        let formats = styles.iter().map(|(_, style)| &style.character).chain(regions.map(|it| &it.character));
        let mut usual = sieve.usual.0;
        for &CharFormat { font, raised, .. } in formats.chain([&styles.default_character]) {
            usual |= if font.is_some_and(|font| sieve.is_symbol(font)) { FONT } else { 0 };
            usual |= if raised.is_some_and(|raised| raised != 0) { SIZE } else { 0 };
        }
        sieve.usual = if pieces.are_modified() { fine } else { Sieve(usual & fine.0) };
        sieve
    }

    fn is_symbol(&self, font: FontId) -> bool {
        self.is_symbol.get(usize::from(font.0)) == Some(&true)
    }

    /// The sieve for a CHPX, and whether it would keep nothing of it.
    #[inline]
    pub fn of(&self, chpx: &[u8]) -> (Sieve, bool) {
        if self.usual == Sieve::KEEP_ALL {
            return (self.usual, false);
        }
        let (mut sieve, mut found) = (self.usual, 0);
        for prl in sprm::prls(chpx) {
            let Ok(prl) = prl else { return (self.fine, false) };
            let class = class(&prl);
            found |= class;
            let font = || Cursor::new(prl.operand).u16().map(FontId);
            if class == RAISE || (class == FONT && font().is_ok_and(|font| self.is_symbol(font))) {
                sieve = self.fine;
            }
        }
        (sieve, found & sieve.0 == 0)
    }
}
