bed:
  about: One pretensioning line with its members and strand groups.
  fields:
    description: {about: What the line casts., type: text}
    code: {use: code}
    length!: {about: Length between the anchorages., quantity: length, above: 0, usual: [3 m, 300 m]}
    anchorage: {about: "Whether fixed abutments or the form itself take the force.", enum: [abutments, self_stressing], default: abutments}
    jacking: {about: Whether strands are pulled one by one or all together., enum: [single_strand, multi_strand], default: single_strand}
    abutment_rotation: {about: Inward movement of both abutments together under all strands. Required with abutments., quantity: elongation, min: 0, usual: [0 mm, 50 mm]}
    bed_shortening: {about: Shortening of a self-stressing form under all strands. Required for one., quantity: elongation, min: 0, usual: [0 mm, 80 mm]}
    dead_end_seating!: {about: Wedge seating at the dead end after the initial force., quantity: elongation, min: 0, usual: [0 mm, 25 mm]}
    live_end_seating!: {about: Wedge seating at the live end., quantity: elongation, min: 0, usual: [0 mm, 25 mm]}
    splice_seating: {about: "Slip in the splice chuck, both sides together. With a multi-strand jack, give it only if every strand is spliced.", quantity: elongation, min: 0, usual: [0 mm, 30 mm], default: 0 mm}
    temperature:
      about: "Temperatures for the thermal correction. Left out, none is made."
      fields:
        strand!: {about: Temperature of the strand when it is tensioned., quantity: temperature, above: -273.15 degC, usual: [-35 degC, 65 degC]}
        concrete!: {about: Temperature of the fresh concrete., quantity: temperature, above: -273.15 degC, usual: [4 degC, 45 degC]}
        heated: {about: Share of the bed's length that takes the concrete's temperature., quantity: percent, min: 0, max: 100 %, default: 100 %}
        basis: {about: "The force on which the allowance is taken. measured_force follows PCI example 6M.", enum: [design_force, measured_force], default: design_force}
        card: {about: "Strand temperatures for the crew's card. Left out, a range from -10 to 40 degC, or 20 to 100 degF.", items: {quantity: temperature, above: -273.15 degC}, most: 14}
    jack: {about: Id of the jack., type: text, refers: jacks}
    stressing_date: {about: "Planned date of tensioning, to check the jack's calibration.", type: date}
    capacity: {about: Greatest total force that the abutments or the form may take., quantity: force, above: 0}
    hold_down_capacity: {about: "Safe working load of one hold-down, for all its strands.", quantity: force, above: 0}
    hold_down_capacity_per_strand: {about: Safe working load of a hold-down for each strand., quantity: force, above: 0}
    hold_up_capacity: {about: "Safe working load of the hold-up at one end of a member, for all its strands.", quantity: force, above: 0}
    gap: {about: Clear distance between members., quantity: length, min: 0, default: 0 m}
    members:
      about: The members in the bed by mark, in order from the live end.
      most: 100
      by_name:
        fields:
          quantity: {about: How many of this mark., type: integer, min: 1, max: 200, default: 1}
          length!: {about: Length between the hold-ups at its ends., quantity: length, above: 0}
          harp_run: {about: "Distance from each end to its hold-down. Half the length gives one hold-down, less gives two.", quantity: length, above: 0}
    groups!:
      about: Groups of strands that are treated alike, by id.
      most: 30
      by_id:
        fields:
          strand!: {about: "Id of the strand, or a catalogue name.", type: text, refers: strands}
          strand_count!: {about: Number of strands in the group., type: integer, min: 1, max: 500}
          initial_force!: {about: "Force per strand that takes up the slack, from which elongation is measured.", quantity: strand_force, min: 0}
          design_stress: {about: "Stress required after all corrections, such as 0.75 fpu.", quantity: stress, above: 0, of_strength: true}
          design_force: {about: "Force per strand required, instead of design_stress.", quantity: strand_force, above: 0}
          harping: {about: When the strand is deflected. Left out for straight strand., enum: [before_tensioning, after_tensioning]}
          harp_depth: {about: Depth from hold-up to hold-down for each member mark., by_name: {quantity: dimension, min: 0, usual: [0 m, 4 m]}}
          friction: {about: "Mean force per strand that hold-downs and hold-ups take by friction while it is tensioned in the harped position. Left out, none.", quantity: strand_force, min: 0}
