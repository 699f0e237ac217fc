//! The outlines of the built-in shapes, in the path and formula language of VML (ECMA-376 part 4, 19.1.2).

mod ornaments;

use crate::model::ShapeType;

/// The width and height of the space that outlines are drawn in.
pub const SIZE: i32 = 21600;

/// The formulas `@0` to `@9` of every shape that has adjust values.
const COMMON: &str = "val #0;val #1;val #2;val #3;sum width 0 #0;sum height 0 #1;sum height 0 #0;sum width 0 #2;sum width 0 #3;prod #0 1 2";

/// `@10` and `@11`, `@12` and `@13` are the corners of the text area inside corners of radius `#0`.
const ROUNDED: &str = "prod #0 2929 10000;val @10;sum width 0 @10;sum height 0 @10";
/// The points of a callout's wedge. Each stays on its edge unless the tip is in its eighth of the plane.
const WEDGE: &str = "sum 10800 0 #0;sum 10800 0 #1;abs @10;abs @11;sum @12 0 @13;\
    if @10 3600 12600;sum @15 5400 0;if @11 3600 12600;sum @17 5400 0;\
    if @14 #0 0;min @19 0;sum 0 0 @20;if @21 #1 @17;\
    max @19 21600;sum @23 0 21600;if @24 #1 @17;\
    if @14 0 #1;min @26 0;sum 0 0 @27;if @28 #0 @15;max @26 21600;sum @30 0 21600;if @31 #0 @15";
const LATER_ADJUST_VALUES: &str = "val #4;val #5;val #6;val #7";
/// The point of the circle at the angle `#0`, and its mirror images.
const ARCH: &str = "cos 10800 #0;sum 10800 @10 0;sin 10800 #0;sum 10800 @12 0;sum 10800 0 @10;sum 10800 0 @12";
const BRACE: &str = "sum #1 0 #0;sum #1 #0 0";
const BOX: &str = "m0,0l0,21600,21600,21600,21600,0xe";
const IN_CIRCLE: &str = "3163,3163,18437,18437";

macro_rules! circle {
    ($rest:literal) => {
        concat!("m10800,0qx0,10800,10800,21600,21600,10800,10800,0x", $rest)
    };
}

/// An outline. `#n` is an adjust value and `@n` the result of a formula.
#[derive(Clone, Copy, Debug)]
pub struct Preset {
    /// The default adjust values, with commas between them.
    pub adjust: &'static str,
    pub path: &'static str,
    /// Left, top, right and bottom. Empty when text may fill the shape.
    pub text_area: &'static str,
    own_formulas: &'static str,
}

impl Preset {
    /// Each can use those before it.
    pub fn formulas(&self) -> impl Iterator<Item = &'static str> {
        let common = if self.adjust.is_empty() { "" } else { COMMON };
        common.split_terminator(';').chain(self.own_formulas.split_terminator(';'))
    }
}

/// Whether its corners keep their form when it is stretched from its centre.
pub fn stretches_at_center(kind: ShapeType) -> bool {
    use ShapeType::*;
    matches!(kind, RoundRectangle | Octagon | Plus | Plaque | Cube | Bevel | FlowChartAlternateProcess)
        || matches!(kind, BracketPair | VerticalScroll | HorizontalScroll)
}

/// Whether it is a line, which has no fill unless it asks for one.
pub fn is_open(kind: ShapeType) -> bool {
    use ShapeType::*;
    (StraightConnector1..=CurvedConnector5).contains(&kind)
        || (LeftBracket..=RightBrace).contains(&kind)
        || matches!(kind, Line | Arc | BracketPair | BracePair)
}

/// Whether its path is the lines that WordArt runs along or between.
pub fn is_word_art(kind: ShapeType) -> bool {
    use ShapeType::*;
    (TextPlainText..=TextCanDown).contains(&kind) || (TextSimple..=TextOnRing).contains(&kind)
}

#[rustfmt::skip]
pub fn preset(kind: ShapeType) -> Option<Preset> {
    use ShapeType::*;
    let (adjust, path, text_area, own_formulas) = match kind {
        Rectangle | TextBox | PictureFrame | HostControl | FlowChartProcess => ("", BOX, "", ""),
        RoundRectangle | FlowChartAlternateProcess => (if kind == RoundRectangle { "3600" } else { "2700" },
            "m@0,0qx0,@0l0,@6qy@0,21600l@4,21600qx21600,@6l21600,@0qy@4,0xe", "@10,@11,@12,@13", ROUNDED),
        Ellipse | FlowChartConnector => ("", circle!("e"), IN_CIRCLE, ""),
        Diamond | FlowChartDecision => ("", "m10800,0l0,10800,10800,21600,21600,10800xe", "5400,5400,16200,16200", ""),
        IsoscelesTriangle => ("10800", "m@0,0l0,21600,21600,21600xe", "@9,10800,@10,18000", "sum @9 10800 0"),
        RightTriangle => ("", "m0,0l0,21600,21600,21600xe", "1800,12600,12600,19800", ""),
        Parallelogram => ("5400", "m@0,0l0,21600,@4,21600,21600,0xe", "@9,1800,@10,19800", "sum width 0 @9"),
        Trapezoid => ("5400", "m0,0l@0,21600,@4,21600,21600,0xe", "@9,1800,@10,19800", "sum width 0 @9"),
        Hexagon => ("5400", "m@0,0l0,10800,@0,21600,@4,21600,21600,10800,@4,0xe", "3600,3600,18000,18000", ""),
        Octagon => ("6326", "m@0,0l0,@0,0,@6,@0,21600,@4,21600,21600,@6,21600,@0,@4,0xe", "@10,@11,@12,@13", ROUNDED),
        Plus => ("5400", "m@0,0l@0,@0,0,@0,0,@6,@0,@6,@0,21600,@4,21600,@4,@6,21600,@6,21600,@0,@4,@0,@4,0xe",
            "@0,@0,@4,@6", ""),
        Star => ("", "m10800,0l8250,8250,0,8250,6675,13350,4125,21600,10800,16500,17475,21600,14925,13350,21600,8250,\
            13350,8250xe", "6675,8250,14925,16500", ""),
        Pentagon => ("", "m10800,0l0,8250,4125,21600,17475,21600,21600,8250xe", "4125,5100,17475,21600", ""),
        Plaque => ("3600", "m@0,0qy0,@0l0,@6qx@0,21600l@4,21600qy21600,@6l21600,@0qx@4,0xe", "@0,@0,@4,@6", ""),
        Cube => ("5400", "m@0,0l0,@0,0,21600,@4,21600,21600,@6,21600,0xem0,@0nfl@4,@0,21600,0em@4,@0nfl@4,21600e",
            "0,@0,@4,21600", ""),
        Bevel => ("2700", "m0,0l0,21600,21600,21600,21600,0xem@0,@0nfl@0,@6,@4,@6,@4,@0xm0,0l@0,@0m0,21600l@0,@6\
            m21600,21600l@4,@6m21600,0l@4,@0e", "@0,@0,@4,@6", ""),
        Can => ("5400", "m10800,0qx0,@9l0,@10qy10800,21600,21600,@10l21600,@9qy10800,0xem0,@9nfqy10800,@0,21600,@9e",
            "0,@0,21600,@10", "sum height 0 @9"),
        Donut => ("5400", circle!("m@0,10800qy10800,@0,@4,10800,10800,@6,@0,10800xe"), IN_CIRCLE, ""),
        FoldedCorner => ("18900", "m0,0l0,21600,@0,21600,21600,@0,21600,0xem@0,21600nfl@0,@0,21600,@0e",
            "0,0,21600,@0", ""),
        Heart => ("", "m10800,2200c9800,600,7800,0,5600,0,2300,0,0,2400,0,5600,0,8200,1200,9800,3000,11800l10800,21600,\
            18600,11800c20400,9800,21600,8200,21600,5600,21600,2400,19300,0,16000,0,13800,0,11800,600,10800,2200xe",
            "5000,2300,16600,13700", ""),
        LightningBolt => ("", "m8472,0l0,3890,7602,8382,5022,9705,12222,13987,10012,14915,21600,21600,14767,12877,\
            16577,12007,11050,6797,12860,6080xe", "8757,7437,13917,14277", ""),
        Seal4 => ("8100", "m21600,10800l@11,@12,10800,0,@12,@12,0,10800,@12,@11,10800,21600,@11,@11xe",
            "@12,@12,@11,@11", "prod #0 7071 10000;sum 18437 0 @10;sum 3163 @10 0"),
        Seal8 => ("2538",
            "m21600,10800l@12,@15,18437,18437,@15,@12,10800,21600,@16,@12,3163,18437,@13,@15,0,10800,@13,@16,\
            3163,3163,@16,@13,10800,0,@15,@13,18437,3163,@12,@16xe", "5400,5400,16200,16200",
            "sum 10800 0 #0;prod @10 9239 10000;sum 10800 @11 0;sum 10800 0 @11;prod @10 3827 10000;\
            sum 10800 @14 0;sum 10800 0 @14"),
        Seal16 | Seal => ("2700",
            "m21600,10800l@12,@21,20778,14933,@15,@18,18437,18437,@18,@15,14933,20778,@21,@12,10800,21600,@22,\
            @12,6667,20778,@19,@15,3163,18437,@16,@18,822,14933,@13,@21,0,10800,@13,@22,822,6667,@16,@19,3163,\
            3163,@19,@16,6667,822,@22,@13,10800,0,@21,@13,14933,822,@18,@16,18437,3163,@15,@19,20778,6667,@12,\
            @22xe", "5400,5400,16200,16200",
            "sum 10800 0 #0;prod @10 9808 10000;sum 10800 @11 0;sum 10800 0 @11;prod @10 8315 10000;\
            sum 10800 @14 0;sum 10800 0 @14;prod @10 5556 10000;sum 10800 @17 0;sum 10800 0 @17;\
            prod @10 1951 10000;sum 10800 @20 0;sum 10800 0 @20"),
        Arc => ("-5898240,0", "wr0,0,21600,21600,@11,@13,@15,@17nfewr0,0,21600,21600,@11,@13,@15,@17l10800,10800nsxe", "",
            "cos 10800 #0;sum @10 10800 0;sin 10800 #0;sum @12 10800 0;\
            cos 10800 #1;sum @14 10800 0;sin 10800 #1;sum @16 10800 0"),

        Arrow | ThickArrow => ("16200,5400", "m@0,0l@0,@1,0,@1,0,@5,@0,@5,@0,21600,21600,10800xe", "0,@1,@11,@5",
            "prod @4 #1 10800;sum #0 @10 0"),
        LeftArrow => ("5400,5400", "m@0,0l@0,@1,21600,@1,21600,@5,@0,@5,@0,21600,0,10800xe", "@11,@1,21600,@5",
            "prod #0 #1 10800;sum #0 0 @10"),
        DownArrow => ("16200,5400", "m0,@0l@1,@0,@1,0,@5,0,@5,@0,21600,@0,10800,21600xe", "@1,0,@5,@11",
            "prod @4 #1 10800;sum #0 @10 0"),
        UpArrow => ("5400,5400", "m0,@0l@1,@0,@1,21600,@5,21600,@5,@0,21600,@0,10800,0xe", "@1,@11,@5,21600",
            "prod #0 #1 10800;sum #0 0 @10"),
        LeftRightArrow => ("4320,5400", "m0,10800l@0,21600,@0,@5,@4,@5,@4,21600,21600,10800,@4,0,@4,@1,@0,@1,@0,0xe",
            "@9,@1,@10,@5", "sum width 0 @9"),
        UpDownArrow => ("5400,4320", "m10800,0l21600,@1,@4,@1,@4,@5,21600,@5,10800,21600,0,@5,@0,@5,@0,@1,0,@1xe",
            "@0,@1,@4,@5", ""),
        NotchedRightArrow => ("16200,5400", "m@0,0l@0,@1,0,@1,@11,10800,0,@5,@0,@5,@0,21600,21600,10800xe",
            "@11,@1,@0,@5", "sum 10800 0 #1;prod @4 @10 10800"),
        StripedRightArrow => ("16200,5400", "m@0,0l@0,@1,3375,@1,3375,@5,@0,@5,@0,21600,21600,10800xe\
            m1350,@1l1350,@5,2700,@5,2700,@1xem0,@1l0,@5,675,@5,675,@1xe", "3375,@1,@0,@5", ""),
        HomePlate => ("16200", "m@0,0l0,0,0,21600,@0,21600,21600,10800xe", "0,0,@10,21600", "mid #0 width"),
        Chevron => ("16200", "m@0,0l0,0,@4,10800,0,21600,@0,21600,21600,10800xe", "", ""),
        QuadArrow => ("6480,8640,4320", "m10800,0l@0,@2,@1,@2,@1,@1,@2,@1,@2,@0,0,10800,@2,@4,@2,@5,@1,@5,@1,@7,@0,@7,\
            10800,21600,@4,@7,@5,@7,@5,@5,@7,@5,@7,@4,21600,10800,@7,@0,@7,@1,@5,@1,@5,@2,@4,@2xe", "@2,@1,@7,@5", ""),
        BentUpArrow => ("9257,18514,7200", "m@10,0l@0,@2,@11,@2,@11,@13,0,@13,0,21600,@1,21600,@1,@2,21600,@2xe",
            "0,@13,@1,21600", "mid #0 width;sum #0 width #1;sum #1 0 @11;sum height 0 @12"),
        BentArrow => ("15126,2912", "m21600,6079l@0,0,@0,@1,12427,@1qx0,12158l0,21600,@11,21600,@11,12158qy12427,@10\
            l@0,@10,@0,12158xe", "12427,@1,@0,@10", "sum 12158 0 #1;sum @10 0 #1"),
        RightArrowCallout => ("14400,5400,18000,8100",
            "m0,0l0,21600,@0,21600,@0,@8,@2,@8,@2,@5,21600,10800,@2,@1,@2,@3,@0,@3,@0,0xe", "0,0,@0,21600", ""),
        LeftArrowCallout => ("7200,5400,3600,8100",
            "m21600,0l21600,21600,@0,21600,@0,@8,@2,@8,@2,@5,0,10800,@2,@1,@2,@3,@0,@3,@0,0xe", "@0,0,21600,21600", ""),
        DownArrowCallout => ("14400,5400,18000,8100",
            "m0,0l21600,0,21600,@0,@8,@0,@8,@2,@5,@2,10800,21600,@1,@2,@3,@2,@3,@0,0,@0xe", "0,0,21600,@0", ""),
        UpArrowCallout => ("7200,5400,3600,8100",
            "m0,21600l21600,21600,21600,@0,@8,@0,@8,@2,@5,@2,10800,0,@1,@2,@3,@2,@3,@0,0,@0xe", "0,@0,21600,21600", ""),

        Line | StraightConnector1 => ("", "m0,0l21600,21600e", "", ""),
        BentConnector2 => ("", "m0,0l21600,0,21600,21600e", "", ""),
        BentConnector3 => ("10800", "m0,0l@0,0,@0,21600,21600,21600e", "", ""),
        BentConnector4 => ("10800,10800", "m0,0l@0,0,@0,@1,21600,@1,21600,21600e", "", ""),
        BentConnector5 => ("10800,10800,10800", "m0,0l@0,0,@0,@1,@2,@1,@2,21600,21600,21600e", "", ""),
        CurvedConnector2 => ("", "m0,0c10800,0,21600,10800,21600,21600e", "", ""),
        CurvedConnector3 => ("10800", "m0,0c@9,0,@0,5400,@0,10800,@0,16200,@10,21600,21600,21600e", "", "mid #0 width"),
        CurvedConnector4 => ("10800,10800", "m0,0qx@0,@10,@11,@1,21600,21600e", "", "mid #1 0;mid #0 width"),
        CurvedConnector5 => ("10800,10800,10800", "m0,0qx@0,@10,@11,@1,@2,@12,21600,21600e", "",
            "mid #1 0;mid #0 #2;mid #1 height"),
        LeftBracket => ("1800", "m21600,0qx0,@0l0,@6qy21600,21600e", "", ""),
        RightBracket => ("1800", "m0,0qx21600,@0l21600,@6qy0,21600e", "", ""),
        LeftBrace => ("1800,10800", "m21600,0qx10800,@0l10800,@10qy0,@1,10800,@11l10800,@6qy21600,21600e", "", BRACE),
        RightBrace => ("1800,10800", "m0,0qx10800,@0l10800,@10qy21600,@1,10800,@11l10800,@6qy0,21600e", "", BRACE),
        BracketPair => ("3600", "m@0,0qx0,@0l0,@6qy@0,21600m@4,0qx21600,@0l21600,@6qy@4,21600e", "@10,@11,@12,@13", ROUNDED),
        BracePair => ("1800", "m@10,0qx@0,@0l@0,@12qy0,10800,@0,@13l@0,@6qy@10,21600\
            m@11,0qx@4,@0l@4,@12qy21600,10800,@4,@13l@4,@6qy@11,21600e", "@0,@9,@4,@6",
            "prod #0 2 1;sum width 0 @10;sum 10800 0 #0;sum 10800 #0 0"),

        // Whether a callout has a border or an accent bar is among its callout properties.
        Callout1 | AccentCallout1 | Callout90 | AccentCallout90 => ("-8280,24300,-1800,4050",
            "m@0,@1l@2,@3nfem0,0l21600,0,21600,21600,0,21600nsxe", "", ""),
        BorderCallout1 | AccentBorderCallout1 | BorderCallout90 | AccentBorderCallout90 => ("-8280,24300,-1800,4050",
            "m@0,@1l@2,@3nfem0,0l21600,0,21600,21600,0,21600xe", "", ""),
        Callout2 | AccentCallout2 => ("-10080,24300,-3600,4050,-1800,4050",
            "m@0,@1l@2,@3,@10,@11nfem0,0l21600,0,21600,21600,0,21600nsxe", "", LATER_ADJUST_VALUES),
        BorderCallout2 | AccentBorderCallout2 => ("-10080,24300,-3600,4050,-1800,4050",
            "m@0,@1l@2,@3,@10,@11nfem0,0l21600,0,21600,21600,0,21600xe", "", LATER_ADJUST_VALUES),
        Callout3 | AccentCallout3 => ("23400,24400,25200,21600,25200,4050,23400,4050",
            "m@0,@1l@2,@3,@10,@11,@12,@13nfem0,0l21600,0,21600,21600,0,21600nsxe", "", LATER_ADJUST_VALUES),
        BorderCallout3 | AccentBorderCallout3 => ("23400,24400,25200,21600,25200,4050,23400,4050",
            "m@0,@1l@2,@3,@10,@11,@12,@13nfem0,0l21600,0,21600,21600,0,21600xe", "", LATER_ADJUST_VALUES),
        WedgeRectCallout => ("1350,25920", "m0,0l0,@17,@20,@22,0,@18,0,21600,@15,21600,@32,@30,@16,21600,21600,21600,\
            21600,@18,@23,@25,21600,@17,21600,0,@16,0,@29,@27,@15,0xe", "", WEDGE),
        WedgeRoundRectCallout | Balloon => ("1350,25920", "m3600,0qx0,3600l0,@17,@20,@22,0,@18,0,18000qy3600,21600l@15,21600,@32,@30,\
            @16,21600,18000,21600qx21600,18000l21600,@18,@23,@25,21600,@17,21600,3600qy18000,0l@16,0,@29,@27,@15,0xe",
            "791,791,20809,20809", WEDGE),
        WedgeEllipseCallout => ("1350,25920", "wr0,0,21600,21600,@16,@18,@20,@22l@0,@1xe", IN_CIRCLE,
            "sum #0 0 10800;sum #1 0 10800;atan2 @10 @11;sumangle @12 11 0;sumangle @12 0 11;\
            cos 10800 @13;sum @15 10800 0;sin 10800 @13;sum @17 10800 0;\
            cos 10800 @14;sum @19 10800 0;sin 10800 @14;sum @21 10800 0"),

        FlowChartInputOutput => ("", "m4320,0l21600,0,17280,21600,0,21600xe", "4320,0,17280,21600", ""),
        FlowChartPredefinedProcess => ("", "m0,0l0,21600,21600,21600,21600,0xem2610,0nfl2610,21600m18990,0l18990,21600e",
            "2610,0,18990,21600", ""),
        FlowChartInternalStorage => ("", "m0,0l0,21600,21600,21600,21600,0xem4236,0nfl4236,21600m0,4236l21600,4236e",
            "4236,4236,21600,21600", ""),
        FlowChartDocument => ("", "m0,0l21600,0,21600,17322c10800,17322,10800,23922,0,20172xe", "0,0,21600,17322", ""),
        FlowChartMultidocument => ("", "m0,3675l18595,3675,18595,18022c9298,18022,9298,23542,0,20782xe\
            m1532,3675l1532,1815,20000,1815,20000,16252,18595,16352,18595,3675xe\
            m2972,1815l2972,0,21600,0,21600,14392,20000,14467,20000,1815xe", "0,3675,18595,18022", ""),
        FlowChartTerminator => ("", "m3475,0qx0,10800,3475,21600l18125,21600qx21600,10800,18125,0xe",
            "1018,3163,20582,18437", ""),
        FlowChartPreparation => ("", "m4320,0l17280,0,21600,10800,17280,21600,4320,21600,0,10800xe", "4320,0,17280,21600", ""),
        FlowChartManualInput => ("", "m0,4320l21600,0,21600,21600,0,21600xe", "0,4320,21600,21600", ""),
        FlowChartManualOperation => ("", "m0,0l21600,0,17280,21600,4320,21600xe", "4320,0,17280,21600", ""),
        FlowChartOffpageConnector => ("", "m0,0l21600,0,21600,17280,10800,21600,0,17280xe", "0,0,21600,17280", ""),
        FlowChartPunchedCard => ("", "m4320,0l21600,0,21600,21600,0,21600,0,4320xe", "0,4320,21600,21600", ""),
        FlowChartPunchedTape => ("", "m0,2160qy5400,4320,10800,2160,16200,0,21600,2160l21600,19440\
            qy16200,17280,10800,19440,5400,21600,0,19440xe", "0,4320,21600,17280", ""),
        FlowChartSummingJunction => ("", circle!("em3163,3163nfl18437,18437m3163,18437l18437,3163e"), IN_CIRCLE, ""),
        FlowChartOr => ("", circle!("em0,10800nfl21600,10800m10800,0l10800,21600e"), IN_CIRCLE, ""),
        FlowChartCollate => ("", "m21600,21600l0,21600,21600,0,0,0xe", "5400,5400,16200,16200", ""),
        FlowChartSort => ("", "m10800,0l0,10800,10800,21600,21600,10800xem0,10800nfl21600,10800e", "5400,5400,16200,16200", ""),
        FlowChartExtract => ("", "m10800,0l21600,21600,0,21600xe", "5400,10800,16200,21600", ""),
        FlowChartMerge => ("", "m0,0l21600,0,10800,21600xe", "5400,0,16200,10800", ""),
        FlowChartOfflineStorage => ("", "m0,0l21600,0,10800,21600xem8640,17280nfl12960,17280e", "5400,0,16200,10800", ""),
        FlowChartOnlineStorage => ("", "m3600,21600qx0,10800,3600,0l21600,0qx18000,10800,21600,21600xe", "3600,0,18000,21600", ""),
        FlowChartMagneticTape => ("", "m10800,21600qx0,10800,10800,0,21600,10800c21600,13660,20460,16410,18437,18437\
            l21600,18437,21600,21600xe", IN_CIRCLE, ""),
        FlowChartMagneticDisk => ("", "m10800,0qx0,3600l0,18000qy10800,21600,21600,18000l21600,3600qy10800,0xe\
            m0,3600nfqy10800,7200,21600,3600e", "0,7200,21600,18000", ""),
        FlowChartMagneticDrum => ("", "m21600,10800qy18000,21600l3600,21600qx0,10800,3600,0l18000,0qx21600,10800xe\
            m18000,21600nfqx14400,10800,18000,0e", "3600,0,14400,21600", ""),
        FlowChartDisplay => ("", "m18000,0qx21600,10800,18000,21600l3600,21600,0,10800,3600,0xe", "3600,0,18000,21600", ""),
        FlowChartDelay => ("", "m10800,0qx21600,10800,10800,21600l0,21600,0,0xe", "0,3163,18437,18437", ""),

        TextPlainText => ("10800", "m@12,0l@14,0m@13,21600l@15,21600e", "",
            "sum #0 #0 21600;sum 0 0 @10;max @11 0;max @10 0;sum 21600 0 @13;sum 21600 0 @12"),
        TextArchUpCurve => ("11796480", "wr0,0,21600,21600,@11,@13,@14,@13e", "", ARCH),
        TextArchDownCurve => ("0", "ar0,0,21600,21600,@14,@13,@11,@13e", "", ARCH),
        TextButtonCurve => ("11796480", "wr0,0,21600,21600,@11,@13,@14,@13em0,10800l21600,10800e\
            ar0,0,21600,21600,@11,@15,@14,@15e", "", ARCH),
        TextSlantUp => ("12000", "m0,@0l21600,0m0,21600l21600,@6e", "", ""),
        TextSlantDown => ("9600", "m0,0l21600,@6m0,@0l21600,21600e", "", ""),
        TextTriangle => ("10800", "m0,@0l10800,0,21600,@0m0,21600l10800,21600,21600,21600e", "", ""),
        TextTriangleInverted => ("10800", "m0,0l10800,0,21600,0m0,@0l10800,21600,21600,@0e", "", ""),
        TextFadeRight => ("7200", "m0,0l21600,@0m0,21600l21600,@6e", "", ""),
        TextFadeLeft => ("7200", "m0,@0l21600,0m0,@6l21600,21600e", "", ""),
        TextFadeUp => ("7200", "m@0,0l@4,0m0,21600l21600,21600e", "", ""),
        TextFadeDown => ("7200", "m0,0l21600,0m@0,21600l@4,21600e", "", ""),
        TextDeflateBottom => ("11475", "m0,0l21600,0m0,21600c7200,@11,14400,@11,21600,21600e", "", "prod #0 4 3;sum @10 0 7200"),
        _ => ornaments::parts(kind)?,
    };
    Some(Preset { adjust, path, text_area, own_formulas })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Vocabulary;

    fn references(text: &str) -> impl Iterator<Item = usize> {
        text.split('@').skip(1).map(|rest| rest.split(|c: char| !c.is_ascii_digit()).next().unwrap().parse().unwrap())
    }

    #[test]
    fn outlines_use_only_formulas_that_come_before() {
        for (kind, preset) in ShapeType::ALL.iter().filter_map(|&kind| Some((kind, preset(kind)?))) {
            for (index, text) in preset.formulas().enumerate() {
                assert!(references(text).all(|used| used < index), "{kind:?}: {text}");
            }
            let count = preset.formulas().count();
            assert!(references(preset.path).chain(references(preset.text_area)).all(|used| used < count), "{kind:?}");
        }
    }
}
