//! The state of a GDI device context: coordinates, objects and clipping.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::canvas::{Canvas, Clip};
use super::geometry::{Area, Matrix, Path, Point};
use super::objects::{Brush, Font, Object, Operation, Pen};
use crate::base::{Cursor, Malformed, Parse};
use crate::media::png::{BLACK, Pixel, TOO_LARGE, WHITE};

const MOST_SAVED_STATES: usize = 1 << 16;

records!(u32: MM_TEXT = 1, MM_ISOTROPIC = 7, MM_ANISOTROPIC = 8);
/// For MM_LOMETRIC to MM_TWIPS.
const MILLIMETERS_PER_UNIT: [f64; 5] = [0.1, 0.01, 0.254, 0.0254, 25.4 / 1440.0];

/// The settings that both formats store as one number.
pub enum Mode {
    Background,
    Fill,
    Mix,
    TextAlign,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Combine {
    Intersect,
    Exclude,
    Replace,
}

#[derive(Clone)]
pub struct State {
    pub map_mode: u32,
    pub window_origin: Point,
    pub window_size: Point,
    pub viewport_origin: Point,
    pub viewport_size: Point,
    pub world: Matrix,
    pub pen: Pen,
    pub brush: Brush,
    pub font: Rc<Font>,
    pub palette: Rc<[Pixel]>,
    pub text_color: Pixel,
    pub background: Pixel,
    pub is_opaque: bool,
    pub fill_rule: &'static str,
    pub mix: Operation,
    pub text_align: u32,
    pub arcs_clockwise: bool,
    pub position: Point,
    pub clip: Clip,
    /// What replacing the clip goes back to.
    pub base_clip: Clip,
}

pub struct Device {
    pub canvas: Canvas,
    pub state: State,
    pub objects: FxHashMap<u32, Object>,
    /// From the device to the canvas.
    pub frame: Matrix,
    pub pixels_per_millimeter: Point,
    pub path: Path,
    /// Whether figures go into the path instead of being painted.
    pub is_recording: bool,
    /// The id of each brush pattern, by its content.
    pub patterns: FxHashMap<String, usize>,
    saved: Vec<State>,
}

impl Device {
    pub fn new(canvas: Canvas, frame: Matrix, pixels_per_millimeter: Point) -> Self {
        let state = State {
            map_mode: MM_TEXT,
            window_origin: Point::default(),
            window_size: Point::new(1, 1),
            viewport_origin: Point::default(),
            viewport_size: Point::new(1, 1),
            world: Matrix::IDENTITY,
            pen: Pen::new(0, 0.0, BLACK),
            brush: Brush::Solid(WHITE),
            font: Rc::default(),
            palette: Rc::default(),
            text_color: BLACK,
            background: WHITE,
            is_opaque: true,
            fill_rule: "evenodd",
            mix: Operation::COPY_BRUSH,
            text_align: 0,
            arcs_clockwise: false,
            position: Point::default(),
            clip: Clip::default(),
            base_clip: Clip::default(),
        };
        let (objects, patterns, path, saved) = Default::default();
        Self { canvas, state, objects, frame, pixels_per_millimeter, path, is_recording: false, patterns, saved }
    }

    /// Makes a window fill the canvas.
    pub fn fit(&mut self, window: Area) {
        self.state.map_mode = MM_ANISOTROPIC;
        self.state.window_origin = window.0;
        self.state.viewport_size = self.canvas.size;
        self.set_sizes(Some(window.size()), None);
    }

    pub fn set_map_mode(&mut self, mode: u32) {
        self.state.map_mode = mode;
        let unit = MILLIMETERS_PER_UNIT.get(mode.wrapping_sub(MM_TEXT + 1) as usize);
        let scale = unit.map(|&unit| self.pixels_per_millimeter.times(Point::new(unit, -unit)));
        if let Some(scale) = scale.or((mode == MM_TEXT).then(|| Point::new(1, 1))) {
            (self.state.window_size, self.state.viewport_size) = (Point::new(1, 1), scale);
        }
    }

    pub fn set_sizes(&mut self, window: Option<Point>, viewport: Option<Point>) {
        let state = &mut self.state;
        if matches!(state.map_mode, MM_ISOTROPIC | MM_ANISOTROPIC) {
            state.window_size = window.filter(|size| size.has_area()).unwrap_or(state.window_size);
            state.viewport_size = viewport.filter(|size| size.has_area()).unwrap_or(state.viewport_size);
        }
    }

    /// From the page to the canvas.
    pub fn page(&self) -> Matrix {
        let state = &self.state;
        let mut scale = state.viewport_size.over(state.window_size);
        if state.map_mode == MM_ISOTROPIC {
            let least = scale.x.abs().min(scale.y.abs());
            scale = Point::new(least.copysign(scale.x), least.copysign(scale.y));
        }
        Matrix::scale(scale, state.viewport_origin.minus(state.window_origin.times(scale))).then(self.frame)
    }

    /// From logical units to the canvas.
    pub fn matrix(&self) -> Matrix {
        self.state.world.then(self.page())
    }

    pub fn set_mode(&mut self, mode: Mode, value: u32) {
        records!(u32: OPAQUE = 2, WINDING = 2);
        match mode {
            Mode::Background => self.state.is_opaque = value == OPAQUE,
            Mode::Fill => self.state.fill_rule = if value == WINDING { "nonzero" } else { "evenodd" },
            Mode::TextAlign => self.state.text_align = value,
            Mode::Mix => {
                self.state.mix = Operation::binary(value);
                if !self.state.mix.inverts() {
                    self.canvas.stop_inverting();
                }
            }
        }
    }

    pub fn color(&self, cursor: &mut Cursor<'_>) -> Parse<Pixel> {
        const PALETTE_INDEX: u8 = 1;
        Ok(match cursor.array()? {
            [low, high, _, PALETTE_INDEX] => {
                *self.state.palette.get(usize::from(u16::from_le_bytes([low, high]))).unwrap_or(&BLACK)
            }
            [red, green, blue, _] => [red, green, blue, u8::MAX],
        })
    }

    pub fn save(&mut self) -> Parse<()> {
        self.saved.push(self.state.clone());
        if self.saved.len() > MOST_SAVED_STATES { Err(TOO_LARGE) } else { Ok(()) }
    }

    /// A negative level counts back from the latest.
    pub fn restore(&mut self, level: i32) {
        let steps = level.unsigned_abs() as usize;
        let index = if level < 0 { self.saved.len().checked_sub(steps) } else { steps.checked_sub(1) };
        if let Some(index) = index.filter(|&index| index < self.saved.len()) {
            self.state = self.saved.swap_remove(index);
            self.saved.truncate(index);
        }
    }

    /// Like GDI, it ignores a handle that has no object.
    pub fn select(&mut self, handle: u32) {
        match self.objects.get(&handle).cloned() {
            Some(Object::Pen(pen)) => self.state.pen = pen,
            Some(Object::Brush(brush)) => self.state.brush = brush,
            Some(Object::Font(font)) => self.state.font = font,
            Some(Object::Palette(palette)) => self.state.palette = palette,
            Some(Object::Region(areas)) => self.clip_areas(&areas, self.matrix(), Combine::Replace),
            None => {}
        }
    }

    pub fn clip_areas(&mut self, areas: &[Area], matrix: Matrix, combine: Combine) {
        match areas {
            [area] if matrix.is_upright() && combine != Combine::Exclude => {
                let clip = if combine == Combine::Replace { self.state.base_clip } else { self.state.clip };
                self.state.clip = clip.within(Area(matrix.apply(area.0), matrix.apply(area.1)));
            }
            _ => self.clip_path(outline(areas, matrix), combine),
        }
    }

    pub fn clip_path(&mut self, mut path: Path, combine: Combine) {
        let (mut clip, mut rule) = (self.state.clip, self.state.fill_rule);
        match combine {
            Combine::Intersect => {}
            Combine::Replace => clip = self.state.base_clip,
            Combine::Exclude => {
                path.0 += &outline(&[Area(Point::default(), self.canvas.size)], Matrix::IDENTITY).0;
                rule = "evenodd";
            }
        }
        self.state.clip = self.canvas.narrow(clip, &path, rule);
    }

    /// Paints a region with a brush, or with the current one.
    pub fn fill_region(&mut self, areas: &[Area], brush: Option<u32>) -> Parse<()> {
        let kept = self.state.brush.clone();
        if let Some(Object::Brush(brush)) = brush.and_then(|handle| self.objects.get(&handle)) {
            self.state.brush = brush.clone();
        }
        let painted = self.paint(&outline(areas, self.matrix()), true, false, self.state.mix);
        self.state.brush = kept;
        painted
    }
}

pub const UNSUPPORTED: Malformed = Malformed("has a drawing record that is not supported");

pub fn outline(areas: &[Area], matrix: Matrix) -> Path {
    Path(areas.iter().map(|area| Path::polygon(matrix, &area.corners()).0).collect())
}
