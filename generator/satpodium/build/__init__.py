"""A site's sources into its output folder: the plan, the cache and the workers."""
