names = [
  'candidate-view',
  'candidates',
  'evidence',
  'export',
  'hit-rate',
  'id-urls',
]
