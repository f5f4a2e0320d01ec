"""The global names of every example: Sage's and the package's."""

# ruff: noqa: F403, I001
try:
    from passagemath_combinat import *
    from passagemath_modules import *
    from passagemath_singular import *
    from passagemath_repl import *
except ImportError:
    from sage.all_cmdline import *

from sage_factok import *
