names = [
  'comparison',
  'conclusions',
  'methods',
  'questions',
]
