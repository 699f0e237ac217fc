//! What is copied from the original file without being interpreted.

use rustc_hash::FxHashSet;

use crate::base::{Storage, WarningKind, Warnings};
use crate::format::Pair;
use crate::format::streams::SIGNATURES;
use crate::media::compound;
use crate::model::{Carried, Feature};
use crate::write::doc::output::Output;

pub(super) fn structure(carried: &Carried, pair: Pair) -> Option<std::borrow::Cow<'_, [u8]>> {
    let name = format!("{pair:?}");
    carried.structures.iter().find(|structure| structure.name == name).map(|structure| structure.data.bytes())
}

/// A structure that was made from the model is left as it is.
pub(super) fn write(carried: &Carried, out: &mut Output, warnings: &Warnings) {
    for &pair in Pair::ALL.iter().filter(|&&pair| pair.is_kept() && pair != Pair::StwUser) {
        if let Some(bytes) = structure(carried, pair).filter(|_| !out.has(pair)) {
            out.add(pair, &bytes);
        }
    }
    for feature in &carried.features {
        const OLD: &str = "left out, as the form that Word 95 and earlier use is not converted";
        let (place, message, pairs): (_, _, &[Pair]) = match feature {
            Feature::Signatures => ("digital signatures", "left out, as they hold only for the original file", &[]),
            Feature::Subdocuments => ("subdocuments", "their files are no longer part of the master document", &[]),
            Feature::MailMerge => ("mail merge", OLD, &[Pair::Pms, Pair::PmsNew]),
            Feature::Customizations => ("customizations", OLD, &[Pair::Cmds]),
            Feature::RoutingSlip => ("routing slip", OLD, &[Pair::RouteSlip]),
            Feature::Captions => ("caption labels", OLD, &[Pair::SttbfCaption]),
            Feature::AutoText | Feature::Versions | Feature::Frames | Feature::EmailHeader | Feature::XmlSchemas => {
                continue;
            }
        };
        if !pairs.iter().any(|&pair| out.has(pair)) {
            warnings.add(WarningKind::NotConverted, place, message);
        }
    }
}

pub(super) fn entries(carried: &Carried, root: &mut Storage) {
    let is_kept = |name: &str| !SIGNATURES.iter().any(|signature| signature.eq_ignore_ascii_case(name));
    root.streams.extend(carried.storage.streams.iter().filter(|stream| is_kept(&stream.name)).cloned());
    root.storages.extend(carried.storage.storages.iter().filter(|storage| is_kept(&storage.name)).cloned());
}

/// Takes out the entries that a compound file cannot hold (MS-CFB 2.6.1), which a damaged one can have.
pub(in crate::write::doc) fn drop_misnamed(root: &mut Storage, warnings: &Warnings) {
    let mut pending = vec![root];
    while let Some(storage) = pending.pop() {
        let mut seen = FxHashSet::default();
        let mut is_allowed = |name: &str| {
            let is_allowed = compound::is_valid_name(name) && seen.insert(name.to_uppercase());
            if !is_allowed {
                let message = format_args!("{name:?} is left out, as its name is taken or not allowed");
                warnings.add(WarningKind::NotConverted, "streams", message);
            }
            is_allowed
        };
        storage.streams.retain(|stream| is_allowed(&stream.name));
        storage.storages.retain(|storage| is_allowed(&storage.name));
        pending.extend(&mut storage.storages);
    }
}
