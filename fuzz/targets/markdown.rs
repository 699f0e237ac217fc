#![no_main]

fibula_fuzz::target!(markdown);
