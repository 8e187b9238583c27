# The schemas are written in this short form. `make generate` expands it; tools/schemas.py explains it.
project_file:
  about: A ptreport project. Every dimensional value carries its unit, and SI and US units mix freely.
  fields:
    format!: {about: Version of the file format. Always 1., type: integer, const: 1}
    include:
      about: Office files to read first. They may hold office, units, code, code_units, report, strands, ducts and jacks. What the project gives itself wins, and the package says so.
      one_or_many: {type: text}
      most: 10
    project!: {use: project_info}
    office: {use: office}
    units!: {about: How the package prints. Results in JSON are always plain SI., enum: [SI, US]}
    code!: {use: code, about: "Rule pack that judges the project: aci318-19, aashto-lrfd, en1992-2004, pci-mnl116, or the path of an office's pack."}
    code_units: {about: "Which edition of a rule applies where a code has an SI and a US one that differ slightly. Left out, it follows units.", enum: [SI, US]}
    mean_prestress: {about: "True sets the factors for lower and upper prestress (EN 1992-1-1, 5.10.9) to 1.0, which the code allows only with special measures. The package prints it as an override. Left out, false.", type: boolean}
    report: {use: report}
    strands: {about: Prestressing steels by id., by_id: {use: strand}}
    ducts: {about: Ducts and their friction by id., by_id: {use: duct}}
    jacks: {about: Jacks with their gauges by id., by_id: {use: jack}}
    tendons: {about: Post-tensioning tendon designs by id., by_id: {use: tendon}, most: 5000}
    tendon_tables: {about: Tendon designs read from spreadsheets., items: {use: tendon_table}, most: 20}
    sequence: {use: sequence}
    walls: {about: Cylindrical walls with rings of tendons by id., by_id: {use: wall}}
    beds: {about: Pretensioning beds by id., by_id: {use: bed}}
    members: {about: Beams and slab strips by id., by_id: {use: member}}
    end_spans: {about: End spans of slabs to be load-balanced by id., by_id: {use: end_span}}
    records: {about: "What was measured on site, by the id of the tendon design or bed.", by_id: {use: record}, most: 5000}
    friction_tests: {about: Tests with a load cell at each end by id., by_id: {use: friction_test}}
    studies: {about: Parameter studies by id., by_id: {use: study}, most: 20}
    waivers:
      about: Failed checks that the engineer accepts. Each is printed with its reason.
      items:
        fields:
          rule!: {about: "Id of the rule, as the check prints it.", type: text}
          subject!: {about: "What the check is about, such as tendons.T1, or a list of them.", one_or_many: {type: text}}
          reason!: {about: Why the failure is acceptable., type: prose}
    assumed:
      about: "Inputs that are assumed rather than known: the dotted path of each, and why. The package lists them."
      by_name: {type: prose}
    references: {about: Further publications and drawings to list in the package., items: {type: prose}}

code: {about: "Rule pack for this element, if it is not the project's.", type: text, open: code, examples: [aci318-19, aashto-lrfd, en1992-2004, pci-mnl116]}

project_info:
  about: What the cover says. Dates come from here and never from the clock.
  fields:
    title!: {about: Name of the project., type: text}
    job: {about: Job number., type: text, longest: 60}
    client: {about: Client., type: text}
    location: {about: Site., type: text}
    description: {about: A few sentences on the structure and the scope., type: prose}
    status: {about: A draft is marked as such on every page., enum: [draft, issued]}
    revision: {about: "Current revision. Left out, it is the last of revisions.", type: text, longest: 20}
    date: {about: "Date of this revision. Left out, it is that of the last of revisions.", type: date}
    revisions:
      about: Revision history, oldest first.
      most: 100
      items:
        fields:
          revision!: {about: Name of the revision., type: text, longest: 20}
          date!: {about: Its date., type: date}
          description!: {about: What it was issued for., type: text}

office:
  about: The office's house style. It usually stands in an included file.
  fields:
    name: {about: Name of the office., type: text}
    address: {about: Address and contact lines., type: text}
    logo: {about: Logo for the cover., file: [.svg, .png, .jpg, .jpeg]}
    paper: {about: "Paper size. Left out, A4 for SI and Letter for US.", enum: [A4, Letter]}
    stylesheet: {about: CSS that is applied after the built-in stylesheet., file: [.css]}
    templates:
      about: "Replacements for built-in templates: the template's name, such as cover.html, and the file."
      by_name: {file: [.html]}
    fonts: {about: "Font files for scripts that the built-in fonts lack, such as Chinese.", items: {file: [.ttf, .otf]}, most: 5}

report:
  about: What the package holds.
  fields:
    paper: {about: "Paper size, if it is not the office's.", enum: [A4, Letter]}
    detail:
      about: "summary gives results and checks alone. standard adds the working, for the governing tendons only if there are more than 12 designs. full gives all working for every design. Left out, standard."
      enum: [summary, standard, full]
    changes_since: {about: "A git revision, or an issued PDF in the project's folder. The package lists what has changed since.", type: text}
    notes:
      about: Your own text and figures.
      items:
        fields:
          chapter!: {about: "Where the note goes: summary, basis, schedule, or an element such as tendons.T1.", type: text}
          heading: {about: Heading above the note., type: text}
          text: {about: Plain text. An empty line starts a new paragraph., type: prose}
          figure: {about: A picture., file: [.svg, .png, .jpg, .jpeg]}
          caption: {about: Caption of the picture., type: text}
