# The presets' titles, model-translated. A title that is the same everywhere, like LEO, is not listed.
Portable stations: {es: Estaciones portables, de: Portabelstationen, fr: Stations portables, it: Stazioni portatili}
Fixed stations: {es: Estaciones fijas, de: Feststationen, fr: Stations fixes, it: Stazioni fisse}
Portable with handheld and whip:
  es: Portable con walkie y antena de varilla
  de: Portabel mit Handfunkgerät und Stabantenne
  fr: Portable avec portatif et antenne fouet
  it: Portatile con palmare e antenna a stilo
Clubs: {es: Radioclubes, de: Klubs, fr: Radio-clubs, it: Radioclub}
Home stations: {es: Estaciones en casa, de: Heimstationen, fr: Stations à domicile, it: Stazioni da casa}
AM1SAT Trophy: {es: Trofeo AM1SAT, de: AM1SAT-Trophäe, fr: Trophée AM1SAT, it: Trofeo AM1SAT}
HB9RG Trophy: {es: Trofeo HB9RG, de: HB9RG-Trophäe, fr: Trophée HB9RG, it: Trofeo HB9RG}
Community Hunter: {es: Cazador de Comunidades, de: Regionenjäger, fr: Chasseur de régions, it: Cacciatore di regioni}
Community Hunter on IO-117:
  es: Cazador de Comunidades en IO-117
  de: Regionenjäger auf IO-117
  fr: Chasseur de régions sur IO-117
  it: Cacciatore di regioni su IO-117
Squares: {es: Cuadrículas, de: Großfelder, fr: Carrés, it: Quadrati}
Countries: {es: Países, de: Länder, fr: Pays, it: Paesi}
Low orbit beyond 5000 km:
  es: Órbita baja a más de 5000 km
  de: Niedrige Umlaufbahn über 5000 km
  fr: Orbite basse au-delà de 5000 km
  it: Orbita bassa oltre 5000 km
The club station: {es: La estación del club, de: Die Klubstation, fr: La station du club, it: La stazione del club}
Squares on FM: {es: Cuadrículas en FM, de: Großfelder in FM, fr: Carrés en FM, it: Quadrati in FM}
Squares on SSB or CW:
  es: Cuadrículas en SSB o CW
  de: Großfelder in SSB oder CW
  fr: Carrés en SSB ou CW
  it: Quadrati in SSB o CW
Squares on digital modes:
  es: Cuadrículas en modos digitales
  de: Großfelder in digitalen Betriebsarten
  fr: Carrés en modes numériques
  it: Quadrati nei modi digitali
