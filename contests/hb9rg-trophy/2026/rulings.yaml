rulings:
- station: VO1QUO
  action: strike
  contact:
    call: W1QUR
    time: 2026-03-03 01:16
  reason: 'Made-up ruling: the satellite had set, and the entrant withdrew the contact.'
- station: DL2QRA
  action: correct
  contact:
    call: EA1QSY
    time: 2026-03-09 16:28
  set:
    locator: IN62SD
  reason: 'Made-up ruling: both stations agree that this was a slip of the pen.'
