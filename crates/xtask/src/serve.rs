//! A static server for `dist/`, on this machine only.

use std::{fs, io::IsTerminal, path::Path};

use anyhow::{Result, anyhow};
use tiny_http::{Header, Response, Server};

use crate::shell::{output, program};

fn media_type(name: &str) -> &'static str {
    match name.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("js") => "text/javascript; charset=utf-8",
        Some("css") => "text/css",
        Some("wasm") => "application/wasm",
        _ => "application/octet-stream",
    }
}

/// Serves until stopped, on `port` or else on the first free one from 8080.
pub fn serve(port: Option<u16>) -> Result<()> {
    let (first, last) = port.map_or((8080, 8099), |port| (port, port));
    let server = (first..=last).find_map(|port| Server::http(("127.0.0.1", port)).ok());
    let server = server.ok_or_else(|| anyhow!("port {first} is taken; choose another with --port"))?;
    let address = format!("http://{}/", server.server_addr());
    println!("Zigzag Lab is at {address}  (Ctrl+C stops it)");
    if std::io::stdout().is_terminal() {
        let opener = if cfg!(target_os = "macos") {
            "open"
        } else if cfg!(windows) {
            "explorer"
        } else {
            "xdg-open"
        };
        std::thread::spawn(move || output(program(opener).arg(address)));
    }

    for request in server.incoming_requests() {
        let path = request.url().split('?').next().unwrap_or_default().trim_start_matches('/');
        let name = if path.is_empty() { "index.html" } else { path };
        // dist/ is flat, so anything but a bare file name is not ours.
        let contents = (Path::new(name).file_name() == Some(name.as_ref()))
            .then(|| fs::read(Path::new("dist").join(name)).ok())
            .flatten();
        let response = match (contents, Header::from_bytes("Content-Type", media_type(name))) {
            (Some(contents), Ok(header)) => Response::from_data(contents).with_header(header),
            _ => Response::from_string("Not found").with_status_code(404),
        };
        request.respond(response).ok();
    }
    Ok(())
}
