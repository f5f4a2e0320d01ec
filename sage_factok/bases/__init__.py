"""The algebras with the factorial Schur, P and Q functions as bases."""
