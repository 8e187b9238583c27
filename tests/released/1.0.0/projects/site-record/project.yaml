# An office's pack, template and waiver, and a workbook that version 1.0.0 wrote. The readings are invented.
format: 1
project: {title: Parking beam, revision: A, date: 2026-12-20}
office:
  stylesheet: house.css
  templates: {chapters/summary.html: summary.html, chapters/basis.html: basis.html, cover.html: cover.html}
units: US
code: rules.yaml
ducts:
  greased: {mu: 0.07, wobble: 0.001 /ft, bonded: false, diameter: 0.7 in}
jacks:
  J: {ram_area: 6.28 in2, capacity: 45 kip}
tendons:
  T:
    strand: a416-270-0.5in
    strand_count: 1
    quantity: 4
    duct: greased
    anchor_set: 1/4 in
    jack: J
    path: {start: 8 in, spans: [{length: 30 ft, shape: parabola, low: 5 in, end: 8 in}]}
    stressing: [{end: left, stress: 0.76 fpu}]
members:
  beam:
    spans: [30 ft]
    exposure: severe
    section: {rectangle: {width: 12 in, height: 16 in}}
    concrete: {strength: 5000 psi, strength_at_transfer: 3500 psi}
    tendons: [T]
    losses: {elastic_shortening: average, long_term: {method: lump_sum, loss: 15 ksi}}
    loads:
      topping: {kind: dead, uniform: 0.35 kip/ft}
records:
  T: {file: record.xlsx}
waivers:
  - {rule: decompression, subject: members.beam, reason: The cover is increased.}
