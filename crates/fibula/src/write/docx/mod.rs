//! DOCX output.

mod package;
