"""An edition's picture for shared links and social media."""
