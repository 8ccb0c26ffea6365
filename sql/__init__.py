"""Every statistic, as Jinja-templated SQL."""
