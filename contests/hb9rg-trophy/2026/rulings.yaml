rulings:
- station: F4QUW
  action: strike
  contact:
    call: EA7QTZ
    time: 2026-03-11 20:54
  reason: 'Made-up ruling: the satellite had set, and the entrant withdrew the contact.'
- station: CN8QRK
  action: correct
  contact:
    call: ON4QTS
    time: 2026-03-07 14:20
  set:
    locator: JO20NI
  reason: 'Made-up ruling: both stations agree that this was a slip of the pen.'
