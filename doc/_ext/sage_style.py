"""Sphinx support for Sage sessions, Sage's classes and pictures drawn at build time."""

import inspect
import re
from base64 import b64encode
from html import escape

from docutils import nodes
from pygments.lexer import RegexLexer, bygroups, using
from pygments.lexers.python import PythonLexer
from pygments.token import Generic
from sphinx.util.docutils import SphinxDirective

import sage_factok


class SageLexer(RegexLexer):
    name = "Sage session"
    tokens = {  # noqa: RUF012
        "root": [
            (r"( *(?:sage|\.\.\.\.): ?)(.*\n)", bygroups(Generic.Prompt, using(PythonLexer))),
            (r".*\n", Generic.Output),
        ]
    }


class Pictures(SphinxDirective):
    """Run each line of the content; draw those that are expressions, side by side."""

    has_content = True

    def run(self):
        names = self.env.temp_data.setdefault("picture names", dict(vars(sage_factok)))
        images = []
        for line in self.content:
            if re.match(r"\w+ = |from ", line):
                exec(line, names)
                continue
            drawn = eval(line, names)
            svg = drawn.svg() if hasattr(drawn, "svg") else drawn._figure().svg()
            images.append(
                f'<img alt="{escape(line)}" style="margin: 0.6em; vertical-align: middle" '
                f'src="data:image/svg+xml;base64,{b64encode(svg.encode()).decode()}">'
            )
        html = f'<p style="text-align: center">{"".join(images)}</p>'
        return [nodes.raw("", html, format="html")]


def skip_what_sage_documents(app, what, name, member, skip, options):
    function = getattr(member, "fget", member)
    ours = (getattr(function, "__module__", None) or "").startswith("sage_factok")
    return skip or not ours or inspect.isclass(member)


def show_how_to_call(cls):
    """A Sage class is called through ``__classcall_private__``, not ``__init__``."""
    if cls.__name__ in ("Sweep", "VertexProbabilities", "WeightDiagram", "Verification"):
        cls.__signature__ = inspect.Signature()
    elif maker := vars(cls).get("__classcall_private__"):
        parameters = list(inspect.signature(maker.__func__).parameters.values())
        cls.__signature__ = inspect.Signature(parameters[1:])


def setup(app):
    app.add_lexer("sage", SageLexer)
    app.add_directive("pictures", Pictures)
    app.connect("autodoc-skip-member", skip_what_sage_documents)
    for name in sage_factok.__all__:
        if inspect.isclass(cls := getattr(sage_factok, name)):
            show_how_to_call(cls)
    return {"parallel_read_safe": True}
