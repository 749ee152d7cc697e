# This follows a published contest, the OSCAR QSO Party.
# It is not the official text: compare every line with that year's rule sheet.
format: 1
title: Satellite QSO Party 2026
# Your club's name, for the pages and certificates.
organiser: ""

# announced, running, provisional or final. The site shows no scores until this says provisional.
status: announced

# In UTC. Put in your own dates.
period:
  start: 2026-08-01 00:00
  end: 2026-08-31 23:59
# Logs received later are scored, but get no rank or certificate. Put in your own date.
deadline: 2026-09-15 23:59
# Where entrants send logs and protests, and until when they may protest. Both are published. Remove the # to use them.
# contact: your e-mail or web address
# protests_until: 2026-10-06 23:59

scoring:
  kind: points
  # Orbit classes and names.
  satellites: [LEO, QO-100]
  limits:
    # A station counts again on the same satellite after 24 hours, which are 1440 minutes.
    - {per: [station, satellite], within_minutes: 1440}
  # The first row that fits a contact gives its points. The last has no 'where', and fits all.
  contact_points:
    - {where: {satellite: [AO-73, FO-29]}, points: 2}
    - {points: 1}
  counts:
    # 4 more points for every such contact.
    far: {title: Low orbit beyond 5000 km, where: {orbit: LEO, km_over: 5000}, points: 4}
    # 5 more points, once. G4QRA is made up: put in your club's callsign, here and in the example.
    club: {title: The club station, each: [station], where: {station: G4QRA}, points: 5}

# 'satpodium check' scores these made-up contacts, and tells you if the result is another. They are never published.
# When you change the rules above, work the examples out again by hand.
examples:
  - title: Again after 24 hours
    contacts:
      - {call: DL1QRB, satellite: AO-73, day: 1, time: "12:00"}  # 2 points
      - {call: DL1QRB, satellite: AO-73, day: 2, time: "11:59"}  # a minute too soon
      - {call: DL1QRB, satellite: AO-73, day: 2, time: "12:00"}  # 2 points
    score: 4
  - title: The two bonuses
    my_locator: IO91
    contacts:
      - {call: W1QRC, locator: FN42, satellite: RS-44}  # 1 + 4 points
      - {call: G4QRA, satellite: QO-100}  # 1 + 5 points
      - {call: G4QRA, satellite: RS-44}  # 1 point
    score: 12
