//! The HTML page in a real browser: `cargo test --test browser -- --ignored`.
//!
//! It needs Chromium or Chrome, as `chromium` on the path or as named by `CHROMIUM`.

use std::process::Command;

use orthopress::Options;

#[test]
#[ignore = "needs a browser"]
fn the_page_morphs_pans_zooms_and_finds_edges() {
    let label = "<img src=x onerror='window.broken=1'></svg></script>";
    let text = include_str!("../fixtures/pipeline.gml").replace("\"build\"", &format!("\"{label}\""));
    let (drawing, _) = orthopress::read(text.as_bytes()).unwrap();
    let small = orthopress::compact(&drawing, &Options::default()).unwrap().drawing;
    let probe = format!("<script>\n{}</script></body>", include_str!("browser.js"));
    let folder = tempfile::tempdir().unwrap();
    let page = folder.path().join("page.html");
    std::fs::write(&page, orthopress::diff(&drawing, &small).to_html().replace("</body>", &probe)).unwrap();

    let mut browser = Command::new(std::env::var_os("CHROMIUM").unwrap_or("chromium".into()));
    browser.args(["--headless", "--disable-gpu", "--no-first-run", "--window-size=1200,800", "--dump-dom"]);
    browser.args([
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--disable-quic",
    ]);
    browser.arg(format!("--user-data-dir={}", folder.path().join("profile").display()));
    // Chromium does not start as root with its sandbox.
    #[cfg(unix)]
    if std::os::unix::fs::MetadataExt::uid(&page.metadata().unwrap()) == 0 {
        browser.arg("--no-sandbox");
    }
    let output = browser.arg(&page).output().expect("no browser; set CHROMIUM");
    let dom = String::from_utf8_lossy(&output.stdout);
    let title = dom.split_once("<title>").and_then(|(_, rest)| rest.split_once("</title>"));
    assert_eq!(title.map(|(title, _)| title), Some("passed"), "{}", String::from_utf8_lossy(&output.stderr));
}
