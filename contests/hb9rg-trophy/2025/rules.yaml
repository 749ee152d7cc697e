format: 1
title: HB9RG Memorial Trophy 2025, Distance
organiser: AMSAT-HB

# announced, running, provisional or final. The site shows no scores until this says provisional.
status: final
# Marks every page and certificate as made up.
sample: true

# In UTC: the first two full weeks of March, Monday to Sunday.
period:
  start: 2025-03-03 00:00
  end: 2025-03-16 23:59
# Logs received later are scored, but get no rank or certificate.
deadline: 2025-03-31 23:59
# Where entrants send logs and protests, and until when they may protest. Both are published.
contact: hb9rg-trophy@example.org
protests_until: 2025-04-21 23:59

# Entrants may name a category by its id, its title or an alias.
categories:
  handheld: {title: Portable with handheld and whip, aliases: [1]}
  portable: {title: Portable stations, aliases: [2]}
  # one_square: only contacts made from the home square count.
  fixed: {title: Fixed stations, aliases: [3], one_square: true}

scoring:
  kind: distance
  # Orbit classes and names. QO-100, being GEO, is left out.
  satellites: [LEO, MEO, HEO]
  # The score is the sum of so many longest contacts, in km.
  best: 10
  # Distances run between the centres of squares like JN47.
  locator_length: 4
  bonuses:
    # On the anniversary, by any path. These contacts earn no distance.
    - {station: HB9RG, points: 500, day: 2025-03-10, any_path: true, distance: false}

trophies:
  handheld: {title: HB9RG Trophy, standing: handheld}
  portable: {title: HB9RG Trophy, standing: portable}
  fixed: {title: HB9RG Trophy, standing: fixed}

# 'satpodium check' scores these made-up contacts, and tells you if the result is another. They are never published.
# When you change the rules above, work the examples out again by hand.
examples:
  - title: Two distances and the anniversary
    my_locator: JN47
    contacts:
      - {call: OZ1QRB, locator: JO47}  # 1112 km
      - {call: DL1QRC, locator: JO42}  # 556 km
      - {call: DL1QRC, locator: JO42}  # a repeat
      - {call: ZS6QRD, locator: KG44, satellite: QO-100}  # not allowed
      - {call: HB9RG, satellite: none, day: 2025-03-10}  # 500 points
    score: 2168
