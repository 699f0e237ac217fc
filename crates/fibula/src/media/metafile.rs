//! metafile.
