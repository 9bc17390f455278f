// Work runs in a worker, one job at a time. To stop a job is to end the worker.

import { DATA } from "./data.js";
import { find, make } from "./dom.js";
/** @import { Job, Message, News, Place } from "./data.js" */

const SCRIPT = URL.createObjectURL(
  new Blob([find("script", "worker").text], { type: "text/javascript" }),
);

/** @type {Worker | undefined} */
let worker;
/** @type {((wasStopped: boolean) => void) | undefined} Ends the job that is under way. */
let finish;

export function stopJob() {
  if (!finish) return;
  if (worker) worker.onmessage = null;
  worker?.terminate();
  worker = undefined;
  finish(true);
}

/**
 * Any earlier job must have been stopped.
 * @param {Job} job
 * @param {HTMLButtonElement} stopButton
 * @param {(news: News) => void} hear
 * @param {(wasStopped: boolean) => void} end
 */
export function startJob(job, stopButton, hear, end) {
  if (!worker) (worker = new Worker(SCRIPT)).postMessage(DATA.system);
  stopButton.disabled = false;
  stopButton.onclick = stopJob;
  finish = (wasStopped) => {
    finish = undefined;
    stopButton.disabled = true;
    end(wasStopped);
  };
  worker.onmessage = ({ data }) => (data.kind === "done" ? finish?.(false) : hear(data));
  worker.onerror = ({ message = "the browser cannot start a worker" }) => {
    hear({ kind: "message", message: { severity: "error", text: message } });
    stopJob();
  };
  worker.postMessage(job);
}

/**
 * Adds an error, a warning or a fault to `list`. Its place is a button, if there is a way to go there.
 * @param {HTMLElement} list
 * @param {Message} message
 * @param {string} where
 * @param {(place: Place) => void} [goTo]
 */
export function showMessage(list, { severity, text, place }, where, goTo) {
  const item = make("li", severity, make("b", "", `${severity}: `), text);
  if (place) {
    const label = `${where}line ${place.line}`;
    const link = goTo ? make("button", "place", label) : make("span", "place", label);
    link.addEventListener("click", () => goTo?.(place));
    item.prepend(link);
  }
  list.append(item);
}
