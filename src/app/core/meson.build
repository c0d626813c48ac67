app_core_sources = files(
  'autosave.c',
  'document.c',
  'graph-edits.c',
  'installation.c',
  'job.c',
  'load-request.c',
  'run-jobs.c',
  'run-saver.c',
  'runner.c',
  'selection.c',
  'study-loader.c',
  'workspace.c',
)
