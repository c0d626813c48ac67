names = [
  'explore',
  'module-tables',
]
