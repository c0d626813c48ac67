names = [
  'bundle',
  'matching',
  'memory',
  'newcomers',
  'proposal',
  'realign',
  'study-file',
  'study',
  'survey',
  'terms',
  'values',
]
