"""Every kind of figure compiles with amsmath and tikz alone, and fits on the page."""

import os
import shutil
import subprocess

import pytest
from display_samples import EMPTY, LARGE, SMALL
from sage.combinat.tableau import Tableaux

# The check of each picture's width also catches one that TeX sets as nothing.
PREAMBLE = r"""
\documentclass{article}
\usepackage{amsmath,tikz}
\newcommand{\sample}[1]{\setbox0\hbox{#1}\ifdim\wd0<2pt\errmessage{Blank}\fi\noindent\box0\newpage}
\begin{document}
"""


@pytest.mark.skipif(
    shutil.which("pdflatex") is None and not os.environ.get("CI"), reason="needs pdflatex"
)
def test_every_kind_compiles(tmp_path):
    sources = [figure.latex() for figure in [*SMALL.values(), *EMPTY, *LARGE.values()]]
    Tableaux.options(convention="French")
    try:
        sources.append(SMALL["primed"].latex())
    finally:
        Tableaux.options._reset()
    samples = [f"${source}$" for source in sources]
    samples += [SMALL[name].latex() for name in ("tableau", "ice", "primed paths", "heat map")]
    body = "\n".join(rf"\sample{{{sample}}}" for sample in samples)
    (tmp_path / "figures.tex").write_text(PREAMBLE + body + "\n\\end{document}\n")

    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "figures.tex"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert run.returncode == 0, run.stdout[-2000:]
    log = (tmp_path / "figures.log").read_text(errors="replace")
    assert f"({len(samples)} pages" in log
    assert "Overfull" not in log and "Missing character" not in log
