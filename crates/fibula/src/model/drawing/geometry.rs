//! The outline of a shape, where it is not the one that its type gives it.

use serde::Serialize;

use crate::model::define::vocabulary;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Rectangle {
    pub left: i32,
    pub top: i32,
    pub right: i32,
    pub bottom: i32,
}

impl Rectangle {
    pub fn width(self) -> i32 {
        self.right.saturating_sub(self.left)
    }

    pub fn height(self) -> i32 {
        self.bottom.saturating_sub(self.top)
    }
}

sparse! {
    Geometry {
        /// The coordinates of the shape's edges: 0, 0, 21,600 and 21,600.
        left: Option<i32>,
        top: Option<i32>,
        right: Option<i32>,
        bottom: Option<i32>,
        /// Where the handles of the shape's type stand.
        adjust: [Option<i32>; 10],
        /// How the vertices are joined when there are no segments.
        path: Option<PathKind>,
        vertices: Vec<Vertex>,
        /// Each takes the next of the vertices.
        segments: Vec<PathSegment>,
        guides: Vec<Guide>,
        /// Where text goes: the top left and the bottom right corner of each area.
        text_areas: Vec<[Vertex; 2]>,
        /// Where connectors attach.
        connection_sites: Vec<Vertex>,
        /// The point at which the shape stretches, so that its corners keep their form.
        stretch_x: Option<i32>,
        stretch_y: Option<i32>,
        /// Whether the outline can be filled, stroked and shadowed. True.
        can_fill: Option<bool>,
        can_stroke: Option<bool>,
        can_shadow: Option<bool>,
    }
}

/// Across and down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Vertex(pub Quantity, pub Quantity);

/// A number in a shape's geometry.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(untagged)]
pub enum Quantity {
    Constant(i32),
    /// The result of the guide with this index.
    Guide {
        guide: u8,
    },
    /// The adjust value with this index.
    Adjust {
        adjust: u8,
    },
    Measure(ShapeMeasure),
}

/// A number that is worked out from others.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Guide {
    pub formula: GuideFormula,
    pub arguments: [Quantity; 3],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct PathSegment {
    pub command: PathCommand,
    /// How many lines or curves; for the commands from `extension` on, how many vertices.
    pub count: u16,
}

impl PathSegment {
    /// How many of the shape's vertices it takes.
    pub fn vertex_count(self) -> usize {
        use PathCommand::*;
        let count = usize::from(self.count);
        match self.command {
            MoveTo => 1,
            LineTo => count.max(1),
            CurveTo => 3 * count.max(1),
            Extension | AngleEllipseTo | AngleEllipse | ArcTo | Arc | ClockwiseArcTo | ClockwiseArc | QuadrantX
            | QuadrantY | QuadraticCurve | FillColor | LineColor => count,
            _ => 0,
        }
    }
}

vocabulary! {
    PathKind {
        ClosedLines = 1 "closedLines", Lines = 0 "lines", Curves = 2 "curves", ClosedCurves = 3 "closedCurves",
        Complex = 4 "complex",
    }
}

vocabulary! {
    /// Those from `autoLine` to `freeform` only say how a point behaves when it is edited.
    PathCommand {
        LineTo = 0x00 "lineTo", CurveTo = 0x20 "curveTo", MoveTo = 0x40 "moveTo", Close = 0x60 "close",
        End = 0x80 "end", Extension = 0xA0 "extension", AngleEllipseTo = 0xA1 "angleEllipseTo",
        AngleEllipse = 0xA2 "angleEllipse", ArcTo = 0xA3 "arcTo", Arc = 0xA4 "arc",
        ClockwiseArcTo = 0xA5 "clockwiseArcTo", ClockwiseArc = 0xA6 "clockwiseArc", QuadrantX = 0xA7 "quadrantX",
        QuadrantY = 0xA8 "quadrantY", QuadraticCurve = 0xA9 "quadraticCurve", NoFill = 0xAA "noFill",
        NoStroke = 0xAB "noStroke", AutoLine = 0xAC "autoLine", AutoCurve = 0xAD "autoCurve",
        CornerLine = 0xAE "cornerLine", CornerCurve = 0xAF "cornerCurve", SmoothLine = 0xB0 "smoothLine",
        SmoothCurve = 0xB1 "smoothCurve", SymmetricLine = 0xB2 "symmetricLine", SymmetricCurve = 0xB3 "symmetricCurve",
        Freeform = 0xB4 "freeform", FillColor = 0xB5 "fillColor", LineColor = 0xB6 "lineColor",
    }
}

vocabulary! {
    GuideFormula {
        Sum = 0 "sum", Product = 1 "prod", Middle = 2 "mid", Absolute = 3 "abs", Minimum = 4 "min", Maximum = 5 "max",
        If = 6 "if", Modulus = 7 "mod", Arctangent = 8 "atan2", Sine = 9 "sin", Cosine = 10 "cos",
        CosineOfArctangent = 11 "cosatan2", SineOfArctangent = 12 "sinatan2", SquareRoot = 13 "sqrt",
        SumOfAngles = 14 "sumangle", Ellipse = 15 "ellipse", Tangent = 16 "tan",
    }
}

vocabulary! {
    ShapeMeasure {
        CenterX = 0x140 "xcenter", CenterY = 0x141 "ycenter", Width = 0x142 "width", Height = 0x143 "height",
        StretchX = 0x153 "xlimo", StretchY = 0x154 "ylimo", HasLine = 0x1FC "lineDrawn",
        LineWidthInPixels = 0x4F7 "pixelLineWidth", WidthInPixels = 0x4F8 "pixelWidth",
        HeightInPixels = 0x4F9 "pixelHeight", WidthInEmus = 0x4FC "emuWidth", HeightInEmus = 0x4FD "emuHeight",
        HalfWidthInEmus = 0x4FE "emuWidth2", HalfHeightInEmus = 0x4FF "emuHeight2",
    }
}
