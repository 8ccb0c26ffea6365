"""From the user's files to chunks of pairs in the cache."""
