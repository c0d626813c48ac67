render_sources = files(
  'picture.c',
  'chart/axis.c',
  'chart/chart-export.c',
  'chart/chart-layout.c',
  'chart/chart-paint-data.c',
  'chart/chart-paint.c',
  'chart/chart.c',
  'chart/heat-map.c',
  'chart/hit-test.c',
  'chart/painter.c',
  'figures/comparison-charts.c',
  'figures/factor-charts.c',
  'figures/fit-charts.c',
  'figures/list-charts.c',
  'figures/quality-captions.c',
  'figures/quality-charts.c',
  'figures/rank-charts.c',
  'figures/trial-chart.c',
  'figures/value-charts.c',
  'graph/caption.c',
  'graph/graph-layout.c',
  'graph/graph-paint.c',
  'graph/graph-picture.c',
  'graph/route.c',
  'graph/scene.c',
  'report/html.c',
  'report/methods-check.c',
  'report/methods-scoring.c',
  'report/report.c',
  'report/section-candidates.c',
  'report/section-inputs.c',
  'report/section-methods.c',
  'report/section-quality.c',
)

render_dependencies = [
  engine,
  dependency('cairo-pdf', include_type: 'system'),
  dependency('cairo-svg', include_type: 'system'),
  dependency('pangocairo', include_type: 'system'),
]

report_style = gnome.compile_resources('report-style', 'report/report.gresource.xml',
  source_dir: 'report',
  c_name: 'tf_report_style',
)

render = declare_dependency(
  link_with: static_library('trifuse-render', render_sources, report_style,
    dependencies: render_dependencies,
  ),
  dependencies: render_dependencies,
)
