# One office file, included by many projects: house style, and the strands and ducts in stock.
office:
  name: Example office
  address: Put your own name, address and logo in office.yaml
  logo: logo.svg

strands:
  half-inch:
    catalogue: a416-270-0.5in
  y1860-150:
    catalogue: y1860s7-15.7mm

ducts:
  steel-duct:
    description: Corrugated steel, grouted
    mu: 0.19
    unintended_angle: 0.005 rad/m
    bonded: true
    diameter: 60 mm
