//! The offset-and-size pairs of the FIB (MS-DOC 2.5.6 to 2.5.10).

macro_rules! pairs {
    ($($name:ident)*) => {
        /// A pair, named as its `fc` field is. The unused ones are numbered through all versions.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Pair {
            $($name,)*
        }

        impl Pair {
            /// In the order of the file.
            pub const ALL: &[Self] = &[$(Self::$name,)*];
        }
    };
}

pairs! {
    StshfOrig Stshf PlcffndRef PlcffndTxt PlcfandRef PlcfandTxt PlcfSed PlcPad PlcfPhe SttbfGlsy PlcfGlsy PlcfHdd
    PlcfBteChpx PlcfBtePapx PlcfSea SttbfFfn PlcfFldMom PlcfFldHdr PlcfFldFtn PlcfFldAtn PlcfFldMcr SttbfBkmk PlcfBkf
    PlcfBkl Cmds Unused1 SttbfMcr PrDrvr PrEnvPort PrEnvLand Wss Dop SttbfAssoc Clx PlcfPgdFtn AutosaveSource
    GrpXstAtnOwners SttbfAtnBkmk Unused2 Unused3 PlcSpaMom PlcSpaHdr PlcfAtnBkf PlcfAtnBkl Pms FormFldSttbs PlcfendRef
    PlcfendTxt PlcfFldEdn Unused4 DggInfo SttbfRMark SttbfCaption SttbfAutoCaption PlcfWkb PlcfSpl PlcftxbxTxt
    PlcfFldTxbx PlcfHdrtxbxTxt PlcffldHdrTxbx StwUser SttbTtmbd CookieData PgdMotherOldOld BkdMotherOldOld PgdFtnOldOld
    BkdFtnOldOld PgdEdnOldOld BkdEdnOldOld SttbfIntlFld RouteSlip SttbSavedBy SttbFnm PlfLst PlfLfo PlcfTxbxBkd
    PlcfTxbxHdrBkd DocUndoWord9 RgbUse Usp Uskf PlcupcRgbUse PlcupcUsp SttbGlsyStyle Plgosl Plcocx PlcfBteLvc LastSaved
    PlcfLvcPre10 PlcfAsumy PlcfGram SttbListNames SttbfUssr PlcfTch RmdThreading Mid SttbRgtplc MsoEnvelope PlcfLad
    RgDofr Plcosl PlcfCookieOld PgdMotherOld BkdMotherOld PgdFtnOld BkdFtnOld PgdEdnOld BkdEdnOld Unused5 PlcfPgp
    Plcfuim PlfguidUim AtrdExtra Plrsid SttbfBkmkFactoid PlcfBkfFactoid Plcfcookie PlcfBklFactoid FactoidData DocUndo
    SttbfBkmkFcc PlcfBkfFcc PlcfBklFcc SttbfbkmkBPRepairs PlcfbkfBPRepairs PlcfbklBPRepairs PmsNew Odso PlcfpmiOldXP
    PlcfpmiNewXP PlcfpmiMixedXP Unused6 Plcffactoid PlcflvcOldXP PlcflvcNewXP PlcflvcMixedXP Hplxsdr SttbfBkmkSdt
    PlcfBkfSdt PlcfBklSdt CustomXForm SttbfBkmkProt PlcfBkfProt PlcfBklProt SttbProtUser Unused7 PlcfpmiOld
    PlcfpmiOldInline PlcfpmiNew PlcfpmiNewInline PlcflvcOld PlcflvcOldInline PlcflvcNew PlcflvcNewInline PgdMother
    BkdMother AfdMother PgdFtn BkdFtn AfdFtn PgdEdn BkdEdn AfdEdn Afd Plcfmthd SttbfBkmkMoveFrom PlcfBkfMoveFrom
    PlcfBklMoveFrom SttbfBkmkMoveTo PlcfBkfMoveTo PlcfBklMoveTo Unused8 Unused9 Unused10 SttbfBkmkArto PlcfBkfArto
    PlcfBklArto ArtoData Unused11 Unused12 Unused13 OssTheme ColorSchemeMapping
}
