//! Pictures as a browser shows them, and the addresses that Markdown and HTML give them.

mod crop;

use std::borrow::Cow;
use std::fmt::Write;
use std::rc::Rc;
use std::sync::Arc;

use base64::Engine;
use rustc_hash::{FxHashMap, FxHashSet};

use self::crop::Crop;
use super::{Catalog, metafile, picture, png};
use crate::base::{Error, ErrorKind, Limits, Result, WarningKind, Warnings};
use crate::model::{Document, Picture, PictureFormat, Shape};

const SVG: (&str, &str) = ("svg", "image/svg+xml");
const PNG: (&str, &str) = ("png", "image/png");

/// Where the pictures of a page are found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PictureLinks {
    /// In the [`files`] of this folder. When it is empty the pictures are only named, and none is read.
    Names { folder: String },
    /// In `data:` URIs.
    Embedded,
}

#[derive(Debug)]
pub struct WebFile<'a> {
    pub bytes: Cow<'a, [u8]>,
    /// Without the dot.
    pub extension: &'static str,
    pub media_type: &'static str,
}

/// The extension and media type of what a picture becomes. `None` if browsers show it as it is.
fn converted_type(picture: &Picture) -> Option<(&'static str, &'static str)> {
    match picture.format {
        PictureFormat::Png | PictureFormat::Jpeg | PictureFormat::Gif => None,
        PictureFormat::Dib | PictureFormat::Tiff => Some(PNG),
        PictureFormat::Wmf | PictureFormat::Emf | PictureFormat::Pict => Some(SVG),
    }
}

/// The name of a picture's [`file`], from its name in the catalog.
pub fn name(catalog_name: &str, picture: &Picture) -> String {
    match converted_type(picture) {
        Some((extension, _)) => format!("{}.{extension}", stem(catalog_name)),
        None => catalog_name.into(),
    }
}

fn stem(name: &str) -> &str {
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}

/// What a browser shows, or else the original. `None` if there is not even that.
pub fn file<'a>(picture: &'a Picture, limits: &Limits, warnings: &Warnings) -> Result<Option<WebFile<'a>>> {
    let bytes = match picture::file(picture, limits) {
        Ok(bytes) => bytes,
        Err(error) if error.kind() == ErrorKind::Limit => return Err(error),
        Err(error) => {
            warnings.damaged("picture", format_args!("{error}; it is left out"));
            return Ok(None);
        }
    };
    let original = WebFile { bytes, extension: picture::extension(picture), media_type: picture::media_type(picture) };
    let Some((extension, media_type)) = converted_type(picture) else { return Ok(Some(original)) };
    let converted = match picture.format {
        PictureFormat::Dib => png::from_bmp(&original.bytes, limits),
        PictureFormat::Tiff => png::from_tiff(&original.bytes, limits),
        _ => metafile::svg(picture, &original.bytes, limits, warnings).map(String::into_bytes),
    };
    Ok(Some(match converted {
        Ok(bytes) => WebFile { bytes: bytes.into(), extension, media_type },
        Err(png::TOO_LARGE) => {
            let message = format!("a .{} picture {}", original.extension, png::TOO_LARGE);
            return Err(Error::new(ErrorKind::Limit, message));
        }
        Err(cause) => {
            let message = format_args!("a .{} picture {cause}; it keeps its original format", original.extension);
            warnings.add(WarningKind::NotConverted, "picture", message);
            original
        }
    }))
}

/// The file with only the part that is left showing, and its name.
fn named_file<'a>(
    catalog_name: &str,
    picture: &'a Picture,
    crop: Option<Crop>,
    limits: &Limits,
    warnings: &Warnings,
) -> Result<Option<(String, WebFile<'a>)>> {
    let Some(file) = file(picture, limits, warnings)? else { return Ok(None) };
    let stem = stem(catalog_name);
    Ok(Some(match crop.and_then(|crop| Some((crop, crop.apply(&file)?))) {
        Some((crop, cropped)) => (format!("{stem}-{crop}.{}", cropped.extension), cropped),
        None => (format!("{stem}.{}", file.extension), file),
    }))
}

/// The name and bytes of every file that Markdown or HTML refers to.
pub fn files(
    document: &Document,
    input_size: usize,
    limits: &Limits,
    warnings: &Warnings,
) -> Result<Vec<(String, Vec<u8>)>> {
    let catalog = Catalog::new(document);
    let mut wanted: Vec<_> = catalog.iter().map(|(_, picture)| (picture.clone(), None)).collect();
    Catalog::for_each_shape(document, &mut |shape| {
        wanted.extend(shape.picture.clone().zip(Crop::of(shape).map(Some)));
    });
    let (mut files, mut allowance) = (Vec::new(), limits.pictures_size(input_size));
    let (mut made, mut names) = (FxHashSet::default(), FxHashSet::default());
    for (picture, crop) in &wanted {
        if made.insert((catalog.name(picture), *crop))
            && let Some((name, file)) = named_file(catalog.name(picture), picture, *crop, limits, warnings)?
            && names.insert(name.clone())
        {
            spend(&mut allowance, file.bytes.len())?;
            files.push((name, file.bytes.into_owned()));
        }
    }
    Ok(files)
}

/// A small file can show one large picture any number of times.
fn spend(allowance: &mut usize, size: usize) -> Result<()> {
    let too_large = || Error::new(ErrorKind::Limit, "the pictures take many times the size of the file");
    *allowance = allowance.checked_sub(size).ok_or_else(too_large)?;
    Ok(())
}

pub(super) fn data_url(media_type: &str, bytes: &[u8]) -> String {
    let mut url = format!("data:{media_type};base64,");
    base64::engine::general_purpose::STANDARD.encode_string(bytes, &mut url);
    url
}

fn relative_url(folder: &str, name: &str) -> String {
    let mut url = String::new();
    let slash = if folder.is_empty() { "" } else { "/" };
    for character in [folder.trim_end_matches('/'), slash, name].into_iter().flat_map(str::chars) {
        if character.is_alphanumeric() || "-_./".contains(character) {
            url.push(character);
        } else {
            // Writing to a string cannot fail.
            let _ = character.encode_utf8(&mut [0; 4]).bytes().try_for_each(|byte| write!(url, "%{byte:02X}"));
        }
    }
    url
}

/// The addresses of a document's pictures. None needs escaping in Markdown, HTML or CSS.
pub struct Pictures<'a> {
    document: &'a Document,
    links: &'a PictureLinks,
    limits: &'a Limits,
    warnings: &'a Warnings,
    catalog: Option<Catalog>,
    sources: FxHashMap<(String, Option<Crop>), Option<Rc<str>>>,
    /// How many more bytes may be made or handed out.
    allowance: usize,
}

impl<'a> Pictures<'a> {
    pub fn new(
        document: &'a Document,
        links: &'a PictureLinks,
        input_size: usize,
        limits: &'a Limits,
        warnings: &'a Warnings,
    ) -> Self {
        Self {
            document,
            links,
            limits,
            warnings,
            catalog: None,
            sources: FxHashMap::default(),
            allowance: limits.pictures_size(input_size),
        }
    }

    /// The address of the whole picture, or of its original if it cannot be drawn. `None` if it is lost.
    pub fn source(&mut self, picture: &Arc<Picture>) -> Result<Option<Rc<str>>> {
        self.address(picture, None)
    }

    /// The address of a shape's picture with its cropping applied, for a format that cannot crop.
    pub fn cropped_source(&mut self, shape: &Shape) -> Result<Option<Rc<str>>> {
        shape.picture.as_ref().map_or(Ok(None), |picture| self.address(picture, Crop::of(shape)))
    }

    fn address(&mut self, picture: &Arc<Picture>, crop: Option<Crop>) -> Result<Option<Rc<str>>> {
        let catalog = self.catalog.get_or_insert_with(|| Catalog::new(self.document));
        catalog.add(picture);
        let key = (catalog.name(picture).to_owned(), crop);
        let source = match self.sources.get(&key) {
            Some(source) => source.clone(),
            None => {
                let source = self.new_address(&key.0, picture, crop)?.map(Rc::from);
                self.sources.entry(key).or_insert(source).clone()
            }
        };
        spend(&mut self.allowance, source.as_deref().map_or(0, str::len))?;
        Ok(source)
    }

    fn new_address(&mut self, catalog_name: &str, picture: &Picture, crop: Option<Crop>) -> Result<Option<String>> {
        let file = || named_file(catalog_name, picture, crop, self.limits, self.warnings);
        Ok(match self.links {
            PictureLinks::Embedded => file()?.map(|(_, file)| data_url(file.media_type, &file.bytes)),
            // Only reading a PICT tells whether it can be drawn.
            PictureLinks::Names { folder } if folder.is_empty() => Some(match picture.format {
                PictureFormat::Pict => catalog_name.into(),
                _ => name(catalog_name, picture),
            }),
            PictureLinks::Names { folder } => {
                let Some((name, file)) = file()? else { return Ok(None) };
                spend(&mut self.allowance, file.bytes.len())?;
                Some(relative_url(folder, &name))
            }
        })
    }
}
