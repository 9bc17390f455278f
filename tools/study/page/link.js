// The page's address names the cycle, as in page.html#cycle=120, so that a moment can be passed on.

import { byId, grouped, showText } from "./dom.js";
/** @import { Replay } from "./replay.js" */

/** Browsers limit how often an address may change, so it waits this long for the replay to rest. */
const REST_MS = 200;

/** @param {Replay} replay */
function followAddress(replay) {
  const digits = /^#(?:cycle=)?(\d[\d,]*)$/.exec(location.hash)?.[1];
  if (digits === undefined) return;
  const cycle = Number(digits.replaceAll(",", ""));
  replay.goTo(cycle);
  const advice = cycle >= 1 && cycle <= replay.run.cycles ? `; --start ${cycle} records it` : "";
  if (replay.cycle !== cycle)
    showText("unrecorded", `The link is to cycle ${grouped(cycle)}, which is not here${advice}.`);
}

/** @param {Replay} replay */
export function keepLink(replay) {
  let [timer, named] = [0, replay.cycle];
  replay.watch(() => {
    const fragment = `#cycle=${replay.cycle}`;
    byId("link").setAttribute("href", fragment);
    if (replay.cycle === named) return;
    named = replay.cycle;
    showText("unrecorded", null);
    window.clearTimeout(timer);
    timer = window.setTimeout(() => history.replaceState(null, "", fragment), REST_MS);
  });
  window.addEventListener("hashchange", () => followAddress(replay));
  followAddress(replay);
}
