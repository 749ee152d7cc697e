"""Text that must stay text. If any of it runs or becomes an element, the page has HIT or #hit."""

MARKUP = "</script><b id=hit>\"'<img src=x onerror=HIT=1>${HIT=1}{{7*7}}`"
