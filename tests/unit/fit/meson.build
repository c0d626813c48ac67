names = [
  'awkward-studies',
  'factorize',
  'fold-quality',
  'init',
  'mlp',
  'model',
  'penalty',
  'plan',
  'smoother',
  'stacking',
  'target-split',
  'updates',
]
