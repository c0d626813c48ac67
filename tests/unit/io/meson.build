names = [
  'annotations',
  'dates',
  'lists',
  'measurements',
  'networks',
  'non-tables',
  'packing',
  'saving',
  'tables',
  'workbooks',
  'writer',
]
