"""What `hybrid` borrows from other tools: MT engines, WordNet and word alignments."""
