//! The rules, and the report that gathers what breaks them.

use std::fmt::Display;

use super::{Finding, Severity};
use crate::base::Parse;

/// The most findings that one rule gives. A last one counts the rest.
pub const CAP: usize = 20;

macro_rules! rules {
    ($($(#[$doc:meta])* $name:ident $id:literal $section:literal $severity:ident)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Rule {
            $($(#[$doc])* $name,)*
        }

        /// The id, section and severity of each rule, in the order of [`Rule`].
        pub const RULES: &[(&str, &str, Severity)] = &[$(($id, $section, Severity::$severity),)*];
    };
}

rules! {
    /// The version, byte order, sector sizes and mini stream cutoff have their fixed values.
    CfbHeader "cfb-header" "MS-CFB 2.2" Error
    /// The header's counts of FAT, mini FAT and DIFAT sectors are right.
    CfbCounts "cfb-counts" "MS-CFB 2.2" Warning
    /// A chain stays in the file, shares no sector and holds all of its stream.
    CfbChain "cfb-chain" "MS-CFB 2.3" Error
    /// A chain ends where its stream does, and the file is a whole number of sectors.
    CfbSize "cfb-size" "MS-CFB 2.7" Warning
    /// The directory is a tree of allocated entries under a root.
    CfbDirectory "cfb-directory" "MS-CFB 2.6" Error
    /// Siblings have distinct names and are sorted.
    CfbOrder "cfb-order" "MS-CFB 2.6.4" Warning
    /// The FIB can be read, and the table stream that it names is there.
    Streams "streams" "MS-DOC 2.1" Error
    /// The FIB has its signature, and its arrays have their sizes.
    FibCounts "fib-counts" "MS-DOC 2.5.1" Error
    /// The FIB has all the offset-and-size pairs of its version.
    FibVersion "fib-version" "MS-DOC 2.5.1" Warning
    /// cbMac lies within the WordDocument stream.
    FibLength "fib-length" "MS-DOC 2.5.4" Warning
    /// The style sheet, piece table, bin tables and document properties are there.
    Required "required" "MS-DOC 2.5.6" Error
    /// Each structure lies within the table stream.
    Bounds "bounds" "MS-DOC 2.5.6" Error
    /// No two structures share bytes.
    Overlap "overlap" "MS-DOC 2.5.6" Warning
    /// A PLC holds a whole number of elements.
    PlcSize "plc-size" "MS-DOC 2.2.2" Error
    /// The positions of a PLC ascend.
    PlcOrder "plc-order" "MS-DOC 2.2.2" Error
    /// Proofing state and other caches have a sound size, order and place.
    Cache "cache" "MS-DOC 2.2.2" Note
    /// String tables, fonts, styles, lists and section properties are whole.
    Syntax "syntax" "MS-DOC 2.9" Error
    /// The pieces ascend from 0, lie in the stream and name property lists that exist.
    Pieces "pieces" "MS-DOC 2.8.35" Error
    /// Each formatting page is in the stream and has runs that ascend.
    Pages "pages" "MS-DOC 2.9.174" Error
    /// Formatting pages cover every character and every paragraph mark.
    Coverage "coverage" "MS-DOC 2.4.6" Error
    /// The last paragraph mark has character formatting, which LibreOffice may leave out.
    LastRun "last-run" "MS-DOC 2.4.6" Note
    /// A property list ends with a whole property.
    Properties "properties" "MS-DOC 2.2.5" Warning
    /// A style that is referred to exists.
    StyleReference "style-reference" "MS-DOC 2.9.271" Error
    /// No style is based on itself, directly or through others.
    StyleCycle "style-cycle" "MS-DOC 2.9.260" Error
    /// A font that is referred to exists.
    FontReference "font-reference" "MS-DOC 2.9.286" Warning
    /// A list or list override that is referred to exists.
    ListReference "list-reference" "MS-DOC 2.9.131" Error
    /// The author of a revision or comment exists.
    AuthorReference "author-reference" "MS-DOC 2.9.290" Warning
    /// The pieces hold all the characters that the FIB gives the parts.
    PartLengths "part-lengths" "MS-DOC 2.5.4" Error
    /// The main text ends with a paragraph mark.
    FinalMark "final-mark" "MS-DOC 2.3.1" Error
    /// Each story and each other part ends with a paragraph mark, and one more follows the last part.
    GuardMark "guard-mark" "MS-DOC 2.3" Warning
    /// The sections start at 0 and cover the main text.
    Sections "sections" "MS-DOC 2.8.26" Error
    /// Each section but the last ends with a section mark.
    SectionMark "section-mark" "MS-DOC 2.8.26" Warning
    /// The header part has six separators, and six stories for each section.
    HeaderStories "header-stories" "MS-DOC 2.8.22" Warning
    /// Stories lie within their part, and each note and comment has one.
    Stories "stories" "MS-DOC 2.3" Error
    /// A note is anchored in the main text, on U+0002 if it is numbered.
    NoteAnchor "note-anchor" "MS-DOC 2.8.19" Error
    /// A comment is anchored in the main text, on U+0005.
    CommentAnchor "comment-anchor" "MS-DOC 2.8.7" Error
    /// A shape is anchored in its part, on U+0008.
    ShapeAnchor "shape-anchor" "MS-DOC 2.8.27" Error
    /// Each bookmark has a name, a start and an end of its own, in order and within the text.
    Bookmarks "bookmarks" "MS-DOC 2.8.10" Error
    /// Each entry of a field table points at the field character that it names.
    FieldTable "field-table" "MS-DOC 2.8.25" Error
    /// Each field begins, has one separator at most, and ends within its part.
    FieldNesting "field-nesting" "MS-DOC 2.8.25" Error
    /// Each field but XE, TC, RD, TA and PRIVATE is in the field table.
    FieldListed "field-listed" "MS-DOC 2.8.25" Warning
    /// Cell marks are in tables, and each row is cells followed by a row mark.
    TableGrammar "table-grammar" "MS-DOC 2.4.3" Error
    /// A row defines as many cells as it has.
    TableCells "table-cells" "MS-DOC 2.4.3" Warning
}

pub struct Report {
    findings: Vec<Finding>,
    counts: [usize; RULES.len()],
}

impl Report {
    pub fn new() -> Self {
        Self { findings: Vec::new(), counts: [0; _] }
    }

    pub fn add(&mut self, rule: Rule, place: impl Display, message: impl Display) {
        self.counts[rule as usize] += 1;
        if self.counts[rule as usize] <= CAP {
            let (rule, section, severity) = RULES[rule as usize];
            self.findings.push(Finding {
                rule,
                section,
                place: place.to_string(),
                severity,
                message: message.to_string(),
            });
        }
    }

    /// What was parsed, or else a finding that says why not.
    pub fn parsed<T>(&mut self, rule: Rule, place: impl Display, parsed: Parse<T>) -> Option<T> {
        parsed.map_err(|cause| self.add(rule, place, cause)).ok()
    }

    /// The findings, gravest first.
    pub fn finish(mut self) -> Vec<Finding> {
        for (&(rule, section, severity), count) in RULES.iter().zip(self.counts).filter(|&(_, count)| count > CAP) {
            let message = format!("{} more findings of this rule are left out", count - CAP);
            self.findings.push(Finding { rule, section, place: "elsewhere".into(), severity, message });
        }
        self.findings.sort_by_key(|finding| finding.severity as u8);
        self.findings
    }
}
