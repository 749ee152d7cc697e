"""The build: workers, cache, the output folder, serving, deploying and mailing."""
