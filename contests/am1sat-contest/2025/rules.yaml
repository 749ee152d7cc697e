format: 1
title: AM1SAT Contest 2025
organiser: URE y AMSAT-EA

# announced, running, provisional or final. The site shows no scores until this says provisional.
status: final
# Marks every page and certificate as made up.
sample: true
language: es

# In UTC. An end written to the second is exact; one written to the minute includes that minute.
period:
  start: 2025-09-15 00:00:00
  end: 2025-09-21 23:59:00
# Logs received later are scored, but get no rank or certificate.
deadline: 2025-09-30 23:59
# Where entrants send logs and protests, and until when they may protest. Both are published.
contact: am1sat-contest@example.org
protests_until: 2025-10-21 23:59

# Entrants may name a category by its id, its title or an alias.
categories:
  portable: {title: Estaciones portables, aliases: [1, Portable stations]}
  fixed: {title: Estaciones fijas, aliases: [2, Fixed stations]}

scoring:
  kind: distance
  # Orbit classes and names.
  satellites: [LEO]
  # The score is the sum of so many longest contacts, in km.
  best: 15
  # Distances run between the centres of locators like IN80do.
  locator_length: 6
  bonuses:
    # Twice at most, over different satellites. These contacts earn their distance too.
    - {station: AM1SAT, points: 2500, times: 2, once_per: satellite}

trophies:
  portable: {title: Trofeo AM1SAT, standing: portable}
  fixed: {title: Trofeo AM1SAT, standing: fixed}

# 'satpodium check' scores these made-up contacts, and tells you if the result is another. They are never published.
# When you change the rules above, work the examples out again by hand.
examples:
  - title: The bonus needs another satellite each time
    my_locator: IN80DO
    contacts:
      - {call: G4QRB, locator: IO80DO}  # 1112 km
      - {call: AM1SAT, locator: IN82DO, satellite: SO-50}  # 222 km and 2500 points
      - {call: AM1SAT, locator: IN82DO, satellite: SO-50}  # nothing
      - {call: AM1SAT, locator: IN82DO, satellite: RS-44}  # a repeat, but 2500 points
    score: 6334
