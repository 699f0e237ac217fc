//! Extrusion, callouts and locks, which the model keeps by their numbers in MS-ODRAW 2.3.

use super::values::{decimal, flag, fraction, points, tuple};
use crate::base::xml::Xml;
use crate::model::{Fixed, Shape};

/// The flags of a set of 64 properties are in its last, numbered back from the low bit.
const LAST_OF_SET: u16 = 0x3F;
const USE_SHIFT: u16 = 16;

const F_PSEUDO_INLINE: u16 = 0x53F;
const F_3D: u16 = 0x2BC;
const F_3D_USE_EXTRUSION_COLOR: u16 = 0x2BE;
const F_3D_PARALLEL: u16 = 0x2FD;
const C3D_EXTRUSION_COLOR: u16 = 0x287;
const F_CALLOUT: u16 = 0x379;

/// An attribute, how it is spelled, and the number and default of each property in it.
type Attribute<const N: usize> = (&'static str, fn(i32) -> String, [(u16, i32); N]);

const EXTRUSION_VALUES: [Attribute<1>; 11] = [
    ("specularity", fixed, [(0x280, 0)]),
    ("diffusity", fixed, [(0x281, 0)]),
    ("shininess", integer, [(0x282, 0)]),
    ("edge", points, [(0x283, 0)]),
    ("foredepth", points, [(0x284, 0)]),
    ("backdepth", points, [(0x285, 0)]),
    ("skewangle", real, [(0x2D0, 0)]),
    ("skewamt", integer, [(0x2D1, 0)]),
    ("brightness", fixed, [(0x2D2, 0)]),
    ("lightlevel", fixed, [(0x2D6, 0)]),
    ("lightlevel2", fixed, [(0x2DA, 0)]),
];
const EXTRUSION_PAIRS: [Attribute<2>; 2] =
    [("rotationangle", real, [(0x2C1, 0), (0x2C0, 0)]), ("viewpointorigin", real, [(0x2CE, 32768), (0x2CF, -32768)])];
const EXTRUSION_POINTS: [Attribute<3>; 3] = [
    ("viewpoint", points, [(0x2CB, 1_250_000), (0x2CC, -1_250_000), (0x2CD, 9_000_000)]),
    ("lightposition", integer, [(0x2D3, 50000), (0x2D4, 0), (0x2D5, 10000)]),
    ("lightposition2", integer, [(0x2D7, -50000), (0x2D8, 0), (0x2D9, 10000)]),
];
const EXTRUSION_FLAGS: [(&str, u16); 4] =
    [("metal", 0x2BD), ("lightface", 0x2BF), ("lightharsh", 0x2FE), ("lightharsh2", 0x2FF)];
const CALLOUT_VALUES: [Attribute<1>; 3] =
    [("gap", points, [(0x341, 0)]), ("distance", points, [(0x344, 0)]), ("length", points, [(0x345, 0)])];
const CALLOUT_FLAGS: [(&str, u16); 7] = [
    ("on", F_CALLOUT),
    ("accentbar", 0x37A),
    ("textborder", 0x37B),
    ("minusx", 0x37C),
    ("minusy", 0x37D),
    ("dropauto", 0x37E),
    ("lengthspecified", 0x37F),
];
const LOCKS: [(&str, u16); 9] = [
    ("ungrouping", 0x76),
    ("rotation", 0x77),
    ("position", 0x79),
    ("selection", 0x7A),
    ("cropping", 0x7B),
    ("verticies", 0x7C),
    ("text", 0x7D),
    ("adjusthandles", 0x7E),
    ("grouping", 0x7F),
];

pub fn is_pseudo_inline(shape: &Shape) -> bool {
    switch(shape, F_PSEUDO_INLINE) == Some(true)
}

pub fn extrusion(xml: &mut Xml, shape: &Shape) {
    if switch(shape, F_3D) != Some(true) {
        return;
    }
    xml.open("o:extrusion").attr("v:ext", "view").attr("on", "t");
    xml.attr_if("type", (switch(shape, F_3D_PARALLEL) == Some(false)).then_some("perspective"));
    if switch(shape, F_3D_USE_EXTRUSION_COLOR) == Some(true)
        && let Some([red, green, blue, 0]) = value(shape, C3D_EXTRUSION_COLOR).map(u32::to_le_bytes)
    {
        xml.attr("color", format_args!("#{red:02X}{green:02X}{blue:02X}")).attr("colormode", "custom");
    }
    values(xml, shape, &EXTRUSION_VALUES);
    values(xml, shape, &EXTRUSION_PAIRS);
    values(xml, shape, &EXTRUSION_POINTS);
    switches(xml, shape, &EXTRUSION_FLAGS);
    xml.close();
}

pub fn callout(xml: &mut Xml, shape: &Shape) {
    if CALLOUT_FLAGS.iter().any(|&(_, id)| switch(shape, id) == Some(true)) {
        xml.open("o:callout").attr("v:ext", "edit");
        values(xml, shape, &CALLOUT_VALUES);
        switches(xml, shape, &CALLOUT_FLAGS);
        xml.close();
    }
}

pub fn locks(xml: &mut Xml, shape: &Shape) {
    if shape.lock_aspect_ratio.is_some() || LOCKS.iter().any(|&(_, id)| switch(shape, id) == Some(true)) {
        xml.open("o:lock").attr("v:ext", "edit").attr_if("aspectratio", flag(shape.lock_aspect_ratio));
        switches(xml, shape, &LOCKS);
        xml.close();
    }
}

fn values<const N: usize>(xml: &mut Xml, shape: &Shape, attributes: &[Attribute<N>]) {
    for (name, spell, properties) in attributes {
        xml.attr_if(
            name,
            tuple(properties.map(|(id, default)| (value(shape, id).map(|it| it as i32), default)), spell),
        );
    }
}

fn switches(xml: &mut Xml, shape: &Shape, attributes: &[(&str, u16)]) {
    for &(name, id) in attributes {
        xml.attr_if(name, flag(switch(shape, id)));
    }
}

fn value(shape: &Shape, id: u16) -> Option<u32> {
    shape.other.iter().rfind(|property| property.id == id).map(|property| property.value)
}

fn switch(shape: &Shape, id: u16) -> Option<bool> {
    let set = id | LAST_OF_SET;
    let bit = set - id;
    let sets_it = shape.other.iter().rfind(|other| other.id == set && other.value >> (bit + USE_SHIFT) & 1 != 0)?;
    Some(sets_it.value >> bit & 1 != 0)
}

fn integer(value: i32) -> String {
    value.to_string()
}

fn fixed(value: i32) -> String {
    fraction(Fixed(value))
}

fn real(value: i32) -> String {
    decimal(Fixed(value))
}
