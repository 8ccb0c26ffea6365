"""Fitting the weights of `combined` and of `term_chance` to gold lists."""
