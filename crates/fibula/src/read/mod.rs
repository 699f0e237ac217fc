//! One reader for each input format. Each makes a model.

mod doc;
