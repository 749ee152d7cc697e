format: 1
title: Made-up results
description: Every setting of format 1.
url: https://example.org/results/
language: de-CH
logo: logo.svg
colours: {primary: "#204020", accent: orange}
links: [{title: Club, url: "https://example.org/"}]
signatory: {name: Made-up signatory, title: Manager, signature: logo.svg}
tiles: {url: "https://tiles.example.org/{z}/{x}/{y}.png", credit: Example}
