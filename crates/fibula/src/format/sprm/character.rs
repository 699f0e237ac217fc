//! Character sprms (MS-DOC 2.6.1).

use super::decoration::{Brc, Brc80, ColorRef, Ico, Shd, Shd80};
use super::operand::*;
use super::revision::{PropRMark, Revision};
use super::size::{DEFAULT_SIZE, Inherited, SizePos};
use super::toggle::{Setting, ToggleOperand};
use super::{Group, Switches, Toggle, Toggles, sprms};
use crate::model::{
    Animation, BreakClear, CharFormat, Color, EastAsianLayout, EmphasisMark, FitText, FontHint, FontId, Highlight,
    Script, StyleId, TableRegion, Underline, Vocabulary,
};

sprms! {
    CharacterSprm for Character in Character;
    0x0800 CFRMarkDel: ToggleOperand => toggle(Deleted);
    0x0801 CFRMarkIns: ToggleOperand => toggle(Inserted);
    0x0802 CFFldVanish: ToggleOperand => ignored("field marks say where the instruction is");
    0x6A03 CPicLocation: U32 => note(facts.pic_location);
    0x4804 CIbstRMark: Ibst => set(inserted_by);
    0x6805 CDttmRMark: Dttm => set(inserted_at);
    0x0806 CFData: Bool8 => note(facts.is_data);
    0x4807 CIdslRMark: Raw => ignored("only says why AutoFormat made a change");
    0xEA08 CChs: Raw => ignored("the piece table says how text is encoded");
    0x6A09 CSymbol: (Ftc, U16) => note(facts.symbol);
    0x080A CFOle2: Bool8 => note(facts.is_ole);
    0x480B CIdCharType: Raw => ignored("Word 97 no longer uses it");
    0x2A0C CHighlight: Enum8<Highlight> => set(highlight);
    0x680E CObjLocation: U32 => ignored("sprmCPicLocation names the object in a saved file");
    0x2A10 CFFtcAsciSymb: Raw => ignored("Word 97 no longer uses it");
    0x0811 CFWebHidden: ToggleOperand => toggle(HiddenOnWeb);
    0x6815 CRsidProp: U32 => ignored("names an editing session");
    0x6816 CRsidText: U32 => ignored("names an editing session");
    0x6817 CRsidRMDel: U32 => ignored("names an editing session");
    0x0818 CFSpecVanish: ToggleOperand => toggle(StyleSeparator);
    0xC81A CFMathPr: Raw => ignored("aligns Office Math, which this format holds as pictures");
    0x4A30 CIstd: Istd => call(restyle);
    0xCA31 CIstdPermute: Spp => call(permute);
    0x2A32 CDefault: U8 => call(turn_off);
    0x2A33 CPlain: U8 => call(plain);
    0x2A34 CKcd: Enum8<EmphasisMark> => set(emphasis_mark);
    0x0835 CFBold: ToggleOperand => toggle(Bold);
    0x0836 CFItalic: ToggleOperand => toggle(Italic);
    0x0837 CFStrike: ToggleOperand => toggle(Strike);
    0x0838 CFOutline: ToggleOperand => toggle(Outline);
    0x0839 CFShadow: ToggleOperand => toggle(Shadow);
    0x083A CFSmallCaps: ToggleOperand => toggle(SmallCaps);
    0x083B CFCaps: ToggleOperand => toggle(Caps);
    0x083C CFVanish: ToggleOperand => toggle(Hidden);
    0x4A3D CFtcDefault: Raw => ignored("Word 97 no longer uses it");
    0x2A3E CKul: Enum8<Underline> => set(underline);
    0xEA3F CSizePos: SizePos => call(size_and_position);
    0x8840 CDxaSpace: Xas => set(spacing);
    0x4A41 CLid: Lid => set(language);
    0x2A42 CIco: Ico => set(color);
    0x4A43 CHps: U16 => set(size);
    0x2A44 CHpsInc: I8 => call(step_size);
    0x4845 CHpsPos: I16 => set(raised);
    0x2A46 CHpsPosAdj: I8 => call(raise_and_adjust);
    0xCA47 CMajority: Raw => call(majority);
    0x2A48 CIss: Enum8<Script> => set(script);
    0xCA49 CHpsNew50: U16 => set(size);
    0xCA4A CHpsInc1: I16 => call(add_size);
    0x484B CHpsKern: U16 => set(kerning);
    0xCA4C CMajority50: Raw => call(majority);
    0x4A4D CHpsMul: I16 => call(grow_size);
    0x484E CHresi: Raw => ignored("respells a word only where a line breaks in it");
    0x4A4F CRgFtc0: Ftc => set(font);
    0x4A50 CRgFtc1: Ftc => set(font_east_asian);
    0x4A51 CRgFtc2: Ftc => set(font_other);
    0x4852 CCharScale: U16 => set(scale);
    0x2A53 CFDStrike: ToggleOperand => toggle(DoubleStrike);
    0x0854 CFImprint: ToggleOperand => toggle(Imprint);
    0x0855 CFSpec: ToggleOperand => toggle(Special);
    0x0856 CFObj: Bool8 => ignored("goes with sprmCFOle2");
    0xCA57 CPropRMark90: PropRMark => note(revision.mark);
    0x0858 CFEmboss: ToggleOperand => toggle(Emboss);
    0x2859 CSfxText: Enum8<Animation> => set(animation);
    0x085A CFBiDi: ToggleOperand => toggle(RightToLeft);
    0x085B CFDiacColor: Raw => ignored("text has one colour, whatever its script");
    0x085C CFBoldBi: ToggleOperand => toggle(BoldComplex);
    0x085D CFItalicBi: ToggleOperand => toggle(ItalicComplex);
    0x4A5E CFtcBi: Ftc => set(font_complex);
    0x485F CLidBi: Lid => set(language_complex);
    0x4A60 CIcoBi: Raw => ignored("text has one colour, whatever its script");
    0x4A61 CHpsBi: U16 => set(size_complex);
    0xCA62 CDispFldRMark: Raw => ignored("the number that a LISTNUM field had is counted again");
    0x4863 CIbstRMarkDel: Ibst => set(deleted_by);
    0x6864 CDttmRMarkDel: Dttm => set(deleted_at);
    0x6865 CBrc80: Brc80 => set(border);
    0x4866 CShd80: Shd80 => set(shading);
    0x4867 CIdslRMarkDel: Raw => ignored("only says why AutoFormat made a change");
    0x0868 CFUsePgsuSettings: ToggleOperand => toggle(SnapToGrid);
    0x486B CCpg: Raw => ignored("the piece table says how text is encoded");
    0x486D CRgLid0_80: Lid => set(language);
    0x486E CRgLid1_80: Lid => set(language_east_asian);
    0x286F CIdctHint: IdctHint => set(font_hint);
    0x6870 CCv: ColorRef => set(color);
    0xCA71 CShd: Shd => set(shading);
    0xCA72 CBrc: Brc => set(border);
    0x4873 CRgLid0: Lid => set(language);
    0x4874 CRgLid1: Lid => set(language_east_asian);
    0x0875 CFNoProof: ToggleOperand => toggle(NoProofing);
    0xCA76 CFitText: FitTextOperand => set(fit_text);
    0x6877 CCvUl: ColorRef => set(underline_color);
    0xCA78 CFELayout: FarEastLayout => set(east_asian_layout);
    0x2879 CLbcCRJ: Enum8<BreakClear> => note(facts.break_clear);
    0x287D CFBoldPresent: Raw => ignored("the toggle itself says whether it is set");
    0x287E CFItalicPresent: Raw => ignored("the toggle itself says whether it is set");
    0x0882 CFComplexScripts: ToggleOperand => toggle(ComplexScript);
    0x2A83 CWall: Bool8 => call(wall);
    0xCA85 CCnf: Cnf => call(condition);
    0x2A86 CNeedFontFixup: U8 => ignored("asks Word to look for a font again");
    0x6887 CPbiIBullet: U32 => note(bullet_place);
    0x4888 CPbiGrf: PbiGrf => note(has_picture_bullet);
    0xCA89 CPropRMark: PropRMark => note(revision.mark);
    0x2A90 CFSdtVanish: Bool8 => note(facts.is_sdt_hidden);
}

pub(super) const F_TNY: u16 = 0x0001;
pub(super) const F_WARICHU: u16 = 0x0002;
pub(super) const I_WARICHU_BRACKET: u16 = 0x0700;
pub(super) const F_TNY_COMPRESS: u16 = 0x1000;
pub(super) const F_PIC_BULLET: u16 = 0x0001;

codecs! {
    PbiGrf -> bool: |cursor| cursor.u16()? & F_PIC_BULLET != 0;
    IdctHint -> Option<FontHint>: |cursor| FontHint::from_code(cursor.u8()?.into());
    FitTextOperand -> Option<FitText>: |cursor| {
        Some(FitText { width: cursor.i32()?, id: cursor.i32()? }).filter(|fit| fit.width != 0)
    };
    FarEastLayout -> EastAsianLayout: |cursor| {
        let ufel = cursor.u16()?;
        EastAsianLayout {
            id: cursor.i32()?,
            two_lines_in_one: ufel & F_WARICHU != 0,
            brackets: vocabulary(bits(ufel, I_WARICHU_BRACKET)),
            horizontal_in_vertical: ufel & F_TNY != 0,
            compressed: ufel & F_TNY_COMPRESS != 0,
        }
    };
}

/// What a special character stands for. The model has content for it, and no formatting.
#[derive(Clone, Copy, Debug, Default)]
pub struct CharacterFacts {
    pub pic_location: Option<u32>,
    pub is_data: bool,
    pub is_ole: bool,
    pub symbol: Option<(FontId, u16)>,
    pub break_clear: BreakClear,
    pub is_sdt_hidden: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Character {
    /// Without its toggles.
    pub format: CharFormat,
    pub toggles: Toggles,
    pub facts: CharacterFacts,
    /// In a table style, a grpprl for each region.
    pub conditions: Vec<(TableRegion, Vec<u8>)>,
    /// Whether a sprm worked from `inherited`, which is only worth looking up then.
    pub needs_inherited: bool,
    pub(super) inherited: Inherited,
    bullet_place: Option<u32>,
    has_picture_bullet: bool,
    revision: Revision<Self>,
}

impl Character {
    pub fn inheriting(inherited: Inherited) -> Self {
        Self { inherited, ..Self::default() }
    }

    /// Which of the bullet pictures stands for the label.
    pub fn picture_bullet(&self) -> Option<usize> {
        self.bullet_place.filter(|_| self.has_picture_bullet).map(|place| place as usize)
    }

    /// The format, once `settle` has stored the toggles in it and in the format before any tracked change.
    pub fn finish(self, settle: &mut impl FnMut(Toggles, &mut CharFormat)) -> CharFormat {
        let mut format = self.format;
        settle(self.toggles, &mut format);
        format.change = self.revision.finish(|before| before.finish(settle));
        format
    }

    fn restyle(&mut self, style: StyleId) {
        use Toggle::*;
        const KEPT: Switches = Switches::of(&[Deleted, Inserted, RightToLeft, ComplexScript, Special, HiddenOnWeb]);
        self.toggles = self.toggles.only(KEPT);
        let CharFormat { inserted_by, inserted_at, deleted_by, deleted_at, font_hint, highlight, .. } = self.format;
        self.format = CharFormat {
            style: Some(style).filter(|&style| style != StyleId::DEFAULT_PARAGRAPH_FONT),
            inserted_by,
            inserted_at,
            deleted_by,
            deleted_at,
            font_hint,
            highlight,
            ..CharFormat::default()
        };
    }

    fn plain(&mut self, _: u8) {
        self.restyle(StyleId::DEFAULT_PARAGRAPH_FONT);
    }

    fn turn_off(&mut self, _: u8) {
        use Toggle::*;
        for toggle in [Bold, Italic, Outline, Strike, Shadow, SmallCaps, Caps, Hidden] {
            self.toggles.set(toggle, Setting::Off);
        }
        (self.format.underline, self.format.color) = (Some(Underline::None), Some(Color::default()));
    }

    fn permute(&mut self, permutation: Permutation) {
        if let Some(style) = permutation.of(self.format.style.unwrap_or(StyleId::DEFAULT_PARAGRAPH_FONT)) {
            self.format.style = Some(style).filter(|&style| style != StyleId::DEFAULT_PARAGRAPH_FONT);
        }
    }

    /// Gives back to the paragraph style whatever is as `grpprl` has it.
    fn majority(&mut self, grpprl: Vec<u8>) {
        let mut majority = Self::default();
        (majority.format.size, majority.format.size_complex) = (Some(DEFAULT_SIZE), Some(DEFAULT_SIZE));
        if self.format.style.is_some() || majority.apply(&grpprl).is_err() {
            return;
        }
        let differing = self.toggles.over(Switches::DEFAULT).xor(majority.toggles.over(Switches::DEFAULT));
        self.toggles = self.toggles.without(Switches::INVERTING.xor(differing.and(Switches::INVERTING)));
        macro_rules! reset {
            ($($field:ident)*) => {$(
                if self.format.$field.unwrap_or_default() == majority.format.$field.unwrap_or_default() {
                    self.format.$field = None;
                }
            )*};
        }
        reset!(font font_east_asian font_other font_complex size size_complex raised script emphasis_mark underline);
        reset!(spacing color animation language language_east_asian language_complex);
    }

    fn wall(&mut self, is_up: bool) {
        Revision::wall(self, |state| &mut state.revision, is_up);
    }

    fn condition(&mut self, condition: (TableRegion, Vec<u8>)) {
        self.conditions.push(condition);
    }
}
