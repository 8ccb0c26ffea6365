"""Limits on input, set far above real use so that a broken or hostile file is refused quickly."""

# Characters in one line, XML unit or XML tag.
LONGEST_RECORD = 16_000_000
# Characters in a file that has to be parsed whole, such as JSON.
LARGEST_WHOLE_FILE = 200_000_000
DEEPEST_NESTING = 200
# Compressed data may grow to FREE_EXPANSION bytes, and past that to LARGEST_RATIO times its size.
FREE_EXPANSION = 64_000_000
LARGEST_RATIO = 250
# YAML's aliases may repeat this many values and characters, and past that ten times the file's size.
FREE_REPETITION = 1_000_000
# Texts in one unit; their pairs grow with the square.
MOST_TEXTS = 1_000
