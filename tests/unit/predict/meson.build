names = [
  'candidate-view',
  'candidates',
  'collapse',
  'evidence',
  'export',
  'hit-rate',
  'id-urls',
  'modules',
  'shapes',
  'shortlists',
  'significance',
  'target-context',
]
