# Where made-up stations stand: a callsign prefix, and squares that are mostly land.
places:
  europe:
    HB9: [JN36, JN37, JN46, JN47]
    DL2: [JN48, JN58, JO31, JO40, JO52, JO62]
    F4: [JN18, JN25, IN97, JN04]
    EA4: [IN80, IM79]
    EA7: [IM77, IM87]
    EA1: [IN62, IN72]
    EA3: [JN01]
    IK2: [JN45, JN55]
    G4: [IO82, IO91, IO92, IO93]
    OE3: [JN78]
    SP5: [JO91, KO02, KO11]
    SM5: [JO68, JO78, JO79]
    OH2: [KP21, KP22, KP32]
    SV2: [KN00]
    CT1: [IN60]
    ON4: [JO20]
    YO6: [KN16, KN25, KN26]
  atlantic:
    W1: [FN31, FN32, FN33, FN42, FN44, FN54]
    K4: [EM63, EM73, EM75, EM84, EM95, FM05, FM07]
    VE2: [FN25, FN35, FN36, FN46]
    VO1: [GN28]
    TF3: [HP94]
    CN8: [IM73]
    UA3: [KO73, KO85, KO91, LO26]
    UA9: [LO88, MO06, MO05, MO27]
    TA2: [KM59, KM69, KM78]
  world:
    W6: [CM98, DM06, DM14]
    K0: [DM79, EM28, EN10, EN34]
    W9: [EN51, EN53, EM69]
    JA1: [PM95, PM96]
    VK2: [QF45, QF46, QF57]
    ZL3: [RE56]
    ZS6: [KG33, KG43, KG44]
    PY2: [GG57, GG58, GG67]
    LU7: [FF78, FF94, FF97]
    VU2: [MK68, MK82, ML88]
    BG6: [OM64, OM70, OM81]
    A61: [LL73]

# Made-up orbits are circles at the catalogue's apogee. Activity is the share of contacts, roughly.
satellites:
  SO-50: {inclination: 64.6, mode: FM, activity: 3}
  ARISS: {inclination: 51.6, mode: FM, activity: 2}
  AO-91: {inclination: 97.5, mode: FM, activity: 1}
  RS-44: {inclination: 82.5, mode: SSB, activity: 4}
  AO-7: {inclination: 102.0, mode: SSB, activity: 1}
  FO-29: {inclination: 98.5, mode: SSB, activity: 1}
  IO-117: {inclination: 70.2, mode: PKT, activity: 2}
  QO-100: {inclination: 0.0, mode: SSB, activity: 2, longitude: 25.9}

alphabet: [Alfa, Bravo, Charlie, Delta, Echo, Foxtrot, Golf, Hotel, India, Juliett, Kilo, Lima, Mike, November,
  Oscar, Papa, Quebec, Romeo, Sierra, Tango, Uniform, Victor, Whiskey, X-ray, Yankee, Zulu]

# Of a square with a border or a coast, the part that is on its country's land: the south-west and north-east subsquare.
inland: {
  JN36: [LF, XX], JN37: [NA, XI], JN46: [AO, XX], JN47: [AA, PL], JN48: [DA, XX], JO31: [KA, XT], JN01: [AG, XX],
  JN45: [AA, XS], IO82: [OA, XX], IO93: [AA, TX], JN78: [AA, XM], KO11: [AA, QX], KN00: [OA, XS], IN60: [AA, KX],
  JO20: [DF, XQ], FN31: [AI, XX], FN42: [AA, KX], FN54: [AM, XX], FN25: [AR, XX], FN35: [AB, XX], FN46: [AA, SX],
  HP94: [FA, XX], PM95: [AI, TX], QF57: [AA, SX], RE56: [MA, XX], MK68: [NA, XX], LL73: [AA, OX]}
