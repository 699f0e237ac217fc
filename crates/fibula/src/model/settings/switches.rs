//! The settings that are either on or off.

use crate::model::define::json_string;

/// An enum whose variants have the names of ECMA-376, and sort in the order of its schema.
macro_rules! switches {
    ($(#[$meta:meta])* $name:ident { $($variant:ident $text:literal,)* }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum $name {
            $($variant,)*
        }

        impl $name {
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $text,)*
                }
            }
        }

        json_string!($name, |value| value.name(), { "type": "string", "enum": Vec::from([$($text),*]) });
    };
}

switches! {
    /// A setting that is on or off (ECMA-376 part 1, 17.15.1).
    Switch {
        RemovePersonalInformation "removePersonalInformation", RemoveDateAndTime "removeDateAndTime",
        DoNotDisplayPageBoundaries "doNotDisplayPageBoundaries", DisplayBackgroundShape "displayBackgroundShape",
        PrintFormsData "printFormsData", EmbedTrueTypeFonts "embedTrueTypeFonts", EmbedSystemFonts "embedSystemFonts",
        SaveSubsetFonts "saveSubsetFonts", SaveFormsData "saveFormsData", MirrorMargins "mirrorMargins",
        AlignBordersAndEdges "alignBordersAndEdges", BordersDoNotSurroundHeader "bordersDoNotSurroundHeader",
        BordersDoNotSurroundFooter "bordersDoNotSurroundFooter", GutterAtTop "gutterAtTop",
        HideSpellingErrors "hideSpellingErrors", HideGrammaticalErrors "hideGrammaticalErrors", LinkStyles "linkStyles",
        TrackRevisions "trackRevisions", DoNotTrackMoves "doNotTrackMoves", DoNotTrackFormatting "doNotTrackFormatting",
        AutoFormatOverride "autoFormatOverride", StyleLockTheme "styleLockTheme", StyleLockQfSet "styleLockQFSet",
        AutoHyphenation "autoHyphenation", DoNotHyphenateCaps "doNotHyphenateCaps", ShowEnvelope "showEnvelope",
        BookFoldRevPrinting "bookFoldRevPrinting", BookFoldPrinting "bookFoldPrinting",
        DoNotUseMarginsForDrawingGridOrigin "doNotUseMarginsForDrawingGridOrigin",
        DoNotShadeFormData "doNotShadeFormData", NoPunctuationKerning "noPunctuationKerning",
        PrintTwoOnOne "printTwoOnOne", StrictFirstAndLastChars "strictFirstAndLastChars",
        DoNotValidateAgainstSchema "doNotValidateAgainstSchema", SaveInvalidXml "saveInvalidXml",
        IgnoreMixedContent "ignoreMixedContent", AlwaysShowPlaceholderText "alwaysShowPlaceholderText",
        DoNotDemarcateInvalidXml "doNotDemarcateInvalidXml", SaveXmlDataOnly "saveXmlDataOnly",
        UseXsltWhenSaving "useXSLTWhenSaving", AlwaysMergeEmptyNamespace "alwaysMergeEmptyNamespace",
        DoNotIncludeSubdocsInStats "doNotIncludeSubdocsInStats", DoNotAutoCompressPictures "doNotAutoCompressPictures",
        DoNotEmbedSmartTags "doNotEmbedSmartTags",
    }
}

switches! {
    /// A way to lay out text as some other program or version does (ECMA-376 part 1, 17.15.3, and part 4, 14.8.3).
    Compatibility {
        UseSingleBorderforContiguousCells "useSingleBorderforContiguousCells", WpJustification "wpJustification",
        NoTabHangInd "noTabHangInd", NoLeading "noLeading", SpaceForUl "spaceForUL", NoColumnBalance "noColumnBalance",
        BalanceSingleByteDoubleByteWidth "balanceSingleByteDoubleByteWidth", NoExtraLineSpacing "noExtraLineSpacing",
        DoNotLeaveBackslashAlone "doNotLeaveBackslashAlone", UlTrailSpace "ulTrailSpace",
        DoNotExpandShiftReturn "doNotExpandShiftReturn", SpacingInWholePoints "spacingInWholePoints",
        LineWrapLikeWord6 "lineWrapLikeWord6", PrintBodyTextBeforeHeader "printBodyTextBeforeHeader",
        PrintColBlack "printColBlack", WpSpaceWidth "wpSpaceWidth", ShowBreaksInFrames "showBreaksInFrames",
        SubFontBySize "subFontBySize", SuppressBottomSpacing "suppressBottomSpacing",
        SuppressTopSpacing "suppressTopSpacing", SuppressSpacingAtTopOfPage "suppressSpacingAtTopOfPage",
        SuppressTopSpacingWp "suppressTopSpacingWP", SuppressSpBfAfterPgBrk "suppressSpBfAfterPgBrk",
        SwapBordersFacingPages "swapBordersFacingPages", ConvMailMergeEsc "convMailMergeEsc",
        TruncateFontHeightsLikeWp6 "truncateFontHeightsLikeWP6", MwSmallCaps "mwSmallCaps",
        UsePrinterMetrics "usePrinterMetrics", DoNotSuppressParagraphBorders "doNotSuppressParagraphBorders",
        WrapTrailSpaces "wrapTrailSpaces", FootnoteLayoutLikeWW8 "footnoteLayoutLikeWW8",
        ShapeLayoutLikeWw8 "shapeLayoutLikeWW8", AlignTablesRowByRow "alignTablesRowByRow",
        ForgetLastTabAlignment "forgetLastTabAlignment", AdjustLineHeightInTable "adjustLineHeightInTable",
        AutoSpaceLikeWord95 "autoSpaceLikeWord95", NoSpaceRaiseLower "noSpaceRaiseLower",
        DoNotUseHtmlParagraphAutoSpacing "doNotUseHTMLParagraphAutoSpacing", LayoutRawTableWidth "layoutRawTableWidth",
        LayoutTableRowsApart "layoutTableRowsApart", UseWord97LineBreakRules "useWord97LineBreakRules",
        DoNotBreakWrappedTables "doNotBreakWrappedTables", DoNotSnapToGridInCell "doNotSnapToGridInCell",
        SelectFldWithFirstOrLastChar "selectFldWithFirstOrLastChar", ApplyBreakingRules "applyBreakingRules",
        DoNotWrapTextWithPunct "doNotWrapTextWithPunct", DoNotUseEastAsianBreakRules "doNotUseEastAsianBreakRules",
        UseWord2002TableStyleRules "useWord2002TableStyleRules", GrowAutofit "growAutofit",
        UseNormalStyleForList "useNormalStyleForList",
        DoNotUseIndentAsNumberingTabStop "doNotUseIndentAsNumberingTabStop",
        UseAltKinsokuLineBreakRules "useAltKinsokuLineBreakRules",
        AllowSpaceOfSameStyleInTable "allowSpaceOfSameStyleInTable",
        DoNotSuppressIndentation "doNotSuppressIndentation",
        DoNotAutofitConstrainedTables "doNotAutofitConstrainedTables",
        AutofitToFirstFixedWidthCell "autofitToFirstFixedWidthCell", UnderlineTabInNumList "underlineTabInNumList",
        DisplayHangulFixedWidth "displayHangulFixedWidth", SplitPgBreakAndParaMark "splitPgBreakAndParaMark",
        DoNotVertAlignCellWithSp "doNotVertAlignCellWithSp",
        DoNotBreakConstrainedForcedTable "doNotBreakConstrainedForcedTable",
        DoNotVertAlignInTxbx "doNotVertAlignInTxbx", UseAnsiKerningPairs "useAnsiKerningPairs",
        CachedColBalance "cachedColBalance",
    }
}
