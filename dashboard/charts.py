"""Charts of figures from `metrics`. They take their colours from the theme."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import streamlit as st

Figures = Sequence[Mapping[str, Any]]


def curves(figures: Figures, x: str, x_title: str, series: str, y_title: str) -> None:
    """A line for each series, over its confidence interval."""
    steps = sorted({figure[x] for figure in figures})
    layers: list[dict[str, Any]] = [
        {"mark": {"type": "area", "opacity": 0.07}, "encoding": _interval(y_title)},
        {"mark": {"type": "line", "point": True}, "encoding": {"y": _share("value", y_title)}},
    ]
    axis = {"values": steps, "format": "~g", "grid": False}
    _draw(
        figures,
        series,
        layers,
        x={"field": x, "type": "quantitative", "title": x_title, "axis": axis, "scale": {"nice": False, "zero": False}},
    )


def bars(figures: Figures, x: str, series: str, y_title: str) -> None:
    """Groups of bars, in the order given, each with its confidence interval."""
    whiskers = _interval(y_title) | {"color": {"value": "#808890"}}
    layers = [{"mark": "bar", "encoding": {"y": _share("value", y_title)}}, {"mark": "rule", "encoding": whiskers}]
    groups = {"field": x, "type": "nominal", "title": None, "sort": None, "axis": {"labelAngle": 0}}
    _draw(figures, series, layers, x=groups, xOffset={"field": series, "sort": None})


def _share(field: str, title: str) -> dict[str, Any]:
    return {"field": field, "type": "quantitative", "title": title, "axis": {"format": "%"}}


def _interval(title: str) -> dict[str, Any]:
    return {"y": _share("low", title), "y2": {"field": "high"}}


def _draw(figures: Figures, series: str, layers: Sequence[Mapping[str, Any]], **encoding: Any) -> None:
    fields = [series, encoding["x"]["field"], "n"]
    shares = ["value", "low", "high"]
    encoding["tooltip"] = [{"field": name} for name in fields] + [{"field": name, "format": ".1%"} for name in shares]
    legend = {"orient": "top", "title": None, "symbolOpacity": 1}
    encoding["color"] = {"field": series, "type": "nominal", "sort": None, "legend": legend}
    data = {name: [figure[name] for figure in figures] for name in fields + shares}
    st.vega_lite_chart(data, {"encoding": encoding, "layer": list(layers)}, height=380)
