//! fld.
