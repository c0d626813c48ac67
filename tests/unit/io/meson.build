names = [
  'annotations',
  'lists',
  'measurements',
  'networks',
  'packing',
  'saving',
  'tables',
  'workbooks',
  'writer',
]
