//! What a field has beyond its instruction and result.

use serde::Serialize;

use super::define::vocabulary;
use crate::base::Blob;

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Field {
    /// Word does not update it.
    pub locked: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub form: Option<FormField>,
    /// What the add-in that made it keeps in it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub data: Option<Blob>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct FormField {
    pub name: String,
    pub control: FormControl,
    pub disabled: bool,
    pub calculate_on_exit: bool,
    pub help: FormHint,
    pub status: FormHint,
    pub entry_macro: String,
    pub exit_macro: String,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct FormHint {
    pub text: String,
    /// Whether `text` is the name of an AutoText entry.
    pub is_auto_text: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(tag = "type", rename_all = "snake_case")]
pub enum FormControl {
    /// Its value is the field's result. A `max_length` of 0 is no limit.
    Text {
        kind: FormTextKind,
        default: String,
        format: String,
        max_length: u16,
    },
    /// Without a `size`, in half points, it is as large as the text.
    CheckBox {
        checked: bool,
        default: bool,
        size: Option<u16>,
    },
    DropDown {
        entries: Vec<String>,
        selected: usize,
        default: usize,
    },
}

vocabulary! {
    FormTextKind {
        Regular = 0 "regular", Number = 1 "number", Date = 2 "date", CurrentDate = 3 "currentDate",
        CurrentTime = 4 "currentTime", Calculated = 5 "calculated",
    }
}
