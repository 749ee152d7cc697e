"""An edition's folder (rules, entrants, logs, rulings) read into an Edition."""
