"""The outside world on a simulated clock: the demo market and the replay."""
