# This follows a published contest, the IARU Region 1 VHF contest.
# It is not the official text: compare every line with that year's rule sheet.
format: 1
title: VHF Distance Contest 2026
# Your club's name, for the pages and certificates.
organiser: ""

# announced, running, provisional or final. The site shows no scores until this says provisional.
status: announced

# In UTC: 24 hours from the first Saturday of September.
period:
  start: 2026-09-05 14:00
  end: 2026-09-06 13:59
# Logs received later are scored, but get no rank or certificate. Put in your own date.
deadline: 2026-09-14 23:59
# Where entrants send logs and protests, and until when they may protest. Both are published. Remove the # to use them.
# contact: your e-mail or web address
# protests_until: 2026-10-05 23:59

scoring:
  kind: points
  # Only contacts without a satellite count,
  satellites: [none]
  # and only on this band.
  only: {band: 2m}
  # With this radius of the Earth, a degree is 111.2 km.
  radius_km: 6371.29
  # Parts of a kilometre are dropped.
  rounding: down
  limits:
    # Each station counts once, whatever the mode.
    - {per: [station]}
  contact_points:
    # The whole kilometres and one more: a point for each kilometre begun.
    - {points: 1, km_per_point: 1}

# 'satpodium check' scores these made-up contacts, and tells you if the result is another. They are never published.
# When you change the rules above, work the examples out again by hand.
examples:
  - title: 43.17 km give 44 points
    my_locator: JO55WW
    contacts:
      - {call: OZ1QRB, locator: JO65FR, band: 2m}
    score: 44
  - title: A neighbour in the same locator gives 1 point, once
    my_locator: JO55WW
    contacts:
      - {call: OZ1QRC, locator: JO55WW, band: 2m, mode: SSB}
      - {call: OZ1QRC, locator: JO55WW, band: 2m, mode: CW}  # a repeat
      - {call: OZ1QRB, locator: JO65FR, band: 70cm}  # another band
    score: 1
