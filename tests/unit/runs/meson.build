names = [
  'frozen',
  'run-store',
  'store-faults',
  'stored-comparison',
]
