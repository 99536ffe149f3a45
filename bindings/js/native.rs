//! The facade for JavaScript. An error is the JSON of a failure.

use std::ops::ControlFlow;

use orthopress_facade as facade;
use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen(raw_module = "../progress.js")]
extern "C" {
    /// False stops the work.
    fn tell(length: f64) -> bool;
}

#[wasm_bindgen(raw_module = "../decode.js")]
extern "C" {
    fn decode(label: &str, bytes: &[u8]) -> Option<String>;
}

/// The host's decoders save a fifth of the download.
const READER: facade::Reader = |bytes| orthopress::read_with(bytes, decode);

#[wasm_bindgen]
pub struct Answer(facade::Answer);

#[wasm_bindgen]
impl Answer {
    pub fn text(&self) -> String {
        self.0.text.clone()
    }

    pub fn encoding(&self) -> String {
        self.0.encoding.clone()
    }

    #[wasm_bindgen(js_name = hasByteOrderMark)]
    pub fn has_byte_order_mark(&self) -> bool {
        self.0.has_byte_order_mark
    }

    pub fn json(&self) -> String {
        self.0.json.clone()
    }

    pub fn svg(&self) -> String {
        self.0.svg()
    }

    pub fn html(&self) -> String {
        self.0.html()
    }
}

fn answer(result: Result<facade::Answer, facade::Failure>) -> Result<Answer, String> {
    result.map(Answer).map_err(|failure| failure.to_json())
}

fn progress(length: f64) -> ControlFlow<()> {
    if tell(length) { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
}

#[wasm_bindgen]
pub fn compact(data: &[u8], options: &str) -> Result<Answer, String> {
    answer(facade::compact(READER, data, options, progress))
}

#[wasm_bindgen]
pub fn format(data: &[u8], options: &str) -> Result<Answer, String> {
    answer(facade::format(READER, data, options, progress))
}

#[wasm_bindgen]
pub fn convert(data: &[u8], options: &str) -> Result<Answer, String> {
    answer(facade::convert(READER, data, options))
}

#[wasm_bindgen]
pub fn check(data: &[u8], options: &str) -> Result<Answer, String> {
    answer(facade::check(READER, data, options))
}

#[wasm_bindgen]
pub fn diff(before: &[u8], after: &[u8], options: &str) -> Result<Answer, String> {
    answer(facade::diff(READER, before, after, options))
}

#[wasm_bindgen]
pub fn extensions() -> String {
    facade::extensions()
}
