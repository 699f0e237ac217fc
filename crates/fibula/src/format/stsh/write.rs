//! The bytes of a style sheet.

use super::*;
use crate::format::sprm::{field, flags};
use crate::format::sttb::{push_words, push_xstz};
use crate::model::Style;

/// `istdMaxFixedWhenSaved`, which is also the fewest slots that a style sheet has.
pub const FIXED_COUNT: usize = 15;
pub const MOST_STYLES: usize = 0x0FFD;
/// Three of them and the names fit in the signed 16-bit size of an STD.
pub const LARGEST_GRPPRL: usize = 10_000;
pub const LONGEST_NAMES: usize = 1024;
const STDF_SIZE: u16 = 18;
const BCH_UPE_AT: usize = 6;
const F_STD_STYLENAMES_WRITTEN: u16 = 0x0001;
const LSD_SIZE: u16 = 4;
const LOWEST_PRIORITY: u16 = 99;
/// One more than the sti of the last style that Word 2003 has.
const STI_MAX_2003: u16 = 156;

/// The grpprls of a style. Those that its kind does not have are left out.
#[derive(Default)]
pub struct Upxs {
    pub tapx: Vec<u8>,
    pub papx: Vec<u8>,
    pub chpx: Vec<u8>,
}

/// `stds` has no bytes for an empty slot.
pub fn to_bytes(fonts: [FontId; 4], latent: &[StyleVisibility], stds: &[Vec<u8>]) -> Vec<u8> {
    let latent = &latent[..latent.len().min(STI_USER.into())];
    let cstd = stds.len().max(FIXED_COUNT);
    let sti_max = if latent.is_empty() { STI_MAX_2003 } else { latent.len() as u16 };
    let mut stshi = Vec::new();
    push_words(&mut stshi, [cstd as u16, STDF_SIZE, F_STD_STYLENAMES_WRITTEN, sti_max, FIXED_COUNT as u16, 0]);
    push_words(&mut stshi, fonts.map(|font| font.0));
    if !latent.is_empty() {
        push_words(&mut stshi, [LSD_SIZE]);
        push_words(&mut stshi, latent.iter().flat_map(|visibility| [lsd(visibility), 0]));
        // The STSHIB: two grpprls of no bytes, each with a 32-bit size.
        stshi.extend([0; 2 * size_of::<u32>()]);
    }
    let mut out = Vec::new();
    push_padded(&mut out, &stshi);
    (0..cstd).for_each(|istd| push_padded(&mut out, stds.get(istd).map_or(&[], Vec::as_slice)));
    out
}

fn lsd(visibility: &StyleVisibility) -> u16 {
    let StyleVisibility { locked, semi_hidden, unhide_when_used, in_gallery, priority } = *visibility;
    field(priority.min(LOWEST_PRIORITY), HIGH_12)
        | flags([
            (locked, LSD_LOCKED),
            (semi_hidden, LSD_SEMI_HIDDEN),
            (unhide_when_used, LSD_UNHIDE_WHEN_USED),
            (in_gallery, LSD_Q_FORMAT),
        ])
}

/// An STD. `names` stands in for the style's own, and a reference to a style that is not `is_written` is left out.
pub fn std_to_bytes(
    (istd, style): (StyleId, &Style),
    names: &str,
    upxs: &Upxs,
    is_written: impl Fn(&StyleId) -> bool,
) -> Vec<u8> {
    let papx = [&istd.0.to_le_bytes()[..], &upxs.papx].concat();
    let upxs: &[&[u8]] = match style.kind {
        StyleKind::Paragraph => &[&papx, &upxs.chpx],
        StyleKind::Character => &[&upxs.chpx],
        StyleKind::Table => &[&upxs.tapx, &papx, &upxs.chpx],
        StyleKind::List => &[&papx],
    };
    let [base, next, link] = [style.based_on, style.next, style.link].map(|id| Some(id.filter(&is_written)?.0));
    let StyleVisibility { locked, semi_hidden, unhide_when_used, in_gallery, priority } = style.visibility;
    let grfstd = flags([
        (style.auto_update, F_AUTO_REDEF),
        (style.hidden, F_HIDDEN),
        (semi_hidden, F_SEMI_HIDDEN),
        (locked, F_LOCKED),
        (unhide_when_used, F_UNHIDE_WHEN_USED),
        (in_gallery, F_Q_FORMAT),
    ]);
    let sti = style.built_in.map_or(STI_USER, |sti| sti.0.min(STI_USER));
    let stk_and_base = style.kind.code() | field(base.unwrap_or(ISTD_NIL), HIGH_12);
    let cupx_and_next = upxs.len() as u16 | field(next.unwrap_or(istd.0), HIGH_12);
    let mut out = Vec::new();
    push_words(&mut out, [sti, stk_and_base, cupx_and_next, 0, grfstd]);
    push_words(&mut out, [link.unwrap_or(0), 0, 0, field(priority.min(LOWEST_PRIORITY), HIGH_12)]);
    push_xstz(&mut out, names);
    upxs.iter().for_each(|upx| push_padded(&mut out, upx));
    let bch_upe = (out.len() as u16).to_le_bytes();
    out[BCH_UPE_AT..][..bch_upe.len()].copy_from_slice(&bch_upe);
    out
}

fn push_padded(out: &mut Vec<u8>, bytes: &[u8]) {
    push_words(out, [bytes.len() as u16]);
    out.extend(bytes);
    out.resize(out.len() + bytes.len() % 2, 0);
}
