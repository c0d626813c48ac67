names = [
  'frozen',
  'run-store',
  'stored-comparison',
]
