"""Limits on input, set far above real use so that a broken or hostile file is refused quickly."""

# Characters in one line, XML unit or XML tag.
LONGEST_RECORD = 16_000_000
DEEPEST_NESTING = 200
# Compressed data may grow to FREE_EXPANSION bytes, and past that to LARGEST_RATIO times its size.
FREE_EXPANSION = 64_000_000
LARGEST_RATIO = 250
# Texts in one unit; their pairs grow with the square.
MOST_TEXTS = 1_000
