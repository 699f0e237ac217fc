//! Compound files, sound and unsound.
