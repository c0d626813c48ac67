names = [
  'bundle',
  'index-map',
  'loaded-study',
  'matching',
  'memory',
  'proposal',
  'read-new-objects',
  'study',
  'study-file',
  'terms',
  'time-split',
  'values',
]
