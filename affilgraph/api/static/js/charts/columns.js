// Publications per year, as columns that lead to the publications they count.

import { counted, number } from "../core/format.js";
import { responsive } from "./responsive.js";

const HEIGHT = 270;
const MARGIN = { top: 20, right: 4, bottom: 24, left: 42 };
const LABEL_WIDTH = 36;
const WIDEST_STEP = 96;

/** `counts` maps years to publications. Years for which `isChosen` is false are drawn pale. */
export function yearColumns(counts, { isChosen, hrefOf }) {
  const [first, last] = d3.extent(counts.keys());
  const years = d3.range(first, last + 1);

  return responsive((width) => {
    const right = Math.min(width - MARGIN.right, MARGIN.left + years.length * WIDEST_STEP);
    const x = d3.scaleBand(years, [MARGIN.left, right]).padding(0.22);
    const y = d3.scaleLinear([0, d3.max(counts.values())], [HEIGHT - MARGIN.bottom, MARGIN.top]);
    const svg = d3.create("svg").attr("viewBox", [0, 0, width, HEIGHT]).classed("columns", true);
    svg.attr("role", "group").attr("aria-label", "Publications per year");
    drawAxes(svg, x, y.nice(4), width);

    const describe = ([year, count]) => `${year}: ${counted(count, "publication")}`;
    const columns = svg
      .selectAll("a")
      .data(counts)
      .join("a")
      .attr("href", ([year]) => hrefOf(year))
      .classed("pale", ([year]) => !isChosen(year));
    columns.append("title").text(describe);
    columns
      .append("rect")
      .attr("x", ([year]) => x(year))
      .attr("y", ([, count]) => y(count))
      .attr("width", x.bandwidth())
      .attr("height", ([, count]) => y(0) - y(count));
    if (x.step() >= LABEL_WIDTH) {
      columns
        .append("text")
        .attr("x", ([year]) => x(year) + x.bandwidth() / 2)
        .attr("y", ([, count]) => y(count) - 5)
        .text(([, count]) => number(count));
    }
    return svg.node();
  });
}

function drawAxes(svg, x, y, width) {
  const every = [1, 2, 5, 10, 20].find((years) => years * x.step() >= LABEL_WIDTH) ?? 50;
  const years = d3.axisBottom(x).tickValues(x.domain().filter((year) => year % every === 0));
  const counts = d3.axisLeft(y).tickValues(y.ticks(4).filter(Number.isInteger));
  const axis = (left, top) =>
    svg.append("g").classed("axis", true).attr("transform", `translate(${left},${top})`);

  axis(0, y(0)).call(years.tickSize(0).tickPadding(9));
  axis(MARGIN.left, 0).call(
    counts
      .tickSize(MARGIN.left - width)
      .tickPadding(8)
      .tickFormat((count) => number(count)),
  );
}
