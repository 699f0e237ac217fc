//! Pictures and embedded objects as files.
