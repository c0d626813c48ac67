names = [
  'comparison',
]
