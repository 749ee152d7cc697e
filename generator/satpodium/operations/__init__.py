"""What a person can do, once for all front ends. Nothing here prints or names a flag."""
