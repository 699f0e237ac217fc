//! Text boxes and WordArt.

use super::floating_id;
use super::values::{Style, decimal, flag, fraction, points, tuple, word};
use crate::base::Result;
use crate::base::xml::Xml;
use crate::model::{Emu, Shape, TextBoxFlow};
use crate::write::docx::Writer;
use crate::write::docx::package::Part;

const SIDE_INSET: Emu = 91440;
const END_INSET: Emu = 45720;

impl<'a> Writer<'a> {
    pub(super) fn shape_text(&mut self, part: &mut Part, shape: &'a Shape) -> Result<()> {
        let text_box = &shape.text_box;
        if shape.text.is_empty() && text_box.position_in_chain.is_none() {
            return Ok(());
        }
        let mut style = Style::default();
        match text_box.flow {
            Some(TextBoxFlow::BottomToTop | TextBoxFlow::Stacked) => {
                style.set("layout-flow", "vertical").set_if("mso-layout-flow-alt", word(text_box.flow))
            }
            flow => style.set_if("layout-flow", word(flow)),
        };
        let next = text_box.next.filter(|&next| next != 0 && next != shape.id);
        style.set_if("mso-next-textbox", next.map(|next| format!("#{}", floating_id(next))));
        style.set_if("mso-fit-shape-to-text", flag(text_box.fit_shape_to_text.filter(|&fits| fits)));
        let insets = [
            (text_box.inset_left, SIDE_INSET),
            (text_box.inset_top, END_INSET),
            (text_box.inset_right, SIDE_INSET),
            (text_box.inset_bottom, END_INSET),
        ];
        part.xml.open("v:textbox").attr_if("style", style.value()).attr_if("inset", tuple(insets, points));
        part.xml.attr_if("o:insetmode", (text_box.automatic_insets == Some(true)).then_some("auto"));
        if !shape.text.is_empty() {
            part.xml.open("w:txbxContent");
            self.story(part, &shape.text)?;
            part.xml.close();
        }
        part.xml.close();
        Ok(())
    }
}

pub fn word_art(xml: &mut Xml, shape: &Shape) {
    let Some(text) = &shape.art_text else { return };
    let art = &shape.art;
    let when = |switch: Option<bool>, value| (switch == Some(true)).then_some(value);
    let mut style = Style::default();
    style
        .set_if("font-family", art.font.as_ref().map(|font| format!("\"{}\"", font.replace(['"', ';'], ""))))
        .set_if("font-size", art.size.map(|size| decimal(size) + "pt"))
        .set_if("font-weight", when(art.bold, "bold"))
        .set_if("font-style", when(art.italic, "italic"))
        .set_if("font-variant", when(art.small_caps, "small-caps"))
        .set_if("text-decoration", when(art.underline, "underline").or(when(art.strikethrough, "line-through")))
        .set_if("mso-text-shadow", when(art.shadow, "auto"))
        .set_if("v-text-align", word(art.alignment))
        .set_if("v-text-spacing", art.spacing.map(fraction))
        .set_if("v-text-spacing-mode", when(art.tighten, "tightening"))
        .set_if("v-text-kern", when(art.kerning, "t"))
        .set_if("v-text-reverse", when(art.reverse_rows, "t"))
        .set_if("v-rotate-letters", when(art.vertical, "t"))
        .set_if("v-same-letter-heights", when(art.same_letter_heights, "t"));
    xml.open("v:textpath").attr_if("on", flag(art.enabled)).attr_if("style", style.value());
    xml.attr_if("fitshape", flag(art.fit_shape)).attr_if("trim", flag(art.trim));
    xml.attr_if("fitpath", flag(art.fit_path)).attr_if("xscale", flag(art.measure_straight));
    xml.attr("string", text).close();
}
