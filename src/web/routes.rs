//! The routes. Each is a plain function from a request to JSON, run off the request threads.

use std::sync::Arc;

use axum::body::{Body, Bytes, to_bytes};
use axum::extract::rejection::QueryRejection;
use axum::extract::{Query, State};
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use axum::routing::{MethodRouter, get, post};
use axum::{Json, Router, middleware};
use serde::de::DeserializeOwned;
use tokio::sync::Semaphore;

use super::guard::{Hosts, guard};
use super::refusal::{Refusal, Reply};
use super::site::Site;
use super::{assets, check, game, listing, problem, sheet};

/// The largest request about one problem, in bytes. A JFLAP file of 100 states is about 40 KB.
const LARGEST_REQUEST: usize = 256 << 10;

/// The largest answer sheet, in bytes.
const LARGEST_SHEET: usize = 2 << 20;

/// How many requests are worked on at once. They share the cores, so that a few heavy ones only
/// slow the rest; the bound is on their memory.
const MOST_AT_WORK: usize = 16;

#[derive(Clone)]
struct Shared {
    site: Arc<Site>,
    turns: Arc<Semaphore>,
}

pub(super) fn router(site: Site, hosts: Hosts) -> Router {
    let shared = Shared { site: Arc::new(site), turns: Arc::new(Semaphore::new(MOST_AT_WORK)) };
    Router::new()
        .route("/api/bank", get(bank))
        .route("/api/problem", of_json(LARGEST_REQUEST, problem::question))
        .route("/api/read", of_json(LARGEST_REQUEST, check::read))
        .route("/api/check", of_json(LARGEST_REQUEST, check::check))
        .route("/api/solution", of_json(LARGEST_REQUEST, problem::solution))
        .route("/api/game", of_json(LARGEST_REQUEST, game::play))
        .route("/api/save", of_json(LARGEST_SHEET, sheet::save))
        .route("/api/load", post(load))
        .merge(assets::router())
        .fallback(async || {
            Refusal::not_found("There is nothing at this address. The page is at /.")
        })
        .method_not_allowed_fallback(async || {
            Refusal(
                StatusCode::METHOD_NOT_ALLOWED,
                "This address does not take that method.".to_owned(),
            )
        })
        .layer(middleware::from_fn_with_state(Arc::new(hosts), guard))
        .with_state(shared)
}

impl Shared {
    async fn work(
        self,
        job: impl FnOnce(&Site) -> Reply + Send + 'static,
    ) -> Result<Response, Refusal> {
        let turn = self.turns.acquire_owned().await;
        let done = tokio::task::spawn_blocking(move || {
            // The turn is held until the work ends, even if the client has gone.
            let _turn = turn;
            job(&self.site).map(|reply| Json(reply).into_response())
        });
        done.await.unwrap_or_else(|_| {
            Err(Refusal(
                StatusCode::INTERNAL_SERVER_ERROR,
                "The server failed on this request.".to_owned(),
            ))
        })
    }
}

async fn bytes(body: Body, limit: usize) -> Result<Bytes, Refusal> {
    let reason = || format!("The request is past the limit of {} KB.", limit >> 10);
    to_bytes(body, limit).await.map_err(|_| Refusal(StatusCode::PAYLOAD_TOO_LARGE, reason()))
}

fn of_json<T: DeserializeOwned + 'static>(
    limit: usize,
    route: fn(&Site, T) -> Reply,
) -> MethodRouter<Shared> {
    post(async move |State(shared): State<Shared>, body: Body| {
        let body = bytes(body, limit).await?;
        let bad = |error| {
            Refusal::bad(format!("The request is not the JSON that this address takes: {error}."))
        };
        shared.work(move |site| route(site, serde_json::from_slice(&body).map_err(bad)?)).await
    })
}

fn parsed<T>(query: Result<Query<T>, QueryRejection>) -> Result<T, Refusal> {
    query.map(|query| query.0).map_err(|error| Refusal::bad(format!("{}.", error.body_text())))
}

async fn bank(
    State(shared): State<Shared>,
    query: Result<Query<listing::Request>, QueryRejection>,
) -> Result<Response, Refusal> {
    let request = parsed(query)?;
    shared.work(move |site| listing::bank(site, &request)).await
}

async fn load(
    State(shared): State<Shared>,
    query: Result<Query<sheet::Upload>, QueryRejection>,
    body: Body,
) -> Result<Response, Refusal> {
    let (upload, body) = (parsed(query)?, bytes(body, LARGEST_SHEET).await?);
    shared.work(move |site| sheet::load(site, &upload, &body)).await
}
