"""What the entrant's page runs in the browser: no disk of the organiser's, numpy, threads or subprocesses."""
