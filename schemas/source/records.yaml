heading: {type: text}

record:
  about: The stressing record of one tendon design or bed. A blank reading means not yet stressed.
  fields:
    file!: {about: "The filled-in workbook that build wrote, or the site's own table.", file: [.csv, .txt, .tsv, .xlsx]}
    sheet: {about: "Name of the worksheet, if the readings are not found by themselves.", type: text}
    credit: {about: Who measured the data. It is printed with them., type: prose}
    readings: {about: "Whether an elongation is that of its own step or the running total. Left out, increments.", enum: [increments, totals]}
    measured:
      about: "Which elongation the site measured. at_jack is the one that the stressing schedule asks for: from the datum force, with the strand in the jack. For a bed it is the gross elongation, and after_seating the net. Left out, at_jack; after_seating for a bed."
      enum: [at_jack, from_datum, between_anchors, after_seating]
    unit: {about: "Unit of the elongations, if neither headings nor cells say.", type: text}
    decimal: {use: decimal}
    date_order: {about: Needed only where a date such as 03/04/2026 could be read both ways., enum: [day_first, month_first]}
    columns:
      about: The file's headings, where they are not the usual ones. A unit in brackets may be left out.
      fields:
        mark: {use: heading, about: The tendon's mark.}
        tendon: {use: heading, about: "Id of the design, in a file that holds several."}
        steps: {about: "With a column per step: their headings in order.", items: {use: heading}, most: 50}
        step: {use: heading, about: "With a row per reading: the step's number."}
        end: {use: heading, about: "The end, left or right."}
        elongation: {use: heading, about: The elongation.}
        datum_reading: {use: heading, about: The reading at the datum force.}
        full_reading: {use: heading, about: The reading at full force.}
        seated_reading: {use: heading, about: The reading after seating.}
        gauge: {use: heading, about: The gauge's pressure or force.}
        date: {use: heading, about: The date of stressing.}
        jack: {use: heading, about: The jack's id.}
        reel: {use: heading, about: The reel's id.}
        temperature: {use: heading, about: "For a bed: the strand's temperature."}
        remarks: {use: heading, about: "The crew's remarks, which are printed with the tendon."}
    reels:
      about: Mill-certificate values by reel. The theory is corrected for them.
      by_name:
        fields:
          area: {about: Actual area of one strand., quantity: area, above: 0, usual: [10 mm2, 5000 mm2]}
          modulus: {about: Actual modulus., quantity: modulus, above: 0, usual: [150 GPa, 220 GPa]}
          marks: {about: "The tendons cut from it, if the record has no reel column.", one_or_many: {type: text}, most: 5000}
    assumed_wobble: {about: "K per length, to split a fitted total coefficient into curvature and wobble.", quantity: wobble, min: 0}
    dispositions:
      about: The engineer's decision on each tendon that is out of tolerance, by mark.
      most: 5000
      by_name:
        fields:
          action!: {about: What was done., enum: [lift_off, restressed, accepted]}
          reason!: {about: "The result and the reasoning, as the package should print them.", type: prose}
          force: {about: "lift_off: the force measured.", quantity: force, above: 0}
          end: {about: "lift_off: where it was measured. Left out, the end pulled last.", enum: [left, right]}
          date: {about: Date of the decision., type: date}

friction_test:
  about: One pull with the force measured at both ends. Give stresses or forces.
  fields:
    description: {about: What was tested., type: text}
    tendon!: {about: Id of the tendon design., type: text, refers: tendons}
    jack!: {about: Stress or force at the jacking end., quantity: stress, above: 0, of_strength: true, or_force: true}
    dead_end!: {about: Stress or force at the far end., quantity: stress, above: 0, of_strength: true, or_force: true}
