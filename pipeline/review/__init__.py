"""Taking a reviewer's verdicts."""
