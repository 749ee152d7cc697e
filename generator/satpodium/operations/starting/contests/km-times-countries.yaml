# This follows a published contest, the School Stations Day.
# It is not the official text: compare every line with that year's rule sheet.
format: 1
title: Kilometres Times Countries 2026
# Your club's name, for the pages and certificates.
organiser: ""

# announced, running, provisional or final. The site shows no scores until this says provisional.
status: announced

# In UTC. Put in your own dates.
period:
  start: 2026-05-05 00:00
  end: 2026-05-05 23:59
# Logs received later are scored, but get no rank or certificate. Put in your own date.
deadline: 2026-05-31 23:59
# Where entrants send logs and protests, and until when they may protest. Both are published. Remove the # to use them.
# contact: your e-mail or web address
# protests_until: 2026-06-21 23:59

scoring:
  kind: points
  # Only stations in Europe count, and not on FT4 or FT8.
  only: {continent: EU, not: {mode: [FT4, FT8]}}
  limits:
    # Each station counts once.
    - {per: [station]}
  contact_points:
    # A point for each kilometre between the centres of locators like JN47FI.
    - {km_per_point: 1}
  counts:
    # The kilometres are multiplied by the number of different DXCC countries, which are known from the callsigns.
    countries: {title: Countries, each: [country], multiplier: true}

# 'satpodium check' scores these made-up contacts, and tells you if the result is another. They are never published.
# When you change the rules above, work the examples out again by hand.
examples:
  - title: 1668 km times two countries
    my_locator: JN47FI
    contacts:
      - {call: DL1QRB, locator: JO42FI, mode: SSB}  # 556 km
      - {call: OZ1QRC, locator: JO47FI, mode: CW}  # 1112 km
      - {call: F4QRD, locator: JN18DU, mode: FT4}  # this mode is not allowed
      - {call: EA8QRE, locator: IL18SK, mode: SSB}  # the Canary Islands are in Africa
    score: 3336
    counts: {countries: 2}
