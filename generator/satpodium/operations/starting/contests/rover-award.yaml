# This follows a published contest, the Rover Award.
# It is not the official text: compare every line with that year's rule sheet.
format: 1
title: Rover Award 2026
# Your club's name, for the pages and certificates.
organiser: ""

# announced, running, provisional or final. The site shows no scores until this says provisional.
status: announced

# In UTC. Put in your own dates.
period:
  start: 2026-01-01 00:00
  end: 2026-12-31 23:59
# Logs received later are scored, but get no rank or certificate. Put in your own date.
deadline: 2027-01-31 23:59
# Where entrants send logs and protests, and until when they may protest. Both are published. Remove the # to use them.
# contact: your e-mail or web address
# protests_until: 2027-02-21 23:59

scoring:
  kind: points
  # No contact is a repeat.
  limits: []
  # Contacts earn nothing themselves: the points are for the squares from which the entrant was on the air.
  contact_points: 0
  # Each own square counts once in each of these. Logs must give the own locator of every contact.
  counts:
    fm: {title: Squares on FM, each: [own_square], where: {mode: FM}, points: 1}
    linear: {title: Squares on SSB or CW, each: [own_square], where: {mode: [SSB, cw]}, points: 2}
    digital: {title: Squares on digital modes, each: [own_square], where: {mode: digital}, points: 3}
  # Lowest first. An entrant gets the last one whose minimums all hold.
  diplomas:
    silver: {score: 10}
    # 'digital' is the count above: at least 4 squares on digital modes.
    gold: {score: 20, digital: 4}

# 'satpodium check' scores these made-up contacts, and tells you if the result is another. They are never published.
# When you change the rules above, work the examples out again by hand.
examples:
  - title: A trip through three squares
    contacts:
      - {call: DL1QRB, my_locator: JN47, mode: FM}  # 1 point
      - {call: DL1QRB, my_locator: JN47, mode: SSB}  # 2 points
      - {call: F4QRC, my_locator: JN47, mode: CW}  # SSB has brought this square already
      - {call: F4QRC, my_locator: JN46, mode: FM}  # 1 point
      - {call: G4QRD, my_locator: [JN46, JN36], mode: FT4}  # on the line between two squares: 6 points
    score: 10
    diplomas: [silver]
