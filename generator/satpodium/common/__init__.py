"""What every layer needs: problems, text, dates, files and settings files."""
