"""One small module per verb. Each imports its work late, so that --help stays quick."""
