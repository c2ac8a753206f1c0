"""Models with no graph, which work from distributions and rates."""
