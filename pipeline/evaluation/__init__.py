"""Scoring methods against gold lists, and tuning `cta` on one. The figures are worked out in sql/queries/evaluation/."""
