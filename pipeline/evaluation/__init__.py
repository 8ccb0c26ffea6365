"""Scoring methods against gold lists, and tuning `cta` on one. The figures come from sql/queries/evaluation/."""
