wall:
  about: A cylindrical wall with rings of identical tendons, anchored at evenly spaced buttresses.
  fields:
    description: {about: What the wall is., type: text}
    code: {use: code}
    inner_radius!: {about: Radius of the inner face., quantity: length, above: 0, usual: [1 m, 100 m]}
    thickness!: {about: Thickness of the wall., quantity: dimension, above: 0, usual: [100 mm, 2500 mm]}
    height!: {about: Height of the wall., quantity: length, above: 0, usual: [1 m, 150 m]}
    tendon!: {about: Id of the tendon design. Its marks fill the rings from the bottom up., type: text, refers: tendons}
    buttresses!: {about: Number of buttresses., type: integer, min: 1, max: 48}
    tendons_per_ring!: {about: Number of tendons that make one full ring., type: integer, min: 1, max: 24}
    stagger: {about: By how many buttresses each ring is turned against the one below., type: integer, min: 0, max: 47, default: 1}
    opposed: {about: "True if every second tendon of a ring runs the other way, so that like ends share a buttress.", type: boolean, default: false}
    rings:
      about: "Zones of equal spacing from the bottom up. Each ring lies in the middle of a band as high as its spacing. Left out, the rings are spread evenly over the height."
      items:
        fields:
          count!: {about: Number of rings in the zone., type: integer, min: 1, max: 5000}
          spacing!: {about: Their spacing., quantity: dimension, above: 0, usual: [50 mm, 2500 mm]}
    concrete: {use: concrete}
    losses: {use: losses}
    residual_compression: {about: "Hoop compression that must remain when the wall is full. Left out, the rule pack's value.", quantity: concrete_stress, min: 0, usual: [0 MPa, 5 MPa]}
    contents:
      about: What presses on the wall. Give one of liquid, solid and pressures.
      fields:
        liquid:
          about: A liquid.
          fields:
            unit_weight!: {about: Its weight per volume., quantity: unit_weight, above: 0, usual: [4 kN/m3, 20 kN/m3]}
            level!: {about: Height of its surface above the base., quantity: length, above: 0}
        solid:
          about: A stored solid, by Janssen's formula.
          fields:
            unit_weight!: {about: Its weight per volume., quantity: unit_weight, above: 0, usual: [3 kN/m3, 35 kN/m3]}
            level!: {about: Height of its equivalent surface above the base., quantity: length, above: 0}
            lateral_ratio!: {about: "K, horizontal over vertical pressure.", type: number, above: 0, usual: [0.2, 1]}
            wall_friction!: {about: Coefficient of friction on the wall., type: number, above: 0, usual: [0.1, 0.9]}
            discharge_factor!: {about: Factor on the filling pressure for discharge., type: number, min: 1, usual: [1, 2.5]}
        pressures:
          about: Outward pressure at rising heights from the base, joined by straight lines and zero above the last.
          least: 2
          items:
            fields:
              height!: {about: Height above the base., quantity: length, min: 0}
              pressure!: {about: Pressure there., quantity: area_load, min: 0}
