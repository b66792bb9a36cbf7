// Shows the plots that the gateway draws, and asks for them again when the user zooms or the window changes.

import { jobPath, json } from "./api.js";
import { byId, element, figure, save } from "./dom.js";

const NARROWEST = 240;
const WIDEST = 4000;
const SHORTEST_DRAG = 5;

/** The query parameters for the ends of each plot's horizontal axis. The response and the error zoom together. */
const ENDS = { response: ["from", "to"], error: ["from", "to"], phases: ["first", "last"] };

/** What a key does to an axis: its new ends, as shares of the present range. */
const KEYS = {
  "+": [0.25, 0.75],
  "=": [0.25, 0.75],
  "-": [-0.5, 1.5],
  ArrowLeft: [-0.25, 0.75],
  ArrowRight: [0.25, 1.25],
};

/** Shows a job's plots until the signal is aborted. */
export function showPlots(id, signal, report) {
  const area = byId("plots");
  const tiles = new Map();
  let zoom = {};
  let width = 0;
  let busy = false;
  let stale = false;

  const waiting = element("figure", { class: "absent" }, "Drawing…");
  const noCircuit = element("p", { class: "absent" }, "This job has no circuit, and so no gate counts.");
  area.append(waiting);
  const tileWidth = () => Math.min(WIDEST, Math.max(NARROWEST, area.firstChild.clientWidth));

  // One request at a time; whatever changes meanwhile goes into the next.
  async function draw() {
    stale = true;
    if (busy) return;
    busy = true;
    area.ariaBusy = "true";
    try {
      while (stale) {
        stale = false;
        width = tileWidth();
        const { plots } = await json(jobPath(id, `/plots?${new URLSearchParams({ width, ...zoom })}`), { signal });
        for (const plot of plots) {
          if (!tiles.has(plot.name)) tiles.set(plot.name, new Tile(area, id, plot, setZoom));
          tiles.get(plot.name).show(plot);
        }
        waiting.remove();
        if (!tiles.has("gates") && !noCircuit.isConnected) area.append(noCircuit);
        byId("plot-help").hidden = false;
        byId("reset-zoom").hidden = !Object.keys(zoom).length;
      }
    } catch (error) {
      report(error);
    }
    busy = false;
    if (!signal.aborted) area.ariaBusy = "false";
  }

  function setZoom(name, range) {
    ENDS[name].forEach((parameter, end) => (range ? (zoom[parameter] = range[end]) : delete zoom[parameter]));
    draw();
  }

  byId("reset-zoom").onclick = () => {
    zoom = {};
    draw();
  };
  const observer = new ResizeObserver(() => area.firstChild && tileWidth() !== width && draw());
  observer.observe(area);
  signal.addEventListener("abort", () => observer.disconnect());
  draw();
}

/** One plot on the page. */
class Tile {
  #frame = element("figure");
  #picture = element("div");
  #marker = element("div", { class: "marker", hidden: "" });
  #readout = element("div", { class: "readout", hidden: "", "aria-hidden": "true" });
  #plot;
  #dragStart = null;

  constructor(area, id, { name, title, axis }, setZoom) {
    const download = element("button", { class: "link", "aria-label": `Download the ${name} plot as SVG` }, "SVG");
    download.onclick = () => save(`${id}.${name}.svg`, new Blob([this.#plot.svg], { type: "image/svg+xml" }));
    this.#frame.dataset.plot = name;
    this.#frame.ariaLabel = title;
    this.#frame.append(this.#picture, this.#marker, this.#readout, download);
    area.append(this.#frame);
    if (axis) this.#listen(axis, (range) => setZoom(name, range));
  }

  show(plot) {
    this.#plot = plot;
    this.#picture.replaceChildren(new DOMParser().parseFromString(plot.svg, "image/svg+xml").documentElement);
    if (this.#dragStart === null) this.#marker.hidden = this.#readout.hidden = true;
  }

  #listen(whole, zoomTo) {
    const frame = this.#frame;
    const zoomBy = (shares) => {
      const [from, to] = shares.map((share) => this.#valueAt(share));
      // A range that has run past an end is moved back, so that it keeps its length.
      const shift = Math.max(0, whole.from - from) - Math.max(0, to - whole.to);
      zoomTo(to - from >= whole.to - whole.from ? null : [from + shift, to + shift]);
    };
    frame.tabIndex = 0;
    frame.onkeydown = (event) => {
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      if (event.key === "0" || event.key === "Escape") zoomTo(null);
      else if (Object.hasOwn(KEYS, event.key)) zoomBy(KEYS[event.key]);
      else return;
      event.preventDefault();
    };
    frame.ondblclick = () => zoomTo(null);
    frame.onpointerdown = (event) => {
      if (event.button !== 0 || event.target.closest("button")) return;
      this.#dragStart = this.#columnAt(event);
      frame.setPointerCapture(event.pointerId);
    };
    frame.onpointermove = (event) => this.#point(this.#columnAt(event));
    frame.onpointerup = (event) => {
      const ends = [this.#dragStart ?? NaN, this.#columnAt(event)].sort((a, b) => a - b);
      this.#dragStart = null;
      if (ends[1] - ends[0] >= SHORTEST_DRAG) zoomBy([ends[0] / this.#columns, (ends[1] + 1) / this.#columns]);
    };
    frame.onpointerleave = frame.onpointercancel = () => {
      this.#dragStart = null;
      this.#marker.hidden = this.#readout.hidden = true;
    };
  }

  get #columns() {
    return this.#plot.series[0].high.length;
  }

  #valueAt(share) {
    const { from, to } = this.#plot.axis;
    return from + share * (to - from);
  }

  #columnAt(event) {
    const column = event.clientX - this.#picture.getBoundingClientRect().left - this.#plot.axis.left;
    return Math.max(0, Math.min(this.#columns - 1, Math.floor(column)));
  }

  /** Marks the dragged range, or else reads out the nearest column that has a value. */
  #point(pointed) {
    const { axis, series, name } = this.#plot;
    const start = this.#dragStart;
    const column = start === null ? this.#nearestFilled(pointed) : pointed;
    this.#marker.hidden = false;
    this.#marker.style.left = `${axis.left + Math.min(column, start ?? column)}px`;
    this.#marker.style.width = `${Math.abs(column - (start ?? column))}px`;

    const place = this.#valueAt((column + 0.5) / this.#columns);
    const digits = 3 + Math.max(0, Math.ceil(Math.log10(Math.abs(place) / (axis.to - axis.from))));
    const lines = [`${axis.label} ≈ ${figure(name === "phases" ? Math.abs(Math.round(place)) : place, digits)}`];
    for (const { label, low, high } of series.filter((one) => one.high[column] !== null)) {
      const values = new Set([low[column], high[column]].map((value) => figure(value, 3)));
      lines.push(`${label}: ${[...values].join(" to ")}`);
    }
    this.#readout.textContent = lines.join("\n");
    this.#readout.hidden = start !== null;
    const onLeft = column > this.#columns / 2;
    this.#readout.style.left = onLeft ? `${axis.left + 6}px` : "";
    this.#readout.style.right = onLeft ? "" : "22px";
  }

  #nearestFilled(column) {
    for (let distance = 0; distance < this.#columns; distance++) {
      for (const near of [column - distance, column + distance]) {
        if (this.#plot.series.some(({ high }) => typeof high[near] === "number")) return near;
      }
    }
    return column;
  }
}
