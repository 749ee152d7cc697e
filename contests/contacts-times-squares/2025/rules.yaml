# This follows a published contest, the LilacSat-1 competition.
# It is not the official text: compare every line with that year's rule sheet.
format: 1
title: Contacts Times Squares 2025
# Your club's name, for the pages and certificates.
organiser: A made-up club

# announced, running, provisional or final. The site shows no scores until this says provisional.
status: final
# Marks every page and certificate as made up.
sample: true

# In UTC. Put in your own dates.
period:
  start: 2025-05-05 00:00
  end: 2025-05-18 23:59
# Logs received later are scored, but get no rank or certificate. Put in your own date.
deadline: 2025-05-31 23:59
# Where entrants send logs and protests, and until when they may protest. Both are published.
contact: contacts-times-squares@example.org
protests_until: 2025-06-21 23:59

scoring:
  kind: points
  # Orbit classes and names, like [LEO, QO-100].
  satellites: [LEO]
  # A contact counts only if the other station's locator was logged.
  needs_locator: true
  limits:
    # Each station counts once. For once on each satellite, write [station, satellite].
    - {per: [station]}
  # For every contact that counts.
  contact_points: 1
  counts:
    # The points are multiplied by the number of different squares worked, like JN47.
    squares: {title: Squares, each: [square], multiplier: true}

# 'satpodium check' scores these made-up contacts, and tells you if the result is another. They are never published.
# When you change the rules above, work the examples out again by hand.
examples:
  - title: Three contacts times two squares
    contacts:
      - {call: DL1QRB, locator: JO62}
      - {call: DL1QRC, locator: JO62}
      - {call: F4QRD, locator: JN18}
      - {call: F4QRD/P, locator: JN19}  # a repeat, which brings no square
      - {call: G4QRE}  # no locator
    score: 6
    counts: {squares: 2}
