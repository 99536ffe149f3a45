#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if bytes.starts_with(b"{") {
        orthopress_fuzz::round_trip(bytes);
    }
});
