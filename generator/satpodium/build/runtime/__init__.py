"""The Python that the entrant's page runs: Pyodide, a few libraries, and satpodium itself."""
