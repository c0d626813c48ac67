names = [
  'awkward-studies',
  'factorize',
  'init',
  'mlp',
  'model',
  'penalty',
  'plan',
  'stacking',
  'target-split',
  'updates',
]
