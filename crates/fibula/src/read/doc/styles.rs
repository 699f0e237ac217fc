//! styles.
