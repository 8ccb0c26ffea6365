"""Machine translation: engines that help to build a lexicon, and the lexicon's way into an MT system."""
