"""Edition in, Results out. Pure: no files, no clock."""
