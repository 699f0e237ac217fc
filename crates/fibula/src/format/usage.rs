//! What becomes of the structure that each pair of the FIB points at. docs/specification.md is made from this.

use super::Pair;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Usage {
    /// It becomes part of the model.
    Converted,
    /// The model holds its bytes. It has no position in the text or in a stream.
    Kept,
    ConvertedAndKept,
    /// Only `dump` or `info` reads it.
    Inspected,
    Ignored,
}

impl Pair {
    pub fn is_kept(self) -> bool {
        matches!(self.usage().0, Usage::Kept | Usage::ConvertedAndKept)
    }

    /// With what it holds, or why it is not needed.
    pub fn usage(self) -> (Usage, &'static str) {
        use Pair::*;
        use Usage::*;
        match self {
            Stshf => (Converted, "styles"),
            SttbfFfn => (Converted, "the font table"),
            Clx => (Converted, "where the text is"),
            PlcfBteChpx | PlcfBtePapx => (Converted, "character and paragraph formatting"),
            PlcfSed => (Converted, "sections"),
            PlcfHdd => (Converted, "headers, footers and note separators"),
            PlcffndRef | PlcffndTxt | PlcfendRef | PlcfendTxt => (Converted, "footnotes and endnotes"),
            PlcfandRef | PlcfandTxt | GrpXstAtnOwners | SttbfAtnBkmk | PlcfAtnBkf | PlcfAtnBkl | AtrdExtra => {
                (Converted, "comments, with their authors, dates and ranges")
            }
            PlcfFldMom | PlcfFldHdr | PlcfFldFtn | PlcfFldAtn | PlcfFldEdn | PlcfFldTxbx | PlcffldHdrTxbx => {
                (Converted, "the types and locks of fields")
            }
            SttbfBkmk | PlcfBkf | PlcfBkl => (Converted, "bookmarks"),
            Dop | CustomXForm => (Converted, "settings"),
            SttbfAssoc => (Converted, "the attached template and mail-merge source"),
            PlcSpaMom | PlcSpaHdr | DggInfo => (Converted, "floating shapes"),
            PlcftxbxTxt | PlcfHdrtxbxTxt => (Converted, "the stories of text boxes"),
            SttbfRMark => (Converted, "the authors of tracked changes"),
            SttbTtmbd => (Converted, "embedded fonts"),
            PlfLst | PlfLfo | SttbListNames => (Converted, "lists"),
            SttbfBkmkFactoid | PlcfBkfFactoid | PlcfBklFactoid | FactoidData => (Converted, "smart tags"),
            SttbfBkmkSdt | PlcfBkfSdt | PlcfBklSdt => (Converted, "custom XML markup"),
            SttbfBkmkProt | PlcfBkfProt | PlcfBklProt | SttbProtUser => (Converted, "editable ranges"),
            OssTheme | ColorSchemeMapping => {
                (Converted, "the theme, which Word 2007 stores here though the specification calls it unused")
            }
            StwUser => (ConvertedAndKept, "document variables, and the signature of macros"),
            Hplxsdr => (ConvertedAndKept, "the schemas of custom XML markup"),
            Cmds => (Kept, "key and toolbar customisations"),
            PrDrvr | PrEnvPort | PrEnvLand => (Kept, "the printer and its settings"),
            Pms | PmsNew | Odso => (Kept, "the mail-merge setup"),
            SttbfCaption | SttbfAutoCaption => (Kept, "caption labels"),
            RouteSlip => (Kept, "the routing slip"),
            SttbSavedBy => (Kept, "the last authors and paths"),
            SttbFnm => (Kept, "the names of linked files"),
            Plgosl | Plcosl => (Kept, "grammar checker options"),
            RmdThreading | MsoEnvelope => (Kept, "e-mail headers and threading"),
            RgDofr => (Kept, "web frames and list style records"),
            SttbfGlsy | PlcfGlsy | SttbGlsyStyle => {
                (Converted, "the AutoText entries of a template, which only .doc output has")
            }
            PlcfWkb => (Inspected, "subdocuments, which are other files"),
            PlcfTxbxBkd | PlcfTxbxHdrBkd => (Inspected, "where linked text boxes broke at the last layout"),
            Wss => (Inspected, "the last selection"),
            PlcfSpl | PlcfGram | PlcfLad | Plcffactoid | CookieData | PlcfCookieOld | Plcfcookie => {
                (Inspected, "what the proofing tools have been over, which they redo")
            }
            Plcocx => (Inspected, "an index of ActiveX controls, which their objects repeat"),
            PlcfAsumy => (Inspected, "the ranks of AutoSummary, which it redoes"),
            SttbRgtplc => (Inspected, "the gallery ids of list levels"),
            PlcfPgp => (Inspected, "HTML divisions, which only web view lays out"),
            Plcfuim | PlfguidUim => (Inspected, "data of speech and handwriting input"),
            Plrsid => (Inspected, "the ids of editing sessions"),
            SttbfBkmkFcc | PlcfBkfFcc | PlcfBklFcc | SttbfbkmkBPRepairs | PlcfbkfBPRepairs | PlcfbklBPRepairs => {
                (Inspected, "marks of the format checker and of repairs")
            }
            LastSaved => (Inspected, "when the file was saved, which is no offset"),
            PlcfPhe | PgdMotherOldOld | BkdMotherOldOld | PgdFtnOldOld | BkdFtnOldOld | PgdEdnOldOld | BkdEdnOldOld
            | PlcfBteLvc | PlcfLvcPre10 | PlcfTch | PgdMotherOld | BkdMotherOld | PgdFtnOld | BkdFtnOld | PgdEdnOld
            | BkdEdnOld | PlcfpmiOldXP | PlcfpmiNewXP | PlcfpmiMixedXP | PlcflvcOldXP | PlcflvcNewXP
            | PlcflvcMixedXP | PlcfpmiOld | PlcfpmiOldInline | PlcfpmiNew | PlcfpmiNewInline | PlcflvcOld
            | PlcflvcOldInline | PlcflvcNew | PlcflvcNewInline | PgdMother | BkdMother | AfdMother | PgdFtn
            | BkdFtn | AfdFtn | PgdEdn | BkdEdn | AfdEdn | Afd => (Ignored, "a cache"),
            DocUndoWord9 | RgbUse | Usp | Uskf | PlcupcRgbUse | PlcupcUsp | SttbfUssr | DocUndo => {
                (Ignored, "deprecated undo information")
            }
            StshfOrig | PlcPad | PlcfSea | PlcfFldMcr | Unused1 | SttbfMcr | PlcfPgdFtn | AutosaveSource | Unused2
            | Unused3 | FormFldSttbs | Unused4 | SttbfIntlFld | Mid | Unused5 | Unused6 | Unused7 | Plcfmthd
            | SttbfBkmkMoveFrom | PlcfBkfMoveFrom | PlcfBklMoveFrom | SttbfBkmkMoveTo | PlcfBkfMoveTo
            | PlcfBklMoveTo | Unused8 | Unused9 | Unused10 | SttbfBkmkArto | PlcfBkfArto | PlcfBklArto | ArtoData
            | Unused11 | Unused12 | Unused13 => (Ignored, "unused"),
        }
    }
}
