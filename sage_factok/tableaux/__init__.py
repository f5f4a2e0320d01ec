"""Tableaux, their lattice paths, and strict Gelfand-Tsetlin patterns."""
