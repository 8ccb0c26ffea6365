"""What tests share: planted corpora, and running the command line."""
