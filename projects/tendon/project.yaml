# yaml-language-server: $schema=../../schemas/project.schema.json
# One post-tensioning tendon. Change the numbers to your own, then run:
#   ptreport check .     the verdicts, in a moment
#   ptreport build .     the sealed PDF package and the stressing sheets
# Every value carries its unit. SI and US units mix freely: 24 m, 78'-9", 3/8 in, 0.75 fpu.
format: 1

project:
  title: Two-span girder
  job: "0001"
  status: draft                # marks every page; change it to issued
  revision: A

units: SI                      # how the package prints: SI or US
code: en1992-2004              # or aci318-19, aashto-lrfd, or your office's rule pack

strands:
  Y1860:                       # a name of your choice, which tendons refer to
    catalogue: y1860s7-15.7mm  # or a416-270-0.6in, and so on
    # modulus: 196.5 GPa       # a mill certificate's value overrides the catalogue's

ducts:
  steel:
    mu: 0.19
    unintended_angle: 0.005 rad/m   # the Eurocode's k; for the US K write "wobble: 0.0002 /ft"
    strand_offset: 12 mm            # from the duct's centre to the strands' centroid

jacks:
  J1:
    ram_area: 500 cm2          # or a calibration table
    gauge_increment: 5 bar     # the crew's pressures are rounded to the dial
    capacity: 3000 kN
    stroke: 200 mm
    strand_length: 600 mm      # the strand inside the jack stretches too

tendons:
  T1:
    title: Girder tendon       # what the package calls it
    strand: Y1860
    strand_count: 12
    quantity: 2                # identical tendons; or name them with "marks: [A, B]"
    duct: steel
    anchor_set: 6 mm
    jack: J1
    datum: 20 %                # the crew marks the strand at this share of the force
    tails: {stressing_end: 900 mm, dead_end: 150 mm}
    path:                      # heights of the strands' centroid above the soffit
      start: 800 mm
      spans:                   # shapes: straight, parabola, reversed_parabola, harped
        - {length: 24 m, shape: reversed_parabola, low: 180 mm, low_at: 0.4, end: 1350 mm, inflection: [0, 0.1]}
        - {length: 20 m, shape: reversed_parabola, low: 250 mm, low_at: 0.6, end: 800 mm, inflection: [0.12, 0]}
    stressing:                 # each step is locked off; ends: left, right, both
      - {end: left, stress: 0.77 fpu}
      - {end: right, stress: 0.77 fpu}

assumed:                       # inputs that someone must still confirm
  jacks.J1.gauge_increment: A usual dial. Take it from the gauge on site.
