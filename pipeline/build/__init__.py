"""The model runner: plan what a refresh needs, build what the cache lacks, publish the result."""
