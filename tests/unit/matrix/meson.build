names = [
  'cluster',
  'conjugate-gradients',
  'coo-builder',
  'dense',
  'kernels',
  'neighbourhoods',
  'product',
  'solve',
  'sparse',
  'svd',
  'top-k',
  'varimax',
]
