names = [
  'awkward-studies',
  'factorize',
  'init',
  'model',
  'penalty',
  'plan',
  'target-split',
  'updates',
]
