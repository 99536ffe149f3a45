#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if bytes.windows(11).any(|word| word == b"definitions") {
        orthopress_fuzz::round_trip(bytes);
    }
});
