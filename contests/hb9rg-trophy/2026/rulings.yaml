rulings:
- station: EA1QSY
  action: strike
  contact:
    call: OH2QTW
    time: 2026-03-05 00:22
  reason: 'Made-up ruling: the satellite had set, and the entrant withdrew the contact.'
- station: DL2QRA
  action: correct
  contact:
    call: HB9QRP
    time: 2026-03-07 14:17
  set:
    locator: JN46HL
  reason: 'Made-up ruling: both stations agree that this was a slip of the pen.'
