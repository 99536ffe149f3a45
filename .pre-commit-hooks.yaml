- id: orthopress
  name: orthopress
  description: Compacts and tidies orthogonal diagrams in place.
  language: rust
  entry: orthopress compact --in-place
  files: \.(gml|graphml|bpmn|bpmn20\.xml|elk\.json)$
  require_serial: true

- id: orthopress-format
  name: orthopress format
  description: Mends orthogonal diagrams and compacts them in place, as orthopress.toml says.
  language: rust
  entry: orthopress format --ignore-unknown
  files: (?i)\.(gml|graphml|bpmn|bpmn20\.xml|json)(\.gz)?$
  exclude: (^|/)(\.|node_modules/)
  require_serial: true
