#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| orthopress_fuzz::format(bytes));
