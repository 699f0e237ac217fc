//! text_box.
