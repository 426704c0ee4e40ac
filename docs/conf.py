"""The manual as a searchable site: sphinx-build -W docs build/site"""

import re

from docutils import nodes
from latex2mathml.converter import convert

project = "rockcheck"
copyright = "the rockcheck contributors"
root_doc = "README"
extensions = ["myst_parser"]
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3
html_theme = "furo"
html_title = "rockcheck manual"
html_math_renderer = "mathml"
html_show_sourcelink = False
html_copy_source = False


def write_mathml(writer, node):
    """Equations are typeset by the browser, so that the site fetches no script or font."""
    writer.body.append(convert(node.astext().strip("`")))
    raise nodes.SkipNode


def add_menu(app, name, source):
    """The menu follows the links of the first page, and then those of the models' page."""
    if name == "models/README":
        pages = dict.fromkeys(re.findall(r"\]\((\w+)\.md\)", source[0]))
        source[0] += menu(pages)
    if name != root_doc:
        return
    listed = set()
    for part in source[0].split("\n## ")[1:]:
        pages = dict.fromkeys(re.findall(r"\]\((\w[\w/.-]*)\.md\)", part))
        pages = [page for page in pages if page not in listed]
        listed.update(pages)
        source[0] += menu(pages, f":caption: {part.splitlines()[0]}")


def menu(pages, *options):
    return "\n".join(["", "```{toctree}", ":hidden:", *options, "", *pages, "```", ""])


def add_home_page(app, error):
    """A web server looks for index.html."""
    if error is None:
        (app.outdir / "index.html").write_bytes((app.outdir / f"{root_doc}.html").read_bytes())


def setup(app):
    app.add_html_math_renderer("mathml", (write_mathml, None), (write_mathml, None))
    app.connect("source-read", add_menu)
    app.connect("build-finished", add_home_page)
