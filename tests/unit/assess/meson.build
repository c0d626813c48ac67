names = [
  'comparison',
  'comparison-store',
  'frozen',
  'quality',
  'store',
  'tally',
]
