"""A refresh from start to end, and what it leaves: survey, build, check, publish, roll back, schedule."""
