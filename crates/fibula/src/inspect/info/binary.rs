//! What only the streams of a binary file tell.

use super::left_behind;
use super::report::{Printer, Report, RoutingSlip, Save, Variable};
use crate::base::codepage::Codepage;
use crate::base::{Cursor, Parse, Storage, Warnings};
use crate::container::encryption;
use crate::format::assoc::{self, Assoc};
use crate::format::fib::{Fib, FibBase, LARGEST_FIB};
use crate::format::fkp::PAGE_SIZE;
use crate::format::provenance::{self, Fnpt, Pms, RouteSlip};
use crate::format::streams::{Streams, WORD_DOCUMENT};
use crate::format::tcg::{Kcm, Kme, Tcg};
use crate::format::{Pair, sttb, word6};
use crate::model::Language;
use crate::read::{InputFormat, Options};

/// In the flags of `FibBase` (MS-DOC 2.5.2).
const F_COMPLEX: u16 = 0x0004;
const C_QUICK_SAVES: u16 = 0x00F0;
/// From this version on, `cQuickSaves` is always 15 and the count is in `FibRgCswNew` (MS-DOC 2.5.12).
const FIRST_WITH_QUICK_SAVES_NEW: u16 = 0x00D9;

/// What needs no password.
pub(super) fn in_the_clear(root: &Storage, report: &mut Report, warnings: &Warnings) {
    if let Ok(Some(method)) = encryption::method(root) {
        report.security.encryption = Some(method.to_string());
    }
    report.security.signed |= root.stream("_signatures").is_some() || root.storage("_xmlsignatures").is_some();
    if !report.content_read {
        report.properties = super::clear::properties(root, warnings);
        report.macro_modules = root.storage("Macros").map(super::modules).unwrap_or_default();
    }
    let head = root.stream(WORD_DOCUMENT).map(|stream| stream.get_up_to(0, LARGEST_FIB)).unwrap_or_default();
    let Ok(base) = FibBase::parse(&mut Cursor::new(&head)) else { return };
    let format = match base.n_fib {
        FibBase::FIRST_WORD_97.. => InputFormat::Word97,
        word6::FIRST_WORD_95.. => InputFormat::Word95,
        _ => InputFormat::Word6,
    };
    report.format.get_or_insert(format.name());
    // The rest would describe the notice that stands in for the document.
    if report.security.rights_managed {
        return;
    }
    report.format_version = Some(base.n_fib);
    report.language = report.language.or(Language(base.lid).tag());
    report.is_template |= base.has(FibBase::F_DOT);
    report.fast_saved = base.has(F_COMPLEX);
    if report.fast_saved {
        report.fast_saves = (base.flags & C_QUICK_SAVES) >> C_QUICK_SAVES.trailing_zeros();
    }
    report.security.write_reserved |= base.has(FibBase::F_WRITE_RESERVATION);
    report.security.read_only_recommended |= base.has(FibBase::F_READ_ONLY_RECOMMENDED);
}

pub(super) fn structures(streams: &Streams, options: &Options, report: &mut Report, warnings: &Warnings) {
    let own_codepage = streams.word6.as_ref().map(|encoding| encoding.of_strings);
    let codepage = own_codepage.or(options.codepage).unwrap_or(Codepage::from_language(streams.fib.base.lid));
    report.format_version = Some(streams.fib.n_fib);
    if report.fast_saved && streams.fib.n_fib >= FIRST_WITH_QUICK_SAVES_NEW {
        report.fast_saves = quick_saves_new(&streams.word_document.get_up_to(0, LARGEST_FIB)).unwrap_or(0);
    }
    report.left_behind_text = left_behind::find(streams, own_codepage.unwrap_or(Codepage::WESTERN), report.fast_saved);

    // Other programs leave stale offsets in pairs that they do not use.
    let bytes = |pair| streams.structure(pair).unwrap_or_default();
    let history = or_warn(sttb::strings(bytes(Pair::SttbSavedBy)), "save history", warnings);
    let save = |[author, path]: &[String; 2]| Save { author: author.clone(), path: path.clone() };
    report.saved_by = history.as_chunks().0.iter().map(save).collect();
    report.associated = associated(&sttb::strings(bytes(Pair::SttbfAssoc)).unwrap_or_default());
    let variables = assoc::stw_user(bytes(Pair::StwUser)).unwrap_or_default();
    report.security.macros_signed = variables.iter().any(|it| assoc::SIGNATURE_VARIABLES.contains(&it.name.as_str()));

    let files = |kind| or_warn(provenance::file_names(bytes(Pair::SttbFnm), kind), "table of files", warnings);
    report.subdocuments = files(Fnpt::Subdocument);
    let merge = &mut report.mail_merge;
    merge.sources.extend(files(Fnpt::MailMerge));
    merge.sources.dedup();
    for pair in [Pair::PmsNew, Pair::Pms] {
        let Pms { sql, connection } = or_warn(Pms::parse(bytes(pair)), "mail merge", warnings);
        merge.query = merge.query.take().or((!sql.is_empty()).then_some(sql));
        merge.connection = merge.connection.take().or((!connection.is_empty()).then_some(connection));
    }
    if !bytes(Pair::RouteSlip).is_empty() {
        let slip = RouteSlip::parse(bytes(Pair::RouteSlip), codepage).map(|slip| {
            let RouteSlip { subject, message, status, title, recipients } = slip;
            Some(RoutingSlip { subject, message, status, title, recipients })
        });
        report.routing_slip = or_warn(slip, "routing slip", warnings);
    }
    let [name, port, driver, product] = provenance::pr_drvr(bytes(Pair::PrDrvr), codepage);
    report.printer = (!name.is_empty()).then_some(Printer { name, port, driver, product });
    report.auto_text = or_warn(auto_text(streams), "AutoText", warnings);

    let tcg = or_warn(Tcg::parse(bytes(Pair::Cmds)), "table of customizations", warnings);
    let shortcut = |&Kme(first, second): &Kme| second.into_iter().fold(key(first), |keys, it| keys + ", " + &key(it));
    report.custom_keys = tcg.keys.iter().map(shortcut).collect();
    (report.macro_names, report.custom_toolbars) = (tcg.macro_names, tcg.has_toolbars);
}

fn or_warn<T: Default>(parsed: Parse<T>, place: &str, warnings: &Warnings) -> T {
    warnings.optional(parsed, place, "it is not reported").unwrap_or_default()
}

fn quick_saves_new(fib: &[u8]) -> Parse<u16> {
    let mut cursor = Cursor::new(fib);
    FibBase::parse(&mut cursor)?;
    for element_size in [size_of::<u16>(), size_of::<u32>(), size_of::<u64>()] {
        let count = cursor.u16()?;
        cursor.skip(usize::from(count) * element_size)?;
    }
    let (csw_new, _n_fib_new) = (cursor.u16()?, cursor.u16()?);
    if csw_new > 1 { cursor.u16() } else { Ok(0) }
}

fn associated(strings: &[String]) -> Vec<Variable> {
    let names = [
        (Assoc::Title, "title"),
        (Assoc::Subject, "subject"),
        (Assoc::Keywords, "keywords"),
        (Assoc::Author, "author"),
        (Assoc::LastRevisedBy, "last_modified_by"),
    ];
    let property = |(index, name): (Assoc, &str)| {
        let value = strings.get(index as usize).filter(|value| !value.is_empty())?;
        Some(Variable { name: name.into(), value: value.clone() })
    };
    names.into_iter().filter_map(property).collect()
}

/// The entries are a second document, with a FIB of its own.
fn auto_text(streams: &Streams) -> Parse<Vec<String>> {
    let offset = usize::from(streams.fib.base.pn_next) * PAGE_SIZE;
    if offset == 0 || streams.word6.is_some() {
        return sttb::strings(streams.structure(Pair::SttbfGlsy).unwrap_or_default());
    }
    let names = Fib::parse(&streams.word_document.get_up_to(offset, LARGEST_FIB))?.pair(Pair::SttbfGlsy);
    sttb::strings(Cursor::at(&streams.table, names.fc.offset())?.take(names.lcb as usize)?)
}

/// Such as `Ctrl+Shift+K`.
fn key(Kcm(bits): Kcm) -> String {
    const VK_F1: u8 = 0x70;
    const VK_F24: u8 = 0x87;
    let modifiers = [(Kcm::CONTROL, "Ctrl+"), (Kcm::ALT, "Alt+"), (Kcm::SHIFT, "Shift+")];
    let held: String = modifiers.into_iter().filter(|(bit, _)| bits & bit != 0).map(|(_, name)| name).collect();
    match bits as u8 {
        code @ (b'0'..=b'9' | b'A'..=b'Z') => format!("{held}{}", char::from(code)),
        code @ VK_F1..=VK_F24 => format!("{held}F{}", code - VK_F1 + 1),
        code => format!("{held}{code:#04X}"),
    }
}
