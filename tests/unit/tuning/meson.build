names = [
  'comparison',
  'conclusions',
  'methods',
]
