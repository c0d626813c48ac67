names = [
  'explore',
  'module-tables',
  'shapes',
]
