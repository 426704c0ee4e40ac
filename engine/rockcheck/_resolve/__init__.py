"""Stage 2: bundles, derivations, defaults and factors become one column per input."""
