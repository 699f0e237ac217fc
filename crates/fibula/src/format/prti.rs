//! Who may edit each range of a protected document (MS-DOC 2.9.220, 2.9.283, 2.9.293).

use super::sttb;
use crate::base::{Cursor, Malformed, Parse};
use crate::model::{Editor, EditorGroup, Vocabulary};

/// In the order of their bookmarks.
pub fn parse(sttbf_bkmk_prot: &[u8], sttb_prot_user: &[u8]) -> Parse<Vec<Editor>> {
    let user = |entry: sttb::SttbEntry| {
        let role = EditorGroup::from_code(Cursor::new(entry.extra).u16()?).unwrap_or_default();
        Ok(Editor::User { name: entry.text.into(), role })
    };
    let users: Vec<_> = sttb::parse(sttb_prot_user)?.into_iter().map(user).collect::<Parse<_>>()?;
    let editor = |entry: sttb::SttbEntry| {
        let uid_sel = Cursor::new(entry.extra).u16()?;
        match EditorGroup::from_code(uid_sel) {
            Some(group) => Ok(Editor::Group(group)),
            // Zero is a group.
            None => users.get(usize::from(uid_sel) - 1).cloned().ok_or(Malformed("names a user that it lacks")),
        }
    };
    sttb::parse_long(&mut Cursor::new(sttbf_bkmk_prot))?.into_iter().map(editor).collect()
}
