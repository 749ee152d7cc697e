# This follows a published contest, AMSAT Field Day.
# It is not the official text: compare every line with that year's rule sheet.
format: 1
title: Satellite Field Day 2026
# Your club's name, for the pages and certificates.
organiser: ""

# announced, running, provisional or final. The site shows no scores until this says provisional.
status: announced

# In UTC: from the fourth Saturday of June.
period:
  start: 2026-06-27 18:00
  end: 2026-06-28 20:59
# Logs received later are scored, but get no rank or certificate. Put in your own date.
deadline: 2026-07-14 23:59
# Where entrants send logs and protests, and until when they may protest. Both are published. Remove the # to use them.
# contact: your e-mail or web address
# protests_until: 2026-08-04 23:59

# Each has a standing of its own. Entrants may name one by its id or its title.
categories:
  club: {title: Clubs}
  home: {title: Home stations}

scoring:
  kind: points
  limits:
    # A station counts once on each satellite in each class of mode: phone, cw and digital.
    - {per: [station, satellite, mode]}
    # Only one FM contact in all counts on each satellite.
    - {per: [satellite], where: {mode: FM}}
  # The first row that fits a contact gives its points. The last has no 'where', and fits all.
  contact_points:
    - {where: {mode: [cw, digital]}, points: 3}
    - {points: 1}

# 'satpodium check' scores these made-up contacts, and tells you if the result is another. They are never published.
# When you change the rules above, work the examples out again by hand.
examples:
  - title: Points by mode, and one FM contact
    category: club
    contacts:
      - {call: W1QRB, satellite: RS-44, mode: SSB}  # 1 point
      - {call: W1QRB, satellite: RS-44, mode: CW}  # 3 points
      - {call: W1QRB, satellite: RS-44, mode: CW}  # a repeat
      - {call: K2QRC, satellite: SO-50, mode: FM}  # 1 point
      - {call: N3QRD, satellite: SO-50, mode: FM}  # the second on FM
    score: 5
