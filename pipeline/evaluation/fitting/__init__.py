"""Fitting the weights of `combined` to gold lists."""
