// Joins the parts, and keeps the lists and the state of the instance current. The address's fragment names the job.

import { json } from "./api.js";
import { byId, element, mark } from "./dom.js";
import { offer, startEditor } from "./editor.js";
import { showJob } from "./job.js";

const REFRESH_MILLISECONDS = 4000;
const JOBS_LISTED = 12;

const shown = new Map();
let started = false;

/** Draws only what has changed, so that an open list or the keyboard's focus survives a refresh. */
function update(part, data, draw) {
  const text = JSON.stringify(data);
  if (shown.get(part) !== text) draw();
  shown.set(part, text);
}

const cell = (content, attributes = {}) => element("td", attributes, content);

async function refreshCatalog() {
  const [{ kinds }, { solvers }] = await Promise.all([json("v1/kinds"), json("v1/solvers")]);
  update("catalog", [kinds, solvers], () => {
    offer(kinds, solvers);
    const row = ({ name, stage, version, rank, bundle }) =>
      element("tr", { title: bundle }, cell(name), cell(stage), cell(version), cell(rank, { class: "number" }));
    byId("solvers").replaceChildren(...solvers.map(row));
  });
  if (!started) {
    const [{ examples }, { conventions }] = await Promise.all([json("v1/examples"), json("v1/conventions")]);
    startEditor({ examples, conventions }, submit);
    started = true;
  }
}

async function refreshJobs() {
  const { jobs } = await json(`v1/jobs?limit=${JOBS_LISTED}`);
  const row = ({ id, status, code, submitted }) => {
    const time = new Date(submitted);
    const today = time.toDateString() === new Date().toDateString();
    return element(
      "tr",
      {},
      cell(element("a", { href: `#${id}` }, id)),
      cell(code ?? status, { "data-state": status }),
      cell(today ? time.toLocaleTimeString() : time.toLocaleDateString(), { class: "number" }),
    );
  };
  const none = element("tr", {}, cell("None yet", { colspan: 3, "data-state": "idle" }));
  update("jobs", jobs, () => byId("jobs").replaceChildren(...(jobs.length ? jobs.map(row) : [none])));
}

async function keepRefreshing() {
  if (!document.hidden || !started) {
    try {
      await refreshCatalog();
      await json("ready");
      mark(byId("readiness"), "succeeded", "ready");
    } catch (error) {
      mark(byId("readiness"), "failed", error.status ? `not ready: ${error.message}` : "offline");
    }
    await refreshJobsQuietly();
  }
  setTimeout(keepRefreshing, REFRESH_MILLISECONDS);
}

/** The badge in the header says why the list cannot be had. */
const refreshJobsQuietly = () => refreshJobs().catch(() => {});

async function submit(body) {
  const { id } = await json("v1/jobs", { method: "POST", headers: { "Content-Type": "application/json" }, body });
  if (location.hash === `#${id}`) showNamedJob();
  else location.hash = id;
  refreshJobsQuietly();
}

function showNamedJob() {
  showJob(location.hash.slice(1), refreshJobsQuietly);
  const { top } = byId("job").getBoundingClientRect();
  if (top < 0 || top > innerHeight / 2) byId("job").scrollIntoView();
}

addEventListener("hashchange", showNamedJob);
showNamedJob();
keepRefreshing();
