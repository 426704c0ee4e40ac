"""HTML from the templates beside this file. Every value is escaped unless marked `safe`."""

from functools import cache

import jinja2
from markupsafe import Markup

from rockcheck._declare.figure import Figure
from rockcheck._report.pictures.figure import figure_svg
from rockcheck._wording import counted, printable, shown, shown_chainage, shown_utilisation


def render_template(name: str, /, **values: object) -> str:
    return _environment().get_template(name).render(values)


def _as_text(value: object) -> object:
    return printable(value) if isinstance(value, str) and not isinstance(value, Markup) else value


def _svg(figure: Figure, *size: int) -> Markup:
    return Markup(figure_svg(figure, *size))


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("rockcheck._report"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        finalize=_as_text,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters |= {
        "svg": _svg,
        "shown": shown,
        "counted": counted,
        "chainage": shown_chainage,
        "utilisation": shown_utilisation,
    }
    return environment
