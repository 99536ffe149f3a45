//! The command under Node.js, whose files and streams it reaches through `host.js`.

#[path = "../../src/cli/mod.rs"]
#[allow(dead_code, reason = "this host shows no progress")]
mod cli;

use std::io;
use std::path::{Path, PathBuf};

use cli::host::{Entry, Host, Staged, Stream};
use wasm_bindgen::prelude::wasm_bindgen;

mod js {
    use super::wasm_bindgen;

    #[wasm_bindgen(raw_module = "./host.js")]
    extern "C" {
        /// An error of Node's `fs`.
        pub type Failure;
        #[wasm_bindgen(method, getter)]
        pub fn code(this: &Failure) -> Option<String>;
        pub fn cause(failure: &Failure) -> String;

        #[wasm_bindgen(catch)]
        pub fn read(path: Option<&str>, most: usize) -> Result<Vec<u8>, Failure>;
        /// Words, with blanks between them.
        #[wasm_bindgen(catch)]
        pub fn status(path: &str) -> Result<String, Failure>;
        #[wasm_bindgen(catch, js_name = namesIn)]
        pub fn names_in(folder: &str) -> Result<Vec<String>, Failure>;
        #[wasm_bindgen(catch, js_name = linkTarget)]
        pub fn link_target(path: &str) -> Result<String, Failure>;
        pub fn absolute(path: &str) -> String;
        #[wasm_bindgen(catch)]
        pub fn canonical(path: &str) -> Result<String, Failure>;
        #[wasm_bindgen(js_name = ignoredEverywhere)]
        pub fn ignored_everywhere() -> String;
        #[wasm_bindgen(catch, js_name = makeFolder)]
        pub fn make_folder(folder: &str) -> Result<(), Failure>;

        /// Writes a temporary file, and gives its path.
        #[wasm_bindgen(catch)]
        pub fn stage(place: &str, bytes: &[u8]) -> Result<String, Failure>;
        #[wasm_bindgen(catch)]
        pub fn persist(temporary: &str, place: &str) -> Result<(), Failure>;
        pub fn discard(temporary: &str);
        /// To a file descriptor, unless there is a path.
        #[wasm_bindgen(catch)]
        pub fn send(descriptor: u8, path: Option<&str>, bytes: &[u8]) -> Result<(), Failure>;
    }
}

/// Runs the command with `arguments`, of which the first is its name, and returns its exit code.
#[wasm_bindgen]
pub fn run(arguments: Vec<String>) -> u8 {
    cli::run(&Node, arguments.into_iter().map(Into::into))
}

struct Node;

fn error(failure: js::Failure) -> io::Error {
    let kind = match failure.code().as_deref() {
        Some("ENOENT") => io::ErrorKind::NotFound,
        Some("EPIPE") => io::ErrorKind::BrokenPipe,
        _ => io::ErrorKind::Other,
    };
    io::Error::new(kind, js::cause(&failure))
}

/// Every path has come from JavaScript, and so is text.
fn text(path: &Path) -> &str {
    path.to_str().unwrap_or_default()
}

impl Host for Node {
    fn read(&self, path: Option<&Path>, most: usize) -> io::Result<Vec<u8>> {
        js::read(path.map(text), most).map_err(error)
    }

    fn status(&self, path: &Path) -> io::Result<Entry> {
        let words = js::status(text(path)).map_err(error)?;
        let has = |wanted| words.split(' ').any(|word| word == wanted);
        Ok(match (has("file"), has("folder")) {
            (true, _) => Entry::File { is_read_only: has("read-only"), has_other_links: has("linked") },
            (_, true) => Entry::Folder,
            _ => Entry::Special,
        })
    }

    fn names_in(&self, folder: &Path) -> io::Result<Vec<PathBuf>> {
        Ok(js::names_in(text(folder)).map_err(error)?.into_iter().map(PathBuf::from).collect())
    }

    fn link_target(&self, path: &Path) -> Option<PathBuf> {
        js::link_target(text(path)).ok().map(PathBuf::from)
    }

    fn absolute(&self, path: &Path) -> PathBuf {
        js::absolute(text(path)).into()
    }

    fn canonical(&self, path: &Path) -> Option<PathBuf> {
        js::canonical(text(path)).ok().map(PathBuf::from)
    }

    fn ignored_everywhere(&self) -> Option<PathBuf> {
        Some(js::ignored_everywhere().into())
    }

    fn make_folder(&self, folder: &Path) -> io::Result<()> {
        js::make_folder(text(folder)).map_err(error)
    }

    fn stage(&self, place: &Path, bytes: &[u8]) -> io::Result<Box<dyn Staged>> {
        let path = js::stage(text(place), bytes).map_err(error)?;
        Ok(Box::new(Temporary { path, place: place.into() }))
    }

    fn send(&self, stream: Stream, bytes: &[u8]) -> io::Result<()> {
        let sent = match stream {
            Stream::Output => js::send(1, None, bytes),
            Stream::Error => js::send(2, None, bytes),
            Stream::Named(path) => js::send(0, Some(text(path)), bytes),
        };
        sent.map_err(error)
    }
}

struct Temporary {
    path: String,
    place: PathBuf,
}

impl Staged for Temporary {
    fn persist(self: Box<Self>) -> io::Result<()> {
        js::persist(&self.path, text(&self.place)).map_err(error)
    }
}

impl Drop for Temporary {
    fn drop(&mut self) {
        js::discard(&self.path);
    }
}
