//! The one table of shape properties (MS-ODRAW 2.3): the number and name of each, and the field that holds it.
//!
//! The type of the field says how the value is stored. What is not in the table, or has a value that its field cannot
//! hold, is kept in [`Shape::other`].

use super::encode::Tables;
use super::fopt::Fopte;
use super::hyperlink::Hyperlink;
pub use super::operand::Blips;
use super::operand::Operand;
use crate::model::{OtherShapeProperty, Shape};

/// A shape, with the properties that the model keeps in another form or place.
#[derive(Debug, Default)]
pub struct ShapeProperties {
    pub shape: Shape,
    pub text_id: Option<u32>,
    pub object_text_id: Option<u32>,
    pub link: Option<Hyperlink>,
    pub behind_text: Option<bool>,
    pub hidden: Option<bool>,
}

/// The same for a shape that is being written.
pub struct ShapeToWrite<'a> {
    pub shape: &'a Shape,
    pub text_id: Option<u32>,
    pub object_text_id: Option<u32>,
    pub link: Option<Hyperlink>,
    pub behind_text: Option<bool>,
    pub hidden: Option<bool>,
}

/// Properties come in sets of 64. The last holds the flags of the set, numbered back from it, starting at its low bit.
pub(super) const LAST_OF_SET: u16 = 0x3F;
/// How far above each flag is the bit that says whether it is set at all.
pub(super) const USE_SHIFT: u32 = 16;

impl ShapeProperties {
    /// `table` says which of the shape's tables the property is from.
    pub fn apply(&mut self, mut property: Fopte, table: u8, blips: &mut Blips) {
        if property.opid & LAST_OF_SET == LAST_OF_SET && property.complex.is_none() {
            property.op = self.take_flags(property.opid, property.op);
            if property.op == 0 {
                return;
            }
        } else if self.set_value(&property, blips).is_some() {
            return;
        }
        let (value, picture) = if property.f_bid { (0, blips(&property)) } else { (property.op, None) };
        self.shape.other.push(OtherShapeProperty { id: property.opid, value, data: property.complex, picture, table });
    }

    /// Returns the flags that have no field.
    fn take_flags(&mut self, opid: u16, op: u32) -> u32 {
        let mut rest = 0;
        let mut used = op >> USE_SHIFT;
        while used != 0 {
            let bit = used.trailing_zeros();
            used &= used - 1;
            let value = op & 1 << bit;
            match self.flag(opid - bit as u16) {
                Some(field) => *field = Some(value != 0),
                None => rest |= value | 1 << (bit + USE_SHIFT),
            }
        }
        rest
    }
}

macro_rules! table {
    (values { $($id:literal $name:ident => $($field:ident).+ $([$index:literal])?,)* }
     flags { $($flag_id:literal $flag_name:ident => $($flag:ident).+,)* }) => {
        /// The name of a property that is not a set of flags.
        pub fn property_name(opid: u16) -> Option<&'static str> {
            match opid {
                $($id => Some(stringify!($name)),)*
                _ => None,
            }
        }

        impl ShapeToWrite<'_> {
            pub fn tables(&self) -> Tables {
                let mut tables = Tables::of_other(&self.shape.other);
                $(tables.set($id, &self.$($field).+$([$index])?);)*
                $(tables.set_flag($flag_id, self.$($flag).+);)*
                tables
            }
        }

        impl ShapeProperties {
            fn set_value(&mut self, property: &Fopte, blips: &mut Blips) -> Option<()> {
                match property.opid {
                    $($id => self.$($field).+$([$index])? = Operand::decode(property, blips)?,)*
                    _ => return None,
                }
                Some(())
            }

            fn flag(&mut self, id: u16) -> Option<&mut Option<bool>> {
                match id {
                    $($flag_id => Some(&mut self.$($flag).+),)*
                    _ => None,
                }
            }
        }
    };
}

table! {
    values {
        0x004 rotation => shape.rotation,
        0x080 lTxid => text_id,
        0x081 dxTextLeft => shape.text_box.inset_left,
        0x082 dyTextTop => shape.text_box.inset_top,
        0x083 dxTextRight => shape.text_box.inset_right,
        0x084 dyTextBottom => shape.text_box.inset_bottom,
        0x085 WrapText => shape.text_box.wrap,
        0x087 anchorText => shape.text_box.anchor,
        0x088 txflTextFlow => shape.text_box.flow,
        0x08A hspNext => shape.text_box.next,
        0x0C0 gtextUNICODE => shape.art_text,
        0x0C2 gtextAlign => shape.art.alignment,
        0x0C3 gtextSize => shape.art.size,
        0x0C4 gtextSpacing => shape.art.spacing,
        0x0C5 gtextFont => shape.art.font,
        0x100 cropFromTop => shape.picture_settings.crop_top,
        0x101 cropFromBottom => shape.picture_settings.crop_bottom,
        0x102 cropFromLeft => shape.picture_settings.crop_left,
        0x103 cropFromRight => shape.picture_settings.crop_right,
        0x104 pib => shape.picture,
        0x105 pibName => shape.picture_settings.title,
        0x106 pibFlags => shape.picture_settings.origin,
        0x107 pictureTransparent => shape.picture_settings.transparent_color,
        0x108 pictureContrast => shape.picture_settings.contrast,
        0x109 pictureBrightness => shape.picture_settings.brightness,
        0x10A pictureGamma => shape.picture_settings.gamma,
        0x10B pictureId => object_text_id,
        0x140 geoLeft => shape.geometry.left,
        0x141 geoTop => shape.geometry.top,
        0x142 geoRight => shape.geometry.right,
        0x143 geoBottom => shape.geometry.bottom,
        0x144 shapePath => shape.geometry.path,
        0x145 pVertices => shape.geometry.vertices,
        0x146 pSegmentInfo => shape.geometry.segments,
        0x147 adjustValue => shape.geometry.adjust[0],
        0x148 adjust2Value => shape.geometry.adjust[1],
        0x149 adjust3Value => shape.geometry.adjust[2],
        0x14A adjust4Value => shape.geometry.adjust[3],
        0x14B adjust5Value => shape.geometry.adjust[4],
        0x14C adjust6Value => shape.geometry.adjust[5],
        0x14D adjust7Value => shape.geometry.adjust[6],
        0x14E adjust8Value => shape.geometry.adjust[7],
        0x14F adjust9Value => shape.geometry.adjust[8],
        0x150 adjust10Value => shape.geometry.adjust[9],
        0x151 pConnectionSites => shape.geometry.connection_sites,
        0x153 xLimo => shape.geometry.stretch_x,
        0x154 yLimo => shape.geometry.stretch_y,
        0x156 pGuides => shape.geometry.guides,
        0x157 pInscribe => shape.geometry.text_areas,
        0x180 fillType => shape.fill.kind,
        0x181 fillColor => shape.fill.color,
        0x182 fillOpacity => shape.fill.opacity,
        0x183 fillBackColor => shape.fill.second_color,
        0x184 fillBackOpacity => shape.fill.second_opacity,
        0x186 fillBlip => shape.fill.picture,
        0x187 fillBlipName => shape.fill.picture_name,
        0x188 fillBlipFlags => shape.fill.picture_origin,
        0x189 fillWidth => shape.fill.tile_width,
        0x18A fillHeight => shape.fill.tile_height,
        0x18B fillAngle => shape.fill.angle,
        0x18C fillFocus => shape.fill.focus,
        0x18D fillToLeft => shape.fill.focus_left,
        0x18E fillToTop => shape.fill.focus_top,
        0x18F fillToRight => shape.fill.focus_right,
        0x190 fillToBottom => shape.fill.focus_bottom,
        0x197 fillShadeColors => shape.fill.stops,
        0x1C0 lineColor => shape.line.color,
        0x1C1 lineOpacity => shape.line.opacity,
        0x1C2 lineBackColor => shape.line.second_color,
        0x1C4 lineType => shape.line.kind,
        0x1C5 lineFillBlip => shape.line.picture,
        0x1CB lineWidth => shape.line.width,
        0x1CC lineMiterLimit => shape.line.miter_limit,
        0x1CD lineStyle => shape.line.style,
        0x1CE lineDashing => shape.line.dash,
        0x1CF lineDashStyle => shape.line.custom_dash,
        0x1D0 lineStartArrowhead => shape.line.start.kind,
        0x1D1 lineEndArrowhead => shape.line.end.kind,
        0x1D2 lineStartArrowWidth => shape.line.start.width,
        0x1D3 lineStartArrowLength => shape.line.start.length,
        0x1D4 lineEndArrowWidth => shape.line.end.width,
        0x1D5 lineEndArrowLength => shape.line.end.length,
        0x1D6 lineJoinStyle => shape.line.join,
        0x1D7 lineEndCapStyle => shape.line.cap,
        0x200 shadowType => shape.shadow.kind,
        0x201 shadowColor => shape.shadow.color,
        0x202 shadowHighlight => shape.shadow.second_color,
        0x204 shadowOpacity => shape.shadow.opacity,
        0x205 shadowOffsetX => shape.shadow.offset_x,
        0x206 shadowOffsetY => shape.shadow.offset_y,
        0x207 shadowSecondOffsetX => shape.shadow.second_offset_x,
        0x208 shadowSecondOffsetY => shape.shadow.second_offset_y,
        0x209 shadowScaleXToX => shape.shadow.scale_x,
        0x20A shadowScaleYToX => shape.shadow.skew_x,
        0x20B shadowScaleXToY => shape.shadow.skew_y,
        0x20C shadowScaleYToY => shape.shadow.scale_y,
        0x20D shadowPerspectiveX => shape.shadow.perspective_x,
        0x20E shadowPerspectiveY => shape.shadow.perspective_y,
        0x210 shadowOriginX => shape.shadow.origin_x,
        0x211 shadowOriginY => shape.shadow.origin_y,
        0x303 cxstyle => shape.connector_style,
        0x380 wzName => shape.name,
        0x381 wzDescription => shape.description,
        0x382 pihlShape => link,
        0x383 pWrapPolygonVertices => shape.placement.wrap_polygon,
        0x384 dxWrapDistLeft => shape.placement.distance_left,
        0x385 dyWrapDistTop => shape.placement.distance_top,
        0x386 dxWrapDistRight => shape.placement.distance_right,
        0x387 dyWrapDistBottom => shape.placement.distance_bottom,
        0x38D wzTooltip => shape.tooltip,
        0x38F posh => shape.placement.horizontal,
        0x390 posrelh => shape.placement.horizontal_from,
        0x391 posv => shape.placement.vertical,
        0x392 posrelv => shape.placement.vertical_from,
        0x393 pctHR => shape.rule.relative_width,
        0x394 alignHR => shape.rule.alignment,
        0x395 dxHeightHR => shape.rule.height,
        0x396 dxWidthHR => shape.rule.width,
        0x3AA dhgt => shape.placement.z_index,
        0x500 dgmt => shape.diagram,
        0x7C0 pctHoriz => shape.placement.relative_width,
        0x7C1 pctVert => shape.placement.relative_height,
        0x7C2 pctHorizPos => shape.placement.relative_left,
        0x7C3 pctVertPos => shape.placement.relative_top,
        0x7C4 sizerelh => shape.placement.width_of,
        0x7C5 sizerelv => shape.placement.height_of,
    }
    flags {
        0x078 fLockAspectRatio => shape.lock_aspect_ratio,
        0x0BC fAutoTextMargin => shape.text_box.automatic_insets,
        0x0BE fFitShapeToText => shape.text_box.fit_shape_to_text,
        0x0F0 gtextFReverseRows => shape.art.reverse_rows,
        0x0F1 fGtext => shape.art.enabled,
        0x0F2 gtextFVertical => shape.art.vertical,
        0x0F3 gtextFKern => shape.art.kerning,
        0x0F4 gtextFTight => shape.art.tighten,
        0x0F5 gtextFStretch => shape.art.fit_shape,
        0x0F6 gtextFShrinkFit => shape.art.trim,
        0x0F7 gtextFBestFit => shape.art.fit_path,
        0x0F8 gtextFNormalize => shape.art.same_letter_heights,
        0x0F9 gtextFDxMeasure => shape.art.measure_straight,
        0x0FA gtextFBold => shape.art.bold,
        0x0FB gtextFItalic => shape.art.italic,
        0x0FC gtextFUnderline => shape.art.underline,
        0x0FD gtextFShadow => shape.art.shadow,
        0x0FE gtextFSmallcaps => shape.art.small_caps,
        0x0FF gtextFStrikethrough => shape.art.strikethrough,
        0x13D fPictureGray => shape.picture_settings.grayscale,
        0x13E fPictureBiLevel => shape.picture_settings.black_and_white,
        0x17A fShadowOK => shape.geometry.can_shadow,
        0x17C fLineOK => shape.geometry.can_stroke,
        0x17F fFillOK => shape.geometry.can_fill,
        0x1BA fUseShapeAnchor => shape.fill.rotates_with_shape,
        0x1BB fFilled => shape.fill.enabled,
        0x1FC fLine => shape.line.enabled,
        0x23E fShadow => shape.shadow.enabled,
        0x23F fshadowObscured => shape.shadow.obscured,
        0x3B0 fLayoutInCell => shape.placement.in_cell,
        0x3B1 fIsBullet => shape.picture_settings.is_bullet,
        0x3B2 fStandardHR => shape.rule.standard,
        0x3B3 fNoshadeHR => shape.rule.solid,
        0x3B4 fHorizRule => shape.rule.enabled,
        0x3B6 fAllowOverlap => shape.placement.allow_overlap,
        0x3B9 fEditedWrap => shape.placement.wrap_polygon_edited,
        0x3BA fBehindDocument => behind_text,
        0x3BE fHidden => hidden,
    }
}
