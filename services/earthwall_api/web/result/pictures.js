// The section and the diagrams, as the service draws them. Inside an <img>, nothing in an SVG can run.

import * as api from "../common/api.js";
import { button, card, el, scroller } from "../common/dom.js";

const NAMES = ["section.svg", "diagrams.svg"];

/** A job that came from another client may have no pictures, so they are made now. A result can do without them. */
export function loadPictures(job, request, signal) {
  if (job.formats.includes("svg")) return api.filesOf(job, NAMES, signal);
  return api.makeFiles(request, { formats: "svg" }, signal).catch(() => ({}));
}

export function pictureCard(heading, blob, about) {
  if (!blob) return card(heading, el("p.muted", {}, "This picture could not be drawn. Run the design to see why."));
  const src = URL.createObjectURL(blob);
  const image = el("img", { src, alt: `${heading} of the wall, to scale`, onload: () => URL.revokeObjectURL(src) });
  const enlarge = ({ target }) => (target.ariaPressed = image.classList.toggle("enlarged"));
  const picture = card(
    heading,
    button("Enlarge", enlarge, { "aria-pressed": "false" }),
    about && el("p.muted", {}, about),
    scroller(`${heading} picture`, image),
  );
  picture.classList.add("picture");
  return picture;
}
