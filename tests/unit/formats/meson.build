names = [
  'annotations',
  'lists',
  'measurements',
  'networks',
  'packing',
  'pile',
  'saving',
  'tables',
  'workbooks',
  'writer',
]
