app_dependencies += [
  dependency('cairo-pdf', include_type: 'system'),
  dependency('cairo-svg', include_type: 'system'),
]

app_sources += files(
  'chart-export.c',
  'chart-view.c',
  'chart.c',
  'heat-map.c',
  'layout.c',
  'paint-data.c',
  'paint.c',
  'pen.c',
  'picture.c',
  'plot.c',
  'probe.c',
  'ruler.c',
  'save.c',
)
