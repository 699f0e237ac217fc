//! Who may edit each range of a protected document (MS-DOC 2.9.220, 2.9.283, 2.9.293).

use super::{Numbering, sttb};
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

const PRTI_SIZE: u16 = 8;
const I_PROT_READ_WRITE: u16 = 1;
const LONGEST_USER: usize = 255;

/// The SttbfBkmkProt and the SttbProtUser.
pub fn to_bytes(editors: &[&Editor]) -> [Vec<u8>; 2] {
    let (mut prtis, mut users, mut roles) = (Vec::new(), Numbering::default(), Vec::new());
    sttb::push_long_header(&mut prtis, editors.len(), PRTI_SIZE);
    for editor in editors {
        let uid_sel = match editor {
            Editor::Group(group) => group.code(),
            Editor::User { name, role } => {
                let index = users.of(sttb::prefix(name, LONGEST_USER));
                roles.resize(users.values.len(), role.code().to_le_bytes());
                index as u16 + 1
            }
        };
        // An empty string, and its PRTI.
        sttb::push_words(&mut prtis, [0, uid_sel, I_PROT_READ_WRITE, 0, 0]);
    }
    let users = users.values.into_iter().zip(roles.iter().map(|role| &role[..]));
    [prtis, if roles.is_empty() { Vec::new() } else { sttb::to_bytes(users) }]
}
