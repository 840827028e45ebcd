"""Real servers, and a user's view of them, for the tests and the benchmarks."""
