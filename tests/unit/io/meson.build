names = [
  'annotations',
  'dates',
  'id-files',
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
