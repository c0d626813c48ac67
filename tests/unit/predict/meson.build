names = [
  'candidate-view',
  'candidates',
  'evidence',
  'export',
  'id-urls',
]
