- id: orthopress
  name: orthopress
  description: Compacts and tidies orthogonal diagrams in place.
  language: rust
  entry: orthopress compact --in-place
  files: \.(gml|graphml|bpmn|bpmn20\.xml|elk\.json)$
  require_serial: true
