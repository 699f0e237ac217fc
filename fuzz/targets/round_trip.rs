#![no_main]

fibula_fuzz::target!(round_trip);
