"""Each contact against the other logs and the orbit. Knows no kind of contest."""
