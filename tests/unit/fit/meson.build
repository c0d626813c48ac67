names = [
  'awkward-studies',
  'holdout',
  'model',
  'plan',
  'factorize',
  'init',
  'memory',
  'penalty',
  'updates',
]
