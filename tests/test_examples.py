"""The examples in the docstrings, the manual and the README."""

import ast
import doctest
import os
import re
import shlex
import shutil
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest

from sage_factok.cli import main

ROOT = Path(__file__).parents[1]
SOURCES = sorted(ROOT.glob("sage_factok/**/*.py"))
PAGES = sorted(ROOT.glob("doc/*.rst"))
SESSION = re.search(r"```sage\n(.*?)```", (ROOT / "README.md").read_text(), re.DOTALL)[1]
ENVIRONMENT = os.environ | {
    "PYTHONPATH": os.pathsep.join([str(ROOT), str(ROOT / "tests")]),
    "PATH": os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]]),
}


def run(command, tmp_path, **options):
    environment = ENVIRONMENT | {"DOT_SAGE": str(tmp_path), "IPYTHONDIR": str(tmp_path)}
    return subprocess.run(
        command, cwd=tmp_path, env=environment, capture_output=True, text=True, **options
    )


@pytest.mark.parametrize("files", [SOURCES, PAGES], ids=["docstrings", "manual"])
def test_sage_doctests(files, tmp_path):
    # An older Sage has the doctester as a script only.
    start = ["sage", "-t"]
    if find_spec("sage.doctest.__main__"):
        start = [sys.executable, "-m", "sage.doctest"]
    options = ["--force-lib", "--environment=doctest_environment", "--random-seed=0"]
    done = run([*start, *options, *map(str, files)], tmp_path)
    assert done.returncode == 0, (done.stdout + done.stderr)[-20000:]
    # Sage skips an example in silence if it is tagged, or if it misreads the docstring.
    written = sum(len(re.findall(r"(?m)^ *sage: ", file.read_text())) for file in files)
    assert sum(map(int, re.findall(r"\[(\d+) tests?,", done.stdout))) == written


def test_the_readme_session_in_plain_python(tmp_path):
    (tmp_path / "session.txt").write_text(SESSION.replace("sage: ", ">>> "))
    done = run([sys.executable, "-m", "doctest", "-v", "session.txt"], tmp_path)
    assert done.returncode == 0 and f"{SESSION.count('sage: ')} passed" in done.stdout, done.stdout


def test_the_readme_session_at_the_sage_prompt(tmp_path):
    lines = SESSION.splitlines()
    typed = [line.removeprefix("sage: ") for line in lines if line.startswith("sage: ")]
    sage = shutil.which("sage", path=ENVIRONMENT["PATH"])
    # The last line shows that the preparser is on.
    done = run([sage, "-q"], tmp_path, input="\n".join([*typed, "3^5", ""]), timeout=300)
    shown = [line.replace("sage: ", "") for line in done.stdout.splitlines()]
    expected = [line for line in lines if not line.startswith("sage: ")]
    assert [line for line in shown if line.strip()][: len(expected) + 1] == [*expected, "243"]


def test_the_commands_in_the_manual(capsys):
    page = (ROOT / "doc" / "command.rst").read_text()
    examples = re.findall(r"\$ sage-factok (.*)\n((?:    .*\n)+)", page)
    assert examples
    for arguments, shown in examples:
        assert main(shlex.split(arguments)) == 0
        wanted, printed = re.sub(r"(?m)^    ", "", shown), capsys.readouterr().out
        assert doctest.OutputChecker().check_output(wanted, printed, doctest.ELLIPSIS), printed


def public_definitions(node):
    for child in node.body:
        if isinstance(child, ast.FunctionDef | ast.ClassDef) and not child.name.startswith("_"):
            yield child
            if isinstance(child, ast.ClassDef):
                yield from public_definitions(child)


def test_everything_public_has_an_example():
    missing = [
        f"{file.name}: {node.name}"
        for file in SOURCES
        for node in public_definitions(ast.parse(file.read_text()))
        if "sage: " not in (ast.get_docstring(node) or "")
    ]
    assert not missing


def test_every_public_name_is_in_the_reference():
    import sage_factok

    reference = "".join(page.read_text() for page in ROOT.glob("doc/api/*.rst"))
    assert set(sage_factok.__all__) <= set(re.findall(r":: (\w+)$", reference, re.MULTILINE))
