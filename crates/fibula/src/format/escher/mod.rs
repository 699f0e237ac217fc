//! Office Art, which was called Escher (MS-ODRAW), and the structures that tie it to a document.

pub mod blip;
pub mod content;
pub mod encode;
pub mod fopt;
pub mod hyperlink;
pub mod object;
pub mod properties;
pub mod record;
pub mod spa;
pub mod strings;

mod operand;
