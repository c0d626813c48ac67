names = [
  'candidates',
  'evidence',
  'explore',
  'export',
  'links',
  'order',
  'view',
]
