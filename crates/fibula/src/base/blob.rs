//! Bytes that stay where they are in the input until someone asks for them.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use bytes::Bytes;

/// A cheaply cloned view of bytes, which may lie scattered over the sectors of a file.
#[derive(Clone)]
pub struct Blob(Layout);

#[derive(Clone)]
enum Layout {
    Whole(Bytes),
    Scattered { extents: Arc<[Extent]>, window: Range<usize> },
}

struct Extent {
    start: usize,
    bytes: Bytes,
}

impl Blob {
    /// The parts, one after another, without copying them.
    pub fn join(mut parts: Vec<Bytes>) -> Self {
        if parts.len() <= 1 {
            return parts.pop().unwrap_or_default().into();
        }
        let mut end = 0;
        let place = |bytes: Bytes| {
            let start = end;
            end += bytes.len();
            Extent { start, bytes }
        };
        let extents = parts.into_iter().map(place).collect();
        Self(Layout::Scattered { extents, window: 0..end })
    }

    pub fn len(&self) -> usize {
        match &self.0 {
            Layout::Whole(bytes) => bytes.len(),
            Layout::Scattered { window, .. } => window.len(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// `len` bytes from `offset`, copied only if they are not contiguous. `None` when they are not all there.
    pub fn get(&self, offset: usize, len: usize) -> Option<Cow<'_, [u8]>> {
        let range = self.checked(offset, len)?;
        Some(match &self.0 {
            Layout::Whole(bytes) => Cow::Borrowed(&bytes[range]),
            Layout::Scattered { extents, window } => {
                let mut parts = overlaps(extents, window.start + offset, len).map(|(bytes, part)| &bytes[part]);
                match parts.next().unwrap_or_default() {
                    first if first.len() == len => Cow::Borrowed(first),
                    first => {
                        let mut joined = Vec::with_capacity(len);
                        joined.extend_from_slice(first);
                        parts.for_each(|part| joined.extend_from_slice(part));
                        Cow::Owned(joined)
                    }
                }
            }
        })
    }

    /// Like [`Blob::get`], but gives what there is when the range runs past the end.
    pub fn get_up_to(&self, offset: usize, len: usize) -> Cow<'_, [u8]> {
        self.get(offset, len.min(self.len().saturating_sub(offset))).unwrap_or_default()
    }

    /// A view of `len` bytes from `offset`. `None` when they are not all there.
    pub fn slice(&self, offset: usize, len: usize) -> Option<Blob> {
        let range = self.checked(offset, len)?;
        Some(Self(match &self.0 {
            Layout::Whole(bytes) => Layout::Whole(bytes.slice(range)),
            Layout::Scattered { extents, window } => Layout::Scattered {
                extents: extents.clone(),
                window: window.start + range.start..window.start + range.end,
            },
        }))
    }

    /// All of it in one slice.
    pub fn bytes(&self) -> Cow<'_, [u8]> {
        self.get_up_to(0, self.len())
    }

    /// All of it in one shared buffer.
    pub fn to_contiguous(&self) -> Bytes {
        match &self.0 {
            Layout::Whole(bytes) => bytes.clone(),
            Layout::Scattered { extents, window } => match overlaps(extents, window.start, window.len()).next() {
                Some((bytes, part)) if part.len() == window.len() => bytes.slice(part),
                _ => self.bytes().into_owned().into(),
            },
        }
    }

    fn checked(&self, offset: usize, len: usize) -> Option<Range<usize>> {
        offset.checked_add(len).filter(|&end| end <= self.len()).map(|end| offset..end)
    }
}

/// Each extent that holds some of the range, with the part of it that does.
fn overlaps(extents: &[Extent], start: usize, len: usize) -> impl Iterator<Item = (&Bytes, Range<usize>)> {
    let end = start + len;
    let first = extents.partition_point(|extent| extent.start + extent.bytes.len() <= start);
    extents[first..].iter().take_while(move |extent| extent.start < end).map(move |extent| {
        (&extent.bytes, start.saturating_sub(extent.start)..(end - extent.start).min(extent.bytes.len()))
    })
}

impl Default for Blob {
    fn default() -> Self {
        Bytes::new().into()
    }
}

impl From<Bytes> for Blob {
    fn from(bytes: Bytes) -> Self {
        Self(Layout::Whole(bytes))
    }
}

impl From<Vec<u8>> for Blob {
    fn from(bytes: Vec<u8>) -> Self {
        Bytes::from(bytes).into()
    }
}

impl PartialEq for Blob {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.bytes() == other.bytes()
    }
}

impl Eq for Blob {}

impl fmt::Debug for Blob {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Blob({} bytes)", self.len())
    }
}

impl serde::Serialize for Blob {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let bytes = self.bytes();
        serializer.collect_str(&base64::display::Base64Display::new(&bytes, &base64::prelude::BASE64_STANDARD))
    }
}

#[cfg(test)]
impl schemars::JsonSchema for Blob {
    fn schema_name() -> Cow<'static, str> {
        "Bytes".into()
    }

    fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
        schemars::json_schema!({ "type": "string", "contentEncoding": "base64" })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn scattered_parts_read_as_one_run_of_bytes() {
        let blob = Blob::join(vec![Bytes::from("abc"), Bytes::from("de"), Bytes::from("fgh")]);
        assert!(matches!(blob.get(3, 2), Some(Cow::Borrowed(b"de"))));
        assert_eq!(blob.slice(1, 6).unwrap().get(1, 4).unwrap().as_ref(), b"cdef");
        assert_eq!(blob.slice(2, 2).unwrap().to_contiguous(), "cd");
        assert_eq!(blob.get_up_to(6, 9).as_ref(), b"gh");
        assert_eq!(blob.get(6, 3), None);
        assert_eq!(blob.get(usize::MAX, 2), None);
    }
}
