format: 1
title: AM1SAT Award 2023
organiser: AMSAT-EA

# announced, running, provisional or final. The site shows no scores until this says provisional.
status: announced

# In UTC.
period:
  start: 2023-09-04 00:00
  end: 2023-09-17 23:59
# Logs received later are scored, but get no rank, diploma or certificate.
deadline: 2023-10-01 23:59
# Where entrants send logs and protests, and until when they may protest. Both are published. Remove the # to use them.
# contact: your e-mail or web address
# protests_until: 2023-10-22 23:59

scoring:
  kind: regions
  # This station's own logs decide. Put each into checklogs/<CODE>/, with the code of its region.
  station: AM1SAT
  # Stands in for a missing region, so many times in each class.
  wildcard: {station: AM2023SAT, times: 2}
  # Each class counts its regions separately. A diploma needs the score beside it.
  classes:
    leo: {title: LEO, satellites: [LEO], diplomas: {silver: 8, gold: 15}}
    meo: {title: MEO, satellites: [IO-117], diplomas: {silver: 4, gold: 8}}
    geo: {title: GEO, satellites: [QO-100], diplomas: {silver: 4, gold: 8}}
  # Districts serve only to warn of a log in the wrong folder.
  regions:
    AN: {name: Andalucía, districts: [7]}
    AR: {name: Aragón, districts: [2]}
    IB: {name: Islas Baleares, districts: [6]}
    IC: {name: Islas Canarias, districts: [8]}
    CA: {name: Cantabria, districts: [1]}
    CM: {name: Castilla-La Mancha, districts: [4, 5]}
    CL: {name: Castilla y León, districts: [1]}
    CT: {name: Cataluña, districts: [3]}
    MA: {name: Madrid, districts: [4]}
    CN: {name: Navarra, districts: [2]}
    CV: {name: Comunidad Valenciana, districts: [5]}
    EX: {name: Extremadura, districts: [4]}
    GA: {name: Galicia, districts: [1]}
    PV: {name: País Vasco, districts: [2]}
    PA: {name: Asturias, districts: [1]}
    RM: {name: Región de Murcia, districts: [5]}
    LR: {name: La Rioja, districts: [1]}
    MC: {name: Ceuta y Melilla, districts: [9]}

trophies:
  hunter: {title: Community Hunter, standing: overall}
  meo-hunter: {title: Community Hunter on IO-117, standing: meo, unless_winner_of: hunter}

# 'satpodium check' scores these made-up contacts, and tells you if the result is another. They are never published.
# When you change the rules above, work the examples out again by hand.
examples:
  - title: Three regions and a wildcard earn silver on QO-100
    contacts:
      - {call: AM1SAT, region: AN, satellite: QO-100}
      - {call: AM1SAT, region: MA, satellite: QO-100}
      - {call: AM1SAT, region: GA, satellite: QO-100}
      - {call: AM1SAT, region: GA, satellite: QO-100}  # a repeat
      - {call: AM2023SAT, satellite: QO-100}
    score: 4
    diplomas: [geo-silver]
