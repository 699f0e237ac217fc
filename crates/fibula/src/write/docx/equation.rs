//! Equations as Office Math (ECMA-376 part 1, 22.1), which Word edits without Equation Editor.

use super::Writer;
use super::field::{is_tracked, text_of};
use crate::base::xml::{Value, Xml};
use crate::media::math::tree::{Accent, Alignment, Mark, Node, Row, Space};
use crate::media::math::{self, Equation, FieldContent};
use crate::model::{Content, Run};

impl Writer<'_> {
    /// If `runs` starts with an equation that is to be converted, writes it and gives the runs after it.
    pub(super) fn native_equation<'r>(&self, xml: &mut Xml, runs: &'r [Run]) -> Option<&'r [Run]> {
        let (first, rest) = runs.split_first().filter(|_| self.native_equations)?;
        // Office Math cannot float, and a field code cannot hold it.
        if is_tracked(&first.format) || first.format.hidden == Some(true) || self.story.fields.contains(&false) {
            return None;
        }
        let (equation, after) = match &first.content {
            Content::Drawing(drawing) if drawing.floating.is_none() => {
                math::warn_if_unread(drawing, self.warnings);
                (math::of_drawing(drawing)?, rest)
            }
            Content::FieldStart(_) => field(rest)?,
            _ => return None,
        };
        row("m:oMath", &equation.0, xml);
        Some(after)
    }
}

/// The equation of an EQ field, and the runs after its end. `runs` follows its start mark.
fn field(runs: &[Run]) -> Option<(Equation, &[Run])> {
    let texts = || runs.iter().map_while(|run| text_of(run).filter(|_| !is_tracked(&run.format)));
    let instruction: String = texts().collect();
    let (keyword, switches) = instruction.trim_start().split_at_checked("EQ".len())?;
    let after = match &runs[texts().count()..] {
        [Run { content: Content::FieldSeparator, .. }, rest @ ..] | rest => rest,
    };
    let (end, after) = after.split_first()?;
    if !keyword.eq_ignore_ascii_case("EQ") || end.content != Content::FieldEnd {
        return None;
    }
    // These are letters of a symbol font, which only the field shows rightly.
    if switches.contains(|it| ('\u{F000}'..='\u{F0FF}').contains(&it)) {
        return None;
    }
    match math::of_field(switches) {
        FieldContent::Equation(equation) => Some((equation, after)),
        FieldContent::Text(_) => None,
    }
}

fn row(name: &'static str, nodes: &[Node], xml: &mut Xml) {
    xml.open(name);
    nodes.iter().for_each(|it| node(it, xml));
    xml.close();
}

fn property(name: &'static str, value: impl Value, xml: &mut Xml) {
    xml.open(name).attr("m:val", value).close();
}

/// Writes the arguments of the open element, and closes it.
fn arguments(parts: &[(&'static str, &[Node])], xml: &mut Xml) {
    parts.iter().for_each(|(name, nodes)| row(name, nodes, xml));
    xml.close();
}

fn run(text: &str, format: Option<(&'static str, &str)>, xml: &mut Xml) {
    xml.open("m:r");
    if let Some((name, value)) = format {
        property(name, value, xml.open("m:rPr"));
        xml.close();
    }
    xml.open("w:rPr").open("w:rFonts").attr("w:ascii", "Cambria Math").attr("w:hAnsi", "Cambria Math").close().close();
    xml.open("m:t").attr_if("xml:space", text.contains(' ').then_some("preserve")).text(text).close().close();
}

fn node(it: &Node, xml: &mut Xml) {
    match it {
        Node::Letter(character) | Node::Sign(character) => run(character.encode_utf8(&mut [0; 4]), None, xml),
        Node::Bold(letter) => run(letter.encode_utf8(&mut [0; 4]), Some(("m:sty", "b")), xml),
        Node::Number(digits) => run(digits, None, xml),
        Node::Function(name) => run(name, Some(("m:sty", "p")), xml),
        Node::Text(text) => run(text, Some(("m:nor", "1")), xml),
        Node::Space(Space::Thin) => run("\u{2009}", None, xml),
        Node::Space(Space::Word) => run("\u{2005}", None, xml),
        Node::Space(Space::Wide) => run("\u{2003}", None, xml),
        Node::Fraction { above, below } => arguments(&[("m:num", above), ("m:den", below)], xml.open("m:f")),
        Node::Root { degree, body } => {
            property("m:degHide", degree.is_empty(), xml.open("m:rad").open("m:radPr"));
            arguments(&[("m:deg", degree), ("m:e", body)], xml.close());
        }
        Node::Scripts { base, below, above, stacked: true } => limits(base, below, above, xml),
        Node::Scripts { base, below, above, .. } => match (&below[..], &above[..]) {
            (_, []) => arguments(&[("m:e", base), ("m:sub", below)], xml.open("m:sSub")),
            ([], _) => arguments(&[("m:e", base), ("m:sup", above)], xml.open("m:sSup")),
            _ => arguments(&[("m:e", base), ("m:sub", below), ("m:sup", above)], xml.open("m:sSubSup")),
        },
        Node::Large { sign, below, above, stacked, body } => {
            property("m:chr", format_args!("{sign}"), xml.open("m:nary").open("m:naryPr"));
            property("m:limLoc", if *stacked { "undOvr" } else { "subSup" }, xml);
            property("m:subHide", below.is_empty(), xml);
            property("m:supHide", above.is_empty(), xml);
            arguments(&[("m:sub", below), ("m:sup", above), ("m:e", body)], xml.close());
        }
        Node::Fenced { left, right, body } => {
            xml.open("m:d").open("m:dPr");
            for (name, bracket) in [("m:begChr", left), ("m:endChr", right)] {
                property(name, String::from_iter(*bracket).as_str(), xml);
            }
            arguments(&[("m:e", body)], xml.close());
        }
        Node::Marked { mark, body } => marked(*mark, body, xml),
        Node::Table { rows, alignment } => matrix(rows, *alignment, xml),
    }
}

fn limits(base: &[Node], below: &[Node], above: &[Node], xml: &mut Xml) {
    match (below, above) {
        (_, []) => arguments(&[("m:e", base), ("m:lim", below)], xml.open("m:limLow")),
        ([], _) => arguments(&[("m:e", base), ("m:lim", above)], xml.open("m:limUpp")),
        _ => {
            limits(base, below, &[], xml.open("m:limUpp").open("m:e"));
            arguments(&[("m:lim", above)], xml.close());
        }
    }
}

fn marked(mark: Mark, body: &[Node], xml: &mut Xml) {
    match mark {
        Mark::Box => _ = xml.open("m:borderBox").open("m:borderBoxPr"),
        Mark::Strike => {
            xml.open("m:borderBox").open("m:borderBoxPr");
            for name in ["m:hideTop", "m:hideBot", "m:hideLeft", "m:hideRight", "m:strikeBLTR"] {
                property(name, true, xml);
            }
        }
        Mark::Over(Accent::Bar) => property("m:pos", "top", xml.open("m:bar").open("m:barPr")),
        Mark::Under(Accent::Bar) => property("m:pos", "bot", xml.open("m:bar").open("m:barPr")),
        Mark::Over(Accent::Brace) => {
            property("m:chr", "⏞", xml.open("m:groupChr").open("m:groupChrPr"));
            property("m:pos", "top", xml);
            property("m:vertJc", "bot", xml);
        }
        Mark::Over(accent) => {
            property("m:chr", format_args!("{}", accent.characters().1), xml.open("m:acc").open("m:accPr"));
        }
        Mark::Under(accent) => {
            property("m:chr", format_args!("{}", accent.under()), xml.open("m:groupChr").open("m:groupChrPr"));
        }
    }
    arguments(&[("m:e", body)], xml.close());
}

fn matrix(rows: &[Vec<Row>], alignment: Alignment, xml: &mut Xml) {
    let side = match alignment {
        Alignment::Left => "left",
        Alignment::Center => "center",
        Alignment::Right => "right",
    };
    property("m:plcHide", true, xml.open("m:m").open("m:mPr"));
    let columns = rows.first().map_or(1, Vec::len);
    property("m:count", format_args!("{columns}"), xml.open("m:mcs").open("m:mc").open("m:mcPr"));
    property("m:mcJc", side, xml);
    xml.close().close().close().close();
    for cells in rows {
        xml.open("m:mr");
        cells.iter().for_each(|cell| row("m:e", cell, xml));
        xml.close();
    }
    xml.close();
}
