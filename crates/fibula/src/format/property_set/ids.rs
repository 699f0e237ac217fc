//! Property identifiers.

/// In every set (MS-OLEPS 2.18).
pub const DICTIONARY: u32 = 0;
pub const CODEPAGE: u32 = 1;

/// Added to a user-defined property's id, it gives the property that names its source (MS-OSHARED 2.3.3.2.3).
pub const LINK: u32 = 0x0100_0000;

/// The user-defined property in which Word keeps the base of links.
pub const LINK_BASE: &str = "_PID_LINKBASE";

/// What each set is known by (MS-OLEPS 1.9).
pub mod fmtid {
    use uuid::uuid;

    pub const SUMMARY_INFORMATION: [u8; 16] = uuid!("F29F85E0-4FF9-1068-AB91-08002B27B3D9").to_bytes_le();
    pub const DOC_SUMMARY_INFORMATION: [u8; 16] = uuid!("D5CDD502-2E9C-101B-9397-08002B2CF9AE").to_bytes_le();
    pub const USER_DEFINED_PROPERTIES: [u8; 16] = uuid!("D5CDD505-2E9C-101B-9397-08002B2CF9AE").to_bytes_le();
}

/// SummaryInformation (MS-OLEPS 2.25.1).
pub mod pidsi {
    pub const TITLE: u32 = 0x02;
    pub const SUBJECT: u32 = 0x03;
    pub const AUTHOR: u32 = 0x04;
    pub const KEYWORDS: u32 = 0x05;
    pub const COMMENTS: u32 = 0x06;
    pub const TEMPLATE: u32 = 0x07;
    pub const LASTAUTHOR: u32 = 0x08;
    pub const REVNUMBER: u32 = 0x09;
    pub const EDITTIME: u32 = 0x0A;
    pub const LASTPRINTED: u32 = 0x0B;
    pub const CREATE_DTM: u32 = 0x0C;
    pub const LASTSAVE_DTM: u32 = 0x0D;
    pub const PAGECOUNT: u32 = 0x0E;
    pub const WORDCOUNT: u32 = 0x0F;
    pub const CHARCOUNT: u32 = 0x10;
    pub const APPNAME: u32 = 0x12;
    pub const DOC_SECURITY: u32 = 0x13;
}

/// DocumentSummaryInformation (MS-OSHARED 2.3.3.2.2).
pub mod piddsi {
    pub const CATEGORY: u32 = 0x02;
    pub const LINECOUNT: u32 = 0x05;
    pub const PARACOUNT: u32 = 0x06;
    pub const SCALE: u32 = 0x0B;
    pub const HEADINGPAIR: u32 = 0x0C;
    pub const DOCPARTS: u32 = 0x0D;
    pub const MANAGER: u32 = 0x0E;
    pub const COMPANY: u32 = 0x0F;
    pub const LINKSDIRTY: u32 = 0x10;
    pub const CCHWITHSPACES: u32 = 0x11;
    pub const SHAREDDOC: u32 = 0x13;
    pub const HYPERLINKSCHANGED: u32 = 0x16;
    pub const VERSION: u32 = 0x17;
    pub const CONTENTTYPE: u32 = 0x1A;
    pub const CONTENTSTATUS: u32 = 0x1B;
    pub const LANGUAGE: u32 = 0x1C;
    pub const DOCVERSION: u32 = 0x1D;
}
