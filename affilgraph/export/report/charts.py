"""The report's pictures, as SVG within the page."""

from collections.abc import Sequence

from lxml.builder import E
from lxml.etree import _Element

_WIDTH, _HEIGHT, _LABEL = 680, 170, 16
_MOST_LABELS = 22
_WIDEST = 56
_SPARK_WIDTH, _SPARK_HEIGHT = 84, 14


def columns(years: range, values: Sequence[int]) -> _Element:
    """Draw a column for each year, with its number above it where there is room."""
    step, tallest = _WIDTH / len(years), max(values) or 1
    every, width = -(-len(years) // _MOST_LABELS), min(step * 0.76, _WIDEST)
    chart = _svg(_WIDTH, _HEIGHT, "columns", "Publications per year")
    for index, (year, value) in enumerate(zip(years, values, strict=True)):
        middle, height = step * (index + 0.5), (_HEIGHT - 2 * _LABEL) * value / tallest
        top = _HEIGHT - _LABEL - height
        chart.append(_rect(middle - width / 2, top, width, height))
        if index % every == 0:
            chart.append(E("text", str(year), x=f"{middle:.1f}", y=str(_HEIGHT - 3)))
        if every == 1:
            chart.append(E("text", f"{value:,}", x=f"{middle:.1f}", y=f"{top - 4:.1f}"))
    return chart


def sparkline(values: Sequence[int]) -> _Element:
    """Draw a unit's years in the height of a line of text, each unit to its own scale."""
    step, tallest = _SPARK_WIDTH / len(values), max(values) or 1
    chart = _svg(_SPARK_WIDTH, _SPARK_HEIGHT, "spark", ", ".join(map(str, values)))
    for index, value in enumerate(values):
        if height := value and max(1, _SPARK_HEIGHT * value / tallest):
            chart.append(_rect(step * index, _SPARK_HEIGHT - height, step * 0.8, height))
    return chart


def _svg(width: int, height: int, style: str, label: str) -> _Element:
    attributes = {"viewBox": f"0 0 {width} {height}", "class": style, "aria-label": label}
    svg: _Element = E("svg", attributes, role="img")
    return svg


def _rect(x: float, y: float, width: float, height: float) -> _Element:
    sizes = {"x": x, "y": y, "width": width, "height": height}
    rect: _Element = E("rect", {name: f"{size:.1f}" for name, size in sizes.items()})
    return rect
