//! The parts that support the text.

use super::Writer;
use super::package::Relations;
use crate::base::{Result, WarningKind};

impl Writer<'_> {
    pub(super) fn supporting_parts(&mut self, _main: &mut Relations) -> Result<()> {
        self.warnings.add(WarningKind::NotConverted, "settings", "are left out");
        Ok(())
    }
}
