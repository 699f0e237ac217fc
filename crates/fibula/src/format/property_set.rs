//! property_set.
