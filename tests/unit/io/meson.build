names = [
  'annotations',
  'dates',
  'lists',
  'measurements',
  'networks',
  'packing',
  'saving',
  'tables',
  'workbooks',
  'writer',
]
