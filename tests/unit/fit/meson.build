names = [
  'awkward-studies',
  'factorize',
  'init',
  'memory',
  'model',
  'penalty',
  'plan',
  'target-split',
  'updates',
]
