"""Taking the lexicon into Moses, and comparing MT systems."""
