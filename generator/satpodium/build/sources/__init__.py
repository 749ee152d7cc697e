"""What a site holds besides its editions: settings, texts and pictures."""
