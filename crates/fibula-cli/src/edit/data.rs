//! Reads the JSON that fills a template.

use std::fs;
use std::path::Path;

use fibula::{Value, Values};
use serde_json::Value as Json;

use crate::reading;

pub fn read(path: &Path) -> Result<Values, String> {
    let text = fs::read(path).and_then(|bytes| reading::decode(&bytes)).map_err(|cause| cause.to_string())?;
    let parse = |text: &str| serde_json::from_str(text).map_err(|cause| format!("it is not JSON: {cause}"));
    // As it stands first, so that an error has the right column.
    parse(&text)?;
    match value(parse(&quote_numbers(&text))?) {
        Value::Group(values) => Ok(values),
        _ => Err(r#"it has to be an object, such as {"name": "Ada"}"#.into()),
    }
}

/// Turns the numbers of valid JSON into strings, so that `12.50` keeps its last digit.
fn quote_numbers(json: &str) -> String {
    let mut quoted = String::with_capacity(json.len());
    let (mut in_string, mut escaped, mut in_number) = (false, false, false);
    for c in json.chars() {
        let is_numeric =
            !in_string && (matches!(c, '0'..='9' | '-') || (in_number && matches!(c, '.' | 'e' | 'E' | '+')));
        if is_numeric != in_number {
            quoted.push('"');
        }
        in_number = is_numeric;
        in_string ^= c == '"' && !escaped;
        escaped = c == '\\' && !escaped;
        quoted.push(c);
    }
    quoted.extend(in_number.then_some('"'));
    quoted
}

fn value(json: Json) -> Value {
    match json {
        Json::Null => "".into(),
        Json::Bool(state) => state.into(),
        Json::Number(number) => number.to_string().into(),
        Json::String(text) => text.into(),
        Json::Array(items) => Value::List(items.into_iter().map(value).collect()),
        Json::Object(members) => Value::Group(members.into_iter().map(|(name, json)| (name, value(json))).collect()),
    }
}
