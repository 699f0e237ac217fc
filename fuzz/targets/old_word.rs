#![no_main]

fibula_fuzz::target!(file);
