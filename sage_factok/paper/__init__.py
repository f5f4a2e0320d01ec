"""The catalogue of statements, the steps of the proof, and sweeps."""
