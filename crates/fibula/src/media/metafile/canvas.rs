//! The SVG that is being made, with its clipping and its limits.

use std::fmt;

use super::geometry::{Area, Matrix, Number, Path, Point};
use crate::base::{Limits, Malformed, Parse};
use crate::media::png::{Pixel, PixelBudget, TOO_LARGE};

/// The size of a picture that gives none, in pixels.
const DEFAULT_SIZE: Point = Point { x: 384.0, y: 288.0 };
/// A picture whose longer side is outside these is scaled, so that hundredths of a pixel are fine enough.
const SIDES: (f64, f64) = (8.0, 8192.0);

pub struct Color(pub Pixel);

impl fmt::Display for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [red, green, blue, _] = self.0;
        write!(f, "#{red:02x}{green:02x}{blue:02x}")
    }
}

/// What lies in both a box and a defined outline.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Clip {
    pub area: Option<Area>,
    pub outline: Option<usize>,
}

impl Clip {
    pub fn within(self, area: Area) -> Self {
        let area = area.ordered();
        Self { area: Some(self.area.map_or(area, |own| own.intersection(area))), ..self }
    }
}

/// Programs fill an outline by inverting with the fill, painting the outline black, and inverting again.
#[derive(Clone, Copy, PartialEq)]
enum Inversion {
    None,
    First { start: usize },
    Stenciled { start: usize, mask: usize },
    Second { mask: usize },
}

/// The part that an element can have in an [`Inversion`].
pub enum Role {
    Plain,
    Inverting,
    /// With the same element in white.
    Stencil(String),
}

pub struct Canvas {
    pub size: Point,
    pub pixels: PixelBudget,
    definitions: String,
    body: String,
    count: usize,
    open: Clip,
    inversion: Inversion,
    /// How many more bytes may be written.
    room: Option<usize>,
    loss: Option<Malformed>,
}

impl Canvas {
    pub fn new(file: &[u8], size: Point, limits: &Limits) -> Self {
        Self {
            size,
            pixels: PixelBudget::new(file, limits),
            definitions: String::new(),
            body: String::new(),
            count: 0,
            open: Clip::default(),
            inversion: Inversion::None,
            room: Some(limits.expanded_size(file.len()).min(limits.inflated_size)),
            loss: None,
        }
    }

    /// Takes the size that the file gives if the document gives none, and returns the whole canvas.
    pub fn settle_size(&mut self, own: Point) -> Area {
        let size = [self.size, own].into_iter().find(|size| size.has_area()).unwrap_or(DEFAULT_SIZE).abs();
        let side = size.x.max(size.y);
        let size = size.scaled(side.clamp(SIDES.0, SIDES.1) / side);
        self.size = Point::new(size.x.max(1.0), size.y.max(1.0));
        Area(Point::default(), self.size)
    }

    pub fn lose(&mut self, cause: Malformed) {
        self.loss.get_or_insert(cause);
    }

    /// Takes the result of a record. Fails if no more should be played.
    pub fn note(&mut self, played: Parse<()>) -> Parse<()> {
        match played {
            Err(TOO_LARGE) => return played,
            Err(cause) => self.lose(cause),
            Ok(()) => {}
        }
        self.room.map(drop).ok_or(TOO_LARGE)
    }

    pub fn is_blank(&self) -> bool {
        self.body.is_empty()
    }

    pub fn is_complete(&self) -> bool {
        !self.is_blank() && self.loss.is_none()
    }

    fn has_room(&mut self, text: &str) -> bool {
        self.room = self.room.and_then(|room| room.checked_sub(text.len()));
        self.room.is_some()
    }

    /// Gives the number in the id of the new element.
    pub fn define(&mut self, name: &str, attributes: &str, content: &str) -> usize {
        self.count += 1;
        let element = format!("<{name} id=\"d{}\"{attributes}>{content}</{name}>", self.count);
        if self.has_room(&element) {
            self.definitions.push_str(&element);
        }
        self.count
    }

    /// The clip with only what is also inside the path.
    pub fn narrow(&mut self, clip: Clip, path: &Path, rule: &str) -> Clip {
        let outer = clip.outline.map_or(String::new(), |id| format!(" clip-path=\"url(#d{id})\""));
        let id = self.define("clipPath", &outer, &format!("<path d=\"{}\" clip-rule=\"{rule}\"/>", path.0));
        Clip { outline: Some(id), ..clip }
    }

    pub fn awaits_stencil(&self) -> bool {
        matches!(self.inversion, Inversion::First { .. })
    }

    pub fn add(&mut self, element: &str, clip: Clip, role: Role) {
        self.inversion = match (self.inversion, role) {
            (Inversion::None, Role::Inverting) => {
                self.enter(Clip::default());
                Inversion::First { start: self.body.len() }
            }
            (Inversion::First { start }, Role::Stencil(white)) => {
                Inversion::Stenciled { start, mask: self.define("mask", "", &white) }
            }
            (Inversion::Stenciled { start, mask }, Role::Inverting) => {
                self.enter(Clip::default());
                self.body.truncate(start);
                Inversion::Second { mask }
            }
            (going_on, Role::Inverting) => going_on,
            _ => Inversion::None,
        };
        if self.has_room(element) {
            self.enter(clip);
            match self.inversion {
                Inversion::Second { mask } => self.body.push_str(&format!("<g mask=\"url(#d{mask})\">{element}</g>")),
                _ => self.body.push_str(element),
            }
        }
    }

    /// Ends an inversion that has had its second pass, so that the next can start.
    pub fn stop_inverting(&mut self) {
        if matches!(self.inversion, Inversion::Second { .. }) {
            self.inversion = Inversion::None;
        }
    }

    fn enter(&mut self, mut clip: Clip) {
        let whole = Area(Point::default(), self.size);
        clip.area = clip.area.filter(|area| area.intersection(whole) != whole);
        if clip == self.open {
            return;
        }
        if self.open != Clip::default() {
            self.body.push_str("</g>");
        }
        self.open = clip;
        if let Some(area) = clip.area {
            clip = self.narrow(clip, &Path::polygon(Matrix::IDENTITY, &area.corners()), "nonzero");
        }
        if let Some(id) = clip.outline {
            self.body.push_str(&format!("<g clip-path=\"url(#d{id})\">"));
        }
    }

    /// The SVG, and why a part is missing. Fails if all is missing.
    pub fn finish(mut self) -> Parse<(String, Option<Malformed>)> {
        if let Some(loss) = self.loss.filter(|_| self.is_blank()) {
            return Err(loss);
        }
        self.enter(Clip::default());
        let Self { size, definitions, body, .. } = self;
        let svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{}\" height=\"{}\" viewBox=\"0 0 {size}\" \
             preserveAspectRatio=\"none\" fill-rule=\"evenodd\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\
             <defs>{definitions}</defs>{body}</svg>",
            Number(size.x),
            Number(size.y),
        );
        Ok((svg, self.loss))
    }
}
