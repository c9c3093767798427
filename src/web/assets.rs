//! The page's files, inside the binary.

use axum::Router;
use axum::http::header::CONTENT_TYPE;
use axum::routing::get;

use crate::render::STYLESHEET;

const SCRIPT: &str = "text/javascript; charset=utf-8";
const STYLES: &str = "text/css; charset=utf-8";

/// The address, the media type and the text of each.
const FILES: [(&str, &str, &str); 16] = [
    ("/", "text/html; charset=utf-8", include_str!("page/index.html")),
    ("/icon.svg", "image/svg+xml", include_str!("page/icon.svg")),
    ("/document.css", STYLES, STYLESHEET),
    ("/page.css", STYLES, include_str!("page/page.css")),
    ("/api.js", SCRIPT, include_str!("page/api.js")),
    ("/cells.js", SCRIPT, include_str!("page/cells.js")),
    ("/dom.js", SCRIPT, include_str!("page/dom.js")),
    ("/field.js", SCRIPT, include_str!("page/field.js")),
    ("/game.js", SCRIPT, include_str!("page/game.js")),
    ("/home.js", SCRIPT, include_str!("page/home.js")),
    ("/inputs.js", SCRIPT, include_str!("page/inputs.js")),
    ("/main.js", SCRIPT, include_str!("page/main.js")),
    ("/own.js", SCRIPT, include_str!("page/own.js")),
    ("/problem.js", SCRIPT, include_str!("page/problem.js")),
    ("/solution.js", SCRIPT, include_str!("page/solution.js")),
    ("/store.js", SCRIPT, include_str!("page/store.js")),
];

pub(super) fn router<S: Clone + Send + Sync + 'static>() -> Router<S> {
    FILES.into_iter().fold(Router::new(), |router, (address, media_type, text)| {
        router.route(address, get(async move || ([(CONTENT_TYPE, media_type)], text)))
    })
}
