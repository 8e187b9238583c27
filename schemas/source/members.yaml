size: {quantity: dimension, above: 0, usual: [25 mm, 40 m]}

section:
  about: A cross-section. Give exactly one shape.
  fields:
    rectangle:
      about: A rectangle or slab strip.
      fields:
        width!: {use: size, about: Width.}
        height!: {use: size, about: Height.}
    tee:
      about: A T with its flange on top.
      fields:
        height!: {use: size, about: Overall height.}
        web_width!: {use: size, about: Width of the web.}
        flange_width!: {use: size, about: Width of the flange.}
        flange_thickness!: {use: size, about: Thickness of the flange.}
    i:
      about: An I.
      fields:
        height!: {use: size, about: Overall height.}
        web_width!: {use: size, about: Width of the web.}
        top_width!: {use: size, about: Width of the top flange.}
        top_thickness!: {use: size, about: Thickness of the top flange.}
        bottom_width!: {use: size, about: Width of the bottom flange.}
        bottom_thickness!: {use: size, about: Thickness of the bottom flange.}
    box:
      about: A box of one cell with upright webs.
      fields:
        height!: {use: size, about: Overall height.}
        width!: {use: size, about: Width over the webs.}
        web_width!: {use: size, about: Width of each web.}
        top_thickness!: {use: size, about: Thickness of the top slab.}
        bottom_thickness!: {use: size, about: Thickness of the bottom slab.}
        top_width: {use: size, about: "Width of the top slab, if it overhangs."}
    polygon:
      about: Any outline, taken to bend about its horizontal axis.
      fields:
        points!: {use: outline, about: "[across, up] for each corner in order. The lowest corner is the soffit."}
        voids: {about: Outlines of the voids., items: {use: outline}, most: 20}
    properties:
      about: Given properties.
      fields:
        area!: {about: Area., quantity: section_area, above: 0}
        inertia!: {about: Second moment of area about the centroid., quantity: inertia, above: 0}
        height!: {use: size, about: Overall height.}
        centroid!: {use: size, about: Height of the centroid above the soffit.}

outline: {about: Corners in order., items: {about: Across and up., items: {quantity: dimension}, least: 2, most: 2}, least: 3, most: 100}
span_number: {about: "Number of the span, counted from 1, or left or right for a cantilever.", type: text, longest: 5}
fraction: {type: number, min: 0, max: 1}

member:
  about: A beam or slab strip on simple supports. Self weight always acts.
  fields:
    description: {about: What the member is., type: text}
    code: {use: code}
    type: {about: Which of the code's limits apply., enum: [beam, one_way_slab, two_way_slab], default: beam}
    aci_class: {about: "ACI 318's class for tension in service. Left out, U.", enum: [U, T]}
    exposure:
      about: "mild is X0 and XC1. moderate is XC2 to XC4, and AASHTO's moderate corrosion. severe is XD and XS, ACI's corrosive conditions and AASHTO's severe corrosion."
      enum: [mild, moderate, severe]
      default: moderate
    spans!: {about: Lengths between supports from the left., items: {quantity: length, above: 0, usual: [1 m, 300 m]}, most: 50}
    cantilevers:
      about: Overhangs beyond the end supports.
      fields:
        left: {about: Length at the left., quantity: length, min: 0}
        right: {about: Length at the right., quantity: length, min: 0}
    section: {use: section, about: "The cross-section of every span. Give exactly one shape."}
    sections: {about: "One cross-section for each span, instead of section. A cantilever takes that of its span.", items: {use: section}, most: 50}
    align: {about: "Which face is level where the sections differ in height; required then. Tendon heights are measured from the lowest soffit.", enum: [top, soffit]}
    concrete!: {use: concrete}
    cover:
      about: "Least concrete cover to the duct. Left out, the tendon must only stay inside the concrete."
      fields:
        top!: {about: At the top., quantity: dimension, min: 0}
        bottom!: {about: At the bottom., quantity: dimension, min: 0}
    minimum_precompression: {about: "Least mean compression after losses that the project requires, beside the code's.", quantity: concrete_stress, min: 0}
    tendons!:
      about: The tendon designs in the member. All marks of each act.
      most: 100
      items:
        short: id
        fields:
          id!: {about: Id of the tendon design., type: text, refers: tendons}
          start: {about: "Distance from the member's left end, a cantilever included, to the tendon's. Left out, the x of its first point, or else zero.", quantity: length, min: 0}
    losses!: {use: losses}
    loads:
      about: Load cases by id. Downward loads are positive.
      most: 20
      by_id:
        fields:
          kind!: {about: Permanent or variable., enum: [dead, live]}
          factor: {about: "Scales the whole case. Left out, 1.", type: number, usual: [-1000, 1000]}
          pattern: {about: "For live load: whether each span is loaded or not, whichever is worse. Left out, true.", type: boolean}
          sustained: {use: fraction, about: "For live load: the share that is sustained or quasi-permanent, psi2. Left out, 0.3, or none under AASHTO."}
          frequent: {use: fraction, about: "For live load: the share in the Eurocode's frequent combination, psi1. Left out, 0.5."}
          at_transfer: {about: "For dead load: whether it acts already when the tendons are stressed. Left out, false.", type: boolean}
          uniform: {about: Load per length on every span and cantilever., quantity: line_load}
          partial:
            about: Load per length on one span or part of it.
            most: 200
            items:
              fields:
                span!: {use: span_number}
                load!: {about: Load per length., quantity: line_load}
                start: {use: fraction, about: "Where it starts, as a fraction of the span. Left out, 0."}
                end: {use: fraction, about: "Where it ends. Left out, 1."}
          points:
            about: Point loads.
            most: 200
            items:
              fields:
                span!: {use: span_number}
                at!: {use: fraction, about: Place as a fraction of the span from its left end.}
                force!: {about: The load., quantity: force}

end_span:
  about: The end span of a slab whose tendon is anchored at mid-depth and gives a uniform uplift.
  fields:
    description: {about: What the slab is., type: text}
    code: {use: code}
    type: {about: "The kind of slab, for the code's least precompression. Left out, that check is skipped unless it passes anyway.", enum: [one_way_slab, two_way_slab]}
    span!: {about: Length from the anchorage to the first interior support., quantity: length, above: 0, usual: [2 m, 25 m]}
    thickness!: {about: Thickness of the slab., quantity: dimension, above: 0, usual: [75 mm, 1500 mm]}
    force!: {about: Effective prestress per width., quantity: line_load, above: 0, usual: [30 kN/m, 5000 kN/m]}
    dead_load!: {about: "Dead load per area, self weight included.", quantity: area_load, above: 0, usual: [1 kPa, 60 kPa]}
    balance!: {about: Share of the dead load to balance., quantity: percent, above: 0, usual: [20 %, 150 %]}
    top_cgs!: {about: Distance from the top to the strands' centroid over the interior support., quantity: dimension, above: 0}
    bottom_cgs: {about: "Least distance from the soffit to the strands' centroid. Left out, the same as top_cgs.", quantity: dimension, above: 0}
    placing_spacing: {about: "Spacing of the placing table's heights. Left out, tenth points.", quantity: length, above: 0, usual: [0.2 m, 10 m]}

study:
  about: Vary one input and watch the results. Trial values never change the project's verdict.
  fields:
    title: {about: Heading in the package., type: text}
    vary!: {about: "Dotted path of an input, with list positions counted from 0.", type: text}
    values: {about: "The trial values, written as the input is.", items: {type: text}, most: 100}
    range:
      about: Evenly spaced trial values, instead of values.
      fields:
        start!: {about: First value., type: text}
        end!: {about: Last value., type: text}
        count: {about: Number of values., type: integer, min: 2, max: 100, default: 11}
    report: {about: Dotted paths of the results to tabulate and chart., one_or_many: {type: text}, most: 6}
    labels: {about: "Column headings: first the input's, then one for each result. Left out, the paths.", items: {type: text}, most: 7}
    solve:
      about: "Find the value at which a result meets a target, starting from the trial values."
      fields:
        result!: {about: Dotted path of the result., type: text}
        equals!: {about: "The target, with its unit.", type: text}
