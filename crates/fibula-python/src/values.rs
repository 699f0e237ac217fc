//! Python's data as the values that fill a template.

use fibula::{Value, Values};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyByteArray, PyBytes, PyMapping, PySequence, PyString};

/// Also ends data that holds itself.
const DEEPEST: usize = 64;

pub fn group(mapping: &Bound<'_, PyMapping>, depth: usize) -> PyResult<Values> {
    let members = mapping.items()?.into_iter().map(|member| {
        let (name, item): (String, Bound<'_, PyAny>) = member.extract()?;
        Ok((name, value(&item, depth + 1)?))
    });
    members.collect()
}

fn value(item: &Bound<'_, PyAny>, depth: usize) -> PyResult<Value> {
    if depth > DEEPEST {
        return Err(PyValueError::new_err(format!("the values nest more than {DEEPEST} deep")));
    }
    if item.is_instance_of::<PyBytes>() || item.is_instance_of::<PyByteArray>() {
        return Err(PyTypeError::new_err("bytes cannot fill a template; decode them first"));
    }
    Ok(if item.is_none() {
        "".into()
    } else if let Ok(state) = item.cast::<PyBool>() {
        state.is_true().into()
    } else if let Ok(mapping) = item.cast::<PyMapping>() {
        Value::Group(group(mapping, depth)?)
    } else if !item.is_instance_of::<PyString>() && item.cast::<PySequence>().is_ok() {
        Value::List(item.try_iter()?.map(|item| value(&item?, depth + 1)).collect::<PyResult<_>>()?)
    } else {
        Value::Text(item.str()?.extract()?)
    })
}
