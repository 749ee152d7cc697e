"""Distance contests: the longest contacts added up, plus bonuses."""
