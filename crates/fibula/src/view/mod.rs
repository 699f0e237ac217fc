//! What a person reading the page sees.
