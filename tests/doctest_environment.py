"""The global names of every example: Sage's and the package's."""

# ruff: noqa: F403, I001
try:
    # The first binds Integer and RealNumber to Python's types; the others put that right.
    from passagemath_repl import *
    from passagemath_combinat import *
    from passagemath_modules import *
    from passagemath_singular import *
except ImportError:
    from sage.all_cmdline import *

from sage_factok import *
