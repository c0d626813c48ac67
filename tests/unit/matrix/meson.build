names = [
  'neighbourhoods',
  'cluster',
  'dense',
  'kernels',
  'product',
  'solve',
  'sparse',
  'svd',
]
