# The look of the site. To use a setting, take away the "# " in front of it.
# A series or an edition can have a site.yaml of its own, which then goes first.
format: 1
title: Satellite contest results

# The address, for QR codes and letters. On GitHub, the workflow finds it out by itself.
# url: https://my-club.github.io/contests/

# en, es, de, fr or it.
language: en

# A picture in this folder, for pages and certificates.
# logo: logo.png

# colours:
#   primary: "#14345c"
#   accent: "#e0a126"

# signatory:
#   name: Your name and callsign
#   title: Contest manager

# Certificates on your own artwork. The margins, in millimetres, keep the text clear of it.
# certificate:
#   background: certificate.jpg
#   paper: a4
#   orientation: landscape
#   margins: 25

# links:
#   - {title: Our club, url: "https://example.org/"}
