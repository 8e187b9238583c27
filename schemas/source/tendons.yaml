tendon:
  about: One tendon design, shared by any number of identical tendons.
  fields:
    description: {about: What the tendon is for., type: text}
    code: {use: code}
    strand!: {about: "Id of the strand, or a catalogue name.", type: text, refers: strands}
    strand_count!: {about: Number of strands in one tendon., type: integer, min: 1, max: 1000, usual: [1, 91]}
    duct!: {about: Id of the duct., type: text, refers: ducts}
    anchor_set!: {about: Draw-in of the wedges at lock-off. Write 0 mm for none., quantity: elongation, min: 0, usual: [0 mm, 25 mm]}
    marks: {about: "Marks of the identical tendons, in stressing order unless sequence gives another.", items: {type: text, longest: 40}, most: 5000}
    quantity: {about: "Number of identical tendons, marked ID-1, ID-2 and so on. With neither marks nor quantity there is one.", type: integer, min: 1, max: 5000}
    seating: {about: How the anchor set is spread along the tendon., enum: [mirror, reverse_friction, levelled], default: mirror}
    geometry: {about: "exact uses true arc lengths and angles. small_angle uses the plan length, and slopes as angles.", enum: [exact, small_angle], default: exact}
    anchorage_friction: {about: Share of the jack force lost in the anchorage., quantity: percent, min: 0, max: 50 %, usual: [0 %, 8 %], default: 0 %}
    datum: {about: "Share of each step's force at which the crew marks the strand and starts to measure.", quantity: percent, min: 0, max: 90 %, usual: [0 %, 35 %], default: 0 %}
    jack: {about: Id of the jack., type: text, refers: jacks}
    right_jack: {about: "Id of the jack at the right end, if it is another one.", type: text, refers: jacks}
    stressing_date: {about: "Planned date of stressing, to check the jack's calibration.", type: date}
    time_to_grouting: {about: "Time from seating to grouting, for the relaxation until then.", quantity: hours, min: 0, usual: [0 h, 180 days]}
    tails:
      about: "Strand beyond each anchorage, for cut lengths."
      fields:
        stressing_end!: {about: At an end that is jacked., quantity: dimension, min: 0, usual: [0 m, 3 m]}
        dead_end: {about: At an end that is never jacked., quantity: dimension, min: 0, usual: [0 m, 3 m], default: 0 mm}
    placing_spacing: {about: "Spacing of the placing table's heights, from the start of each span. Left out, tenth points.", quantity: length, above: 0, usual: [0.2 m, 10 m]}
    path!: {use: path}
    stressing!:
      about: The pulls in order. Each is locked off. Give either force or stress.
      most: 50
      items:
        fields:
          end!: {about: Where the jack is., enum: [left, right, both]}
          force: {about: Jack force on the whole tendon., quantity: force, above: 0}
          stress: {about: "Jack stress, or a share of the strength such as 0.75 fpu.", quantity: stress, above: 0, of_strength: true}

height: {quantity: dimension, usual: [-5 m, 30 m]}
other_duct: {about: "Id of the duct here, if it is not the tendon's.", type: text, refers: ducts}

path:
  about: The tendon's path from left to right. Give segments, or start and spans, or points.
  fields:
    segments:
      about: "For friction alone: {length} is straight, {radius, angle} an arc, {length, angle} an even curve, {length, drape} a half parabola and {angle} a kink."
      most: 2000
      items:
        fields:
          length: {about: "Length along the tendon; in plan for a half parabola.", quantity: length, above: 0, usual: [10 mm, 500 m]}
          radius: {about: Radius of an arc., quantity: length, above: 0, usual: [0.3 m, 10000 m]}
          angle: {about: Angle turned., quantity: angle, min: 0, usual: [0 deg, 720 deg]}
          drape: {about: "Height between the ends of a half parabola, which is level at one of them.", quantity: dimension, min: 0, usual: [0 m, 15 m]}
          duct: {use: other_duct}
    start: {use: height, about: Height of the strands' centroid above the soffit at the left end.}
    spans:
      about: The profile span by span. Heights are those of the strands' centroid above the soffit.
      most: 100
      items:
        fields:
          length!: {about: Length of the span in plan., quantity: length, above: 0, usual: [0.3 m, 300 m]}
          shape!: {about: "parabola is one parabola with its vertex at the height low, or two halves if low_at is given.", enum: [straight, parabola, reversed_parabola, harped]}
          end!: {use: height, about: Height at the right end.}
          low: {use: height, about: Height at the low point.}
          low_at: {about: "Place of the low point as a fraction of the span; one or two for harped. Left out, 0.5 for harped and reversed_parabola.", one_or_many: {type: number, min: 0, max: 1}, most: 2}
          inflection: {about: "[left, right]: fractions of the span from each support to its inflection point, 0 for no reverse curve.", items: {type: number, min: 0, max: 1}, least: 2, most: 2}
          duct: {use: other_duct}
    points:
      about: "[x, y, z] for each point, with x along the member and z the height above the soffit; or a CSV or XLSX file with the columns x, y, z and, if it changes, duct."
      items: {about: "x, y and z.", items: {quantity: length}, least: 3, most: 3}
      least: 2
      most: 5000
      short: file
      fields:
        file!: {about: The table of points., file: [.csv, .txt, .tsv, .xlsx]}
        unit: {about: "Unit of the coordinates, if the headings do not say, as in x (m).", type: text}
        decimal: {use: decimal}
    join: {about: "How points are joined: by a smooth curve, or by straight lines with a kink at each. Left out, smooth.", enum: [smooth, straight]}
    thinning: {about: "Drop points that lie within this of the line through the others, since rounding in close points adds false angles. Left out, 2 mm where that is found, and otherwise none.", quantity: dimension, min: 0, usual: [0 mm, 10 mm]}
    duct_changes:
      about: "With points: where another duct starts."
      items:
        fields:
          point!: {about: "Number of the point, counted from 1.", type: integer, min: 1}
          duct!: {about: Id of the duct from there on., type: text, refers: ducts}

decimal: {about: "The file's decimal mark. Needed only where a number such as 1,250 could be read both ways.", enum: [point, comma]}

tendon_table:
  about: "One tendon design per row. The column id names it. Every other heading is a dotted key of a tendon, with its unit in brackets, such as path.segments.0.length (m)."
  fields:
    file!: {about: The table., file: [.csv, .txt, .tsv, .xlsx]}
    sheet: {about: "Name of the worksheet, if there are several.", type: text}
    decimal: {use: decimal}
    defaults: {about: Keys that all rows share. A filled cell overrides them., partial: tendon}

sequence:
  about: "Stressing order across tendon designs. Every step of every tendon must come once. Left out, all tendons go through one step, in file order, before any takes the next."
  most: 20000
  items:
    short: tendon
    fields:
      tendon!: {about: Id of the tendon design., type: text, refers: tendons}
      marks: {about: "Which of its tendons. Left out, all.", one_or_many: {type: text}, most: 5000}
      steps: {about: "Which steps, counted from 1. Left out, all.", one_or_many: {type: integer, min: 1}}
