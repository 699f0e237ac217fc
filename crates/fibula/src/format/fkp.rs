//! fkp.
