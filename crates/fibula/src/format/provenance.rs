//! Where a document has been, and what it draws on: PrDrvr, RouteSlip, SttbFnm and Pms.

use super::sttb;
use crate::base::codepage::Codepage;
use crate::base::{Cursor, Parse};

fn ansi(bytes: &[u8], codepage: Codepage) -> String {
    codepage.decode(bytes).trim_end_matches('\0').into()
}

/// The printer's name, port, driver and product name (MS-DOC 2.9.211).
pub fn pr_drvr(bytes: &[u8], codepage: Codepage) -> [String; 4] {
    let mut strings = bytes.split(|&byte| byte == 0);
    std::array::from_fn(|_| ansi(strings.next().unwrap_or_default(), codepage))
}

/// MS-DOC 2.9.232.
pub struct RouteSlip {
    pub subject: String,
    pub message: String,
    pub status: String,
    pub title: String,
    pub recipients: Vec<String>,
}

impl RouteSlip {
    const WORDS_BEFORE_C_RECIP: usize = 7;

    pub fn parse(bytes: &[u8], codepage: Codepage) -> Parse<Self> {
        let mut cursor = Cursor::at(bytes, Self::WORDS_BEFORE_C_RECIP * size_of::<u16>())?;
        let c_recip = cursor.u16()?;
        let mut string = || cursor.u16().and_then(|size| cursor.take(size.into())).map(|text| ansi(text, codepage));
        let (subject, message, status, title) = (string()?, string()?, string()?, string()?);
        let recipient = |_| {
            let (cb_entry_id, cb_name) = (cursor.u16()?, cursor.u16()?);
            cursor.skip(cb_entry_id.into())?;
            Ok(ansi(cursor.take(cb_name.into())?, codepage))
        };
        Ok(Self { subject, message, status, title, recipients: (0..c_recip).map(recipient).collect::<Parse<_>>()? })
    }
}

/// What a file name is for (MS-DOC 2.9.93).
#[derive(Clone, Copy)]
pub enum Fnpt {
    MailMerge = 3,
    Subdocument = 5,
}

/// The names of one kind in an SttbFnm (MS-DOC 2.9.288).
pub fn file_names(sttb_fnm: &[u8], kind: Fnpt) -> Parse<Vec<String>> {
    const FNPT: u8 = 0x0F;
    let entries = sttb::parse(sttb_fnm)?.into_iter();
    let of_kind = entries.filter(|entry| entry.extra.first().is_some_and(|fnpi| fnpi & FNPT == kind as u8));
    Ok(of_kind.map(|entry| entry.text).collect())
}

/// How a mail merge gets its data (MS-DOC 2.9.205).
#[derive(Default)]
pub struct Pms {
    pub sql: String,
    pub connection: String,
}

impl Pms {
    const HSTTB_RFS_AT: usize = 26;

    pub fn parse(bytes: &[u8]) -> Parse<Self> {
        if bytes.is_empty() {
            return Ok(Self::default());
        }
        let mut cursor = Cursor::at(bytes, Self::HSTTB_RFS_AT)?;
        let (hsttb_rfs, cb_sql) = (cursor.u16()?, cursor.u16()?);
        let sql = cursor.utf16(usize::from(cb_sql) / size_of::<u16>())?.trim_end_matches('\0').into();
        let strings = if hsttb_rfs == 0 { Vec::new() } else { sttb::strings(cursor.rest())? };
        Ok(Self { sql, connection: strings.into_iter().next().unwrap_or_default() })
    }
}
