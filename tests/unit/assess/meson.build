names = [
  'comparison',
  'comparison-store',
  'quality',
  'store',
  'tally',
]
