"""Made-up contests from a seed: for the samples, the tests and the benchmarks."""
