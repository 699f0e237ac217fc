//! One module for each specified structure, under the names that the specifications use.

pub mod anld;
pub mod annotation;
pub mod assoc;
pub mod bookmark;
pub mod clx;
pub mod dop;
pub mod dttm;
pub mod escher;
pub mod factoid;
pub mod ffdata;
pub mod ffn;
pub mod fib;
pub mod fkp;
pub mod fld;
pub mod lists;
pub mod picf;
pub mod plc;
pub mod property_set;
pub mod provenance;
pub mod prti;
pub mod sdti;
pub mod sed;
pub mod special;
pub mod sprm;
pub mod streams;
pub mod stsh;
pub mod sttb;
pub mod tcg;
pub mod text_box;
pub mod ttmbd;
pub mod usage;
pub mod word6;

mod fib_pair;
mod numbering;
mod position;

pub use fib_pair::Pair;
pub use numbering::Numbering;
pub use position::{Cp, Fc};
