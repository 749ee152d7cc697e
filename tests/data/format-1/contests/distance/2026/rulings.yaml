format: 1
rulings:
  - {station: DL1QSA, action: strike, contact: {call: W1QRB, time: 2026-03-03 10:00}, reason: Made up.}
  - {station: DL1QSA, action: accept, contact: {call: W4QRS}, reason: Made up.}
  - {station: DL1QSA, action: correct, contact: {call: W3QRT}, set: {locator: FN20}, reason: Made up.}
  - {station: G4QSD, action: shift_clock, minutes: -60, reason: Made up.}
  - {station: SP5QSE, action: accept_late, reason: Made up.}
  - {station: I2QSF, action: check_log, reason: Made up.}
  - {station: F4QSC, action: disqualify, reason: Made up.}
