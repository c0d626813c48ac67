names = [
  'explore',
]
