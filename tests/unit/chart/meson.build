names = [
  'export',
  'fit',
  'layout',
  'ruler',
]
