//! The facade and the command for Python. An error is a `Failure` with the JSON of one.

#[path = "../../src/cli/mod.rs"]
mod cli;
#[path = "../../src/native/mod.rs"]
mod native;

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use orthopress_facade as facade;
use pyo3::exceptions::{PyException, PyRuntimeError};
use pyo3::prelude::*;

pyo3::create_exception!(_native, Failure, PyException);

/// How soon Ctrl-C is noticed.
const PATIENCE: Duration = Duration::from_millis(50);

/// Runs `work` on a thread of its own, so that this one can watch for signals without holding the GIL. After a
/// signal the work is told to stop, and is not waited for.
fn watched(
    py: Python,
    work: impl FnOnce(&AtomicBool) -> Result<facade::Answer, facade::Failure> + Send + 'static,
) -> PyResult<_native::Answer> {
    let (stop, (sender, mut receiver)) = (Arc::new(AtomicBool::new(false)), mpsc::channel());
    let told = Arc::clone(&stop);
    std::thread::Builder::new().spawn(move || sender.send(work(&told)).is_ok())?;
    loop {
        let receiver = &mut receiver;
        match py.detach(move || receiver.recv_timeout(PATIENCE)) {
            Ok(result) => {
                return result.map(_native::Answer).map_err(|failure| Failure::new_err(failure.to_json()));
            }
            Err(RecvTimeoutError::Timeout) => {
                py.check_signals().inspect_err(|_| stop.store(true, Relaxed))?
            }
            Err(RecvTimeoutError::Disconnected) => {
                return Err(PyRuntimeError::new_err("this is a bug in orthopress"));
            }
        }
    }
}

fn unless(stop: &AtomicBool) -> ControlFlow<()> {
    if stop.load(Relaxed) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
}

#[pymodule]
mod _native {
    use std::ffi::OsString;

    use pyo3::prelude::*;
    use pyo3::pybacked::PyBackedBytes;

    #[pymodule_export]
    use super::Failure;
    use super::{cli, facade, native, unless, watched};

    #[pyclass(frozen)]
    pub struct Answer(pub facade::Answer);

    #[pymethods]
    impl Answer {
        fn text(&self) -> &str {
            &self.0.text
        }

        fn json(&self) -> &str {
            &self.0.json
        }

        fn svg(&self, py: Python) -> String {
            py.detach(|| self.0.svg())
        }

        fn html(&self, py: Python) -> String {
            py.detach(|| self.0.html())
        }
    }

    #[pyfunction]
    fn compact(py: Python, data: PyBackedBytes, options: String) -> PyResult<Answer> {
        watched(py, move |stop| facade::compact(orthopress::read, &data, &options, |_| unless(stop)))
    }

    #[pyfunction]
    fn format(py: Python, data: PyBackedBytes, options: String) -> PyResult<Answer> {
        watched(py, move |stop| facade::format(orthopress::read, &data, &options, |_| unless(stop)))
    }

    #[pyfunction]
    fn convert(py: Python, data: PyBackedBytes, options: String) -> PyResult<Answer> {
        watched(py, move |_| facade::convert(orthopress::read, &data, &options))
    }

    #[pyfunction]
    fn check(py: Python, data: PyBackedBytes, options: String) -> PyResult<Answer> {
        watched(py, move |_| facade::check(orthopress::read, &data, &options))
    }

    #[pyfunction]
    fn diff(py: Python, before: PyBackedBytes, after: PyBackedBytes, options: String) -> PyResult<Answer> {
        watched(py, move |_| facade::diff(orthopress::read, &before, &after, &options))
    }

    /// The command. Returns its exit code.
    #[pyfunction]
    fn run(py: Python, arguments: Vec<OsString>) -> u8 {
        py.detach(|| cli::run(&native::Native, arguments))
    }
}
