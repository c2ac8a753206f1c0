"""People over time, and the population of any one year."""
