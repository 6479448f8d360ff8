- id: onedef
  name: onedef check
  description: Finds C and C++ globals that are not declared once in a header and defined once in a source.
  entry: onedef check
  language: node
  types_or: [c, c++]
  # Each run reads the whole tree, however few files it is given.
  require_serial: true
