# The made-up editions of the demo site. Each is the preset of its series, moved to its year.
series:
  hb9rg-trophy: A distance contest in memory of HB9RG. The ten longest satellite contacts of two weeks in March count.
  am1sat-contest: A week-long distance contest on the satellites in low orbits, with a bonus for working AM1SAT.
  am1sat-award: AM1SAT goes on the air from every region of Spain. Work as many as you can, in three classes of orbit.
  contacts-times-squares: A made-up contest of points. Each station counts once, and the squares worked multiply the score.

editions:
  - series: hb9rg-trophy
    year: 2024
    table: true
    recipe: {seed: 24, entrants: 25}

  - series: hb9rg-trophy
    year: 2025
    status: final
    freeze: true
    recipe: {seed: 25, entrants: 25, contacts: 24}

  - series: hb9rg-trophy
    year: 2026
    status: provisional
    recipe: {seed: 26, entrants: 25, faults: 2, local_clocks: 1, late: 1, endings: [.adi, .adi, .adi, .cbr, .csv]}
    rulings:
      below_horizon: {action: strike, reason: "Made-up ruling: the satellite had set, and the entrant withdrew the contact."}
      busted_locator: {action: correct, reason: "Made-up ruling: both stations agree that this was a slip of the pen."}

  - series: hb9rg-trophy
    year: 2027
    status: announced
    text: >-
      **Try it as an entrant:** [type a few contacts](enter.html) dated within the contest, and see them scored.
      Nothing leaves your device, and the address for logs is made up.

  - series: am1sat-contest
    year: 2025
    status: final
    language: es
    words:
      URE and AMSAT-EA: URE y AMSAT-EA
    recipe: {seed: 125, entrants: 25, host_locator: IN80DJ, faults: 1, endings: [.adi, .adi, .cbr, .csv]}

  - series: am1sat-award
    year: 2023
    status: final
    recipe: {seed: 123, entrants: 25, contacts: 36, faults: 2, late: 1}

  - series: contacts-times-squares
    year: 2025
    status: final
    words:
      'organiser: ""': "organiser: A made-up club"
    recipe: {seed: 225, entrants: 12, contacts: 20, faults: 1}
