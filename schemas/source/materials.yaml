strand:
  about: One strand, wire or bar. Name a catalogue entry, give all four properties, or do both to override the catalogue with a mill certificate.
  fields:
    catalogue: {about: "A standard strand, such as a416-270-0.5in or y1860s7-15.7mm.", type: text, refers: catalogue}
    description: {about: "How the package names it, for example with the certificate's number.", type: text}
    area: {about: Steel area of one strand., quantity: area, above: 0, usual: [10 mm2, 5000 mm2]}
    modulus: {about: Modulus of elasticity., quantity: modulus, above: 0, usual: [150 GPa, 220 GPa]}
    tensile_strength: {about: "Specified tensile strength, fpu or fpk.", quantity: stress, above: 0, usual: [800 MPa, 2500 MPa]}
    yield_strength: {about: "Yield or 0.1 % proof stress, fpy or fp0.1k.", quantity: stress, above: 0, usual: [600 MPa, 2300 MPa]}
    mass: {about: "Mass per length. Left out, the area times 7850 kg/m3.", quantity: mass_per_length, above: 0, usual: [0.05 kg/m, 40 kg/m]}
    relaxation: {about: "Low-relaxation steel, stress-relieved (normal) steel, or bar. Left out, low.", enum: [low, normal, bar]}

duct:
  about: A duct. Give mu and exactly one of wobble and unintended_angle.
  fields:
    description: {about: How the package names it., type: text}
    mu!: {about: Coefficient of curvature friction., type: number, min: 0, max: 10, usual: [0, 0.7]}
    wobble:
      about: "K per length, in exp(-mu*angle - K*s), as in US practice."
      quantity: wobble
      min: 0
      usual: [0 /m, 0.02 /m]
      hint: "For an angle per length, as in the Eurocode, use unintended_angle instead of wobble: the two differ by a factor of mu"
    unintended_angle:
      about: "k as an angle per length, in exp(-mu*(angle + k*s)), as in the Eurocode."
      quantity: curvature
      min: 0
      usual: [0 rad/m, 0.05 rad/m]
      hint: "For K per length, as in US practice, use wobble instead of unintended_angle: the two differ by a factor of mu"
    bonded: {about: "Whether the duct is grouted. It matters for long-term losses and concrete checks. Left out, true.", type: boolean}
    diameter: {about: "Outside diameter, for cover and decompression. Left out, a package is incomplete where it could decide one of those.", quantity: dimension, above: 0, usual: [10 mm, 250 mm]}
    strand_offset: {about: "Distance from the duct's centre to the strands' centroid at high and low points.", quantity: dimension, min: 0, usual: [0 mm, 60 mm]}
    minimum_radius: {about: Tightest radius that the supplier allows. A kink fails this check., quantity: length, above: 0, usual: [0.3 m, 30 m]}

jack:
  about: A jack and its gauge. Give either ram_area or calibration.
  fields:
    description: {about: "Type and serial numbers of jack and gauge.", type: text}
    ram_area: {about: Effective area of the ram., quantity: area, above: 0, usual: [500 mm2, 500000 mm2]}
    internal_friction: {about: "Share of the ram's force lost in the jack, with ram_area. A calibration includes it already. Left out, none.", quantity: percent, min: 0, max: 50 %, usual: [0 %, 8 %]}
    calibration:
      about: Calibration points in rising order. Pressures are interpolated, never extrapolated.
      least: 2
      items:
        fields:
          pressure!: {about: Gauge reading., quantity: pressure, min: 0, usual: [0 bar, 1500 bar]}
          force!: {about: Force at that reading., quantity: force, min: 0}
    gauge_unit: {about: "Unit on the gauge's dial. Left out, bar for SI and psi for US.", enum: [psi, bar, MPa]}
    calibrated: {about: Date of the calibration., type: date}
    calibration_interval: {about: "How long a calibration holds, such as 6 months. Left out, the rule pack's interval if it has one.", quantity: days, above: 0}
    capacity: {about: Greatest working force., quantity: force, above: 0}
    stroke: {about: Usable travel of the ram., quantity: dimension, above: 0, usual: [25 mm, 2000 mm]}
    strand_length: {about: Length of strand between the anchor head and the jack's grips., quantity: dimension, min: 0, usual: [0 mm, 3000 mm]}
    single_strand: {about: "True if the jack pulls a tendon's strands one at a time, so that its force is that of one strand.", type: boolean}

concrete:
  about: Concrete. Properties that are left out come from the design code's formulas.
  fields:
    strength!: {about: "Specified cylinder strength, f'c or fck.", quantity: concrete_stress, above: 0, usual: [15 MPa, 150 MPa]}
    modulus: {about: Modulus of elasticity., quantity: modulus, above: 0, usual: [12 GPa, 60 GPa]}
    tensile_strength: {about: Tensile stress at which it cracks., quantity: concrete_stress, min: 0, usual: [1 MPa, 10 MPa]}
    unit_weight: {about: "Weight per volume, with reinforcement.", quantity: unit_weight, above: 0, usual: [14 kN/m3, 30 kN/m3]}
    density: {about: "For lightweight concrete: the density without reinforcement, oven-dry for the Eurocode and at equilibrium for ACI. Left out, it follows from unit_weight.", quantity: density, above: 0, usual: [1200 kg/m3, 2800 kg/m3]}
    strength_at_transfer: {about: "Cylinder strength when the tendons are stressed. Left out, the checks at transfer that need it are skipped.", quantity: concrete_stress, above: 0, usual: [10 MPa, 150 MPa]}
    modulus_at_transfer: {about: Modulus when the tendons are stressed., quantity: modulus, above: 0, usual: [10 GPa, 60 GPa]}

losses:
  about: Losses after seating.
  fields:
    elastic_shortening!: {about: "By the stressing sequence, by the code's average, or none.", enum: [sequential, average, none]}
    long_term!:
      about: Creep, shrinkage and relaxation. Any coefficient given here replaces the method's own.
      fields:
        method!: {about: "None, a lump sum, Zia et al., or EN 1992-1-1 Eq. 5.46.", enum: [none, lump_sum, zia, en1992]}
        loss: {about: "lump_sum: the stress lost.", quantity: stress, min: 0, usual: [20 MPa, 500 MPa]}
        humidity: {about: "zia, en1992: mean relative humidity.", quantity: percent, above: 0, max: 100 %, usual: [20 %, 100 %]}
        age_at_stressing: {about: "zia, en1992: age of the concrete when stressed.", quantity: days, above: 0, usual: [1 days, 1 years]}
        curing: {about: "zia, en1992: age at which moist curing ends and drying starts.", quantity: days, min: 0}
        volume_to_surface: {about: "zia, en1992: area over drying perimeter, half of h0. Left out, from the section's outline, without the cut edges of a slab strip.", quantity: dimension, above: 0, usual: [20 mm, 1000 mm]}
        cement: {about: "en1992: cement class. Left out, N.", enum: [S, N, R]}
        service_life: {about: "en1992: age at which losses are wanted. Left out, final creep and shrinkage, and relaxation at 500000 h.", quantity: days, above: 0}
        creep_coefficient: {about: "en1992: replaces the linear creep coefficient phi.", type: number, min: 0, usual: [0.5, 6]}
        shrinkage_strain: {about: "en1992: replaces the shrinkage after stressing, such as 300 microstrain.", quantity: strain, min: 0, usual: [0 microstrain, 1200 microstrain]}
        rho_1000: {about: "en1992: replaces the relaxation at 1000 h.", quantity: percent, min: 0, max: 100 %, usual: [0.5 %, 12 %]}
        relaxation_loss: {about: "en1992: replaces the relaxation loss, as a share of the initial stress.", quantity: percent, min: 0, max: 100 %, usual: [0 %, 20 %]}
        K_cr: {about: "zia: replaces the creep coefficient.", type: number, min: 0, usual: [1, 2.5]}
        K_sh: {about: "zia: replaces the shrinkage coefficient.", type: number, min: 0, usual: [0.3, 1]}
        K_re: {about: "zia: replaces the basic relaxation.", quantity: stress, min: 0, usual: [20 MPa, 150 MPa]}
        J: {about: "zia: replaces J.", type: number, min: 0, usual: [0.03, 0.2]}
        C: {about: "zia: replaces C.", type: number, min: 0, usual: [0.1, 1.5]}
