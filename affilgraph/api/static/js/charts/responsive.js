// Charts are drawn at their true size, so that their text is as large as the page's.

import { fill, h } from "../core/dom.js";

/** An element that holds `draw(width)`, redrawn when its width changes. */
export function responsive(draw) {
  const element = h("div.chart");
  let drawnAt = 0;
  const observer = new ResizeObserver(([{ contentRect }]) => {
    const width = Math.floor(contentRect.width);
    if (!element.isConnected) observer.disconnect();
    if (width === 0 || width === drawnAt) return;
    drawnAt = width;
    fill(element, draw(width));
  });
  observer.observe(element);
  return element;
}
