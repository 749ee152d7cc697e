format: 1
title: HB9RG Memorial Trophy 2026, Distance
organiser: AMSAT-HB
period: {start: 2026-03-02 00:00, end: 2026-03-15 23:59}
deadline: 2026-03-31 23:59

categories:
  handheld: {title: Portable with handheld and whip, aliases: [1]}
  portable: {title: Portable stations, aliases: [2]}
  fixed: {title: Fixed stations, aliases: [3], one_square: true}

scoring:
  kind: distance
  satellites: [LEO, MEO, HEO]
  best: 10
  locator_length: 4
  bonuses:
    - {station: HB9RG, points: 500, day: 2026-03-10, any_path: true, distance: false}

trophies:
  handheld: {title: HB9RG Trophy, standing: handheld}
  portable: {title: HB9RG Trophy, standing: portable}
  fixed: {title: HB9RG Trophy, standing: fixed}

sample: true
