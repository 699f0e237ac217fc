//! Changes to a document.

use super::Document;
use crate::base::Result;
use crate::edit::{self, FillReport, ScrubReport, Values};

impl Document {
    /// Replaces every `old` with `new`, and gives how many there were. It looks in every part of the document and
    /// across changes of formatting, but not across paragraphs, in field codes or in tracked deletions. Case counts.
    /// The new text takes the formatting of the first character that it replaces.
    ///
    /// ```
    /// let mut document = fibula::read(&std::fs::read("tests/fixtures/review.doc")?)?;
    /// assert_eq!(document.replace("twelve pounds", "a guinea"), 1);
    /// assert!(document.to_text()?.contains("The fee is a guinea."));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn replace(&mut self, old: &str, new: &str) -> usize {
        edit::replace(&mut self.model, old, new)
    }

    /// Fills merge fields, form fields, bookmarks and `{{name}}` placeholders. A table row that names a list, as
    /// `{{items.price}}` does, is repeated for each item.
    ///
    /// ```
    /// use fibula::Values;
    ///
    /// let mut document = fibula::read(&std::fs::read("tests/fixtures/review.doc")?)?;
    /// document.replace("May", "{{month}}");
    /// let report = document.fill(&Values::new().with("month", "June").with("year", "1843"))?;
    /// assert!(document.to_text()?.contains("Payment is due in June."));
    /// assert_eq!(report.unused, ["year"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// When the repeated rows go past a limit. The document is then unchanged.
    pub fn fill(&mut self, values: &Values) -> Result<FillReport> {
        let report = edit::fill(&mut self.model, values)?;
        self.input_size = self.input_size.saturating_add(values.size());
        Ok(report)
    }

    /// Makes every tracked change for good.
    pub fn accept_changes(&mut self) {
        edit::accept_changes(&mut self.model);
    }

    /// Undoes every tracked change.
    pub fn reject_changes(&mut self) {
        edit::reject_changes(&mut self.model);
    }

    /// Accepts tracked changes, and removes authors, paths, properties, comments, hidden text, variables, macros,
    /// custom XML and whatever is carried without being understood. Pictures and embedded objects stay as they are.
    pub fn scrub(&mut self) -> ScrubReport {
        // They can quote the file, and JSON repeats them.
        self.warnings.clear();
        edit::scrub(&mut self.model)
    }
}
