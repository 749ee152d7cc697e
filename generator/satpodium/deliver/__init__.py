"""Takes results to people: the preview, a gh-pages branch, and letters."""
